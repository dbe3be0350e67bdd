package life

import (
	"errors"
	"slices"
	"sort"
)

// Survival is the chance of being alive t months from now, for t from 0. It
// never rises, and it is 0 beyond its last element.
type Survival []float64

// Certain is a life that lasts exactly the given number of months.
func Certain(months int) Survival {
	return append(slices.Repeat(Survival{1}, max(months, 0)), 0)
}

// Either is the chance that at least one of two independent lives goes on.
func Either(a, b Survival) Survival {
	s := make(Survival, max(len(a), len(b)))
	for t := range s {
		s[t] = 1 - (1-a.At(t))*(1-b.At(t))
	}
	return s
}

// Validate reports a curve that is empty, rises, or leaves the range 0 to 1.
func (s Survival) Validate() error {
	if s.At(0) == 0 {
		return errors.New("the survival curve has nobody alive today")
	}
	before := 1.0
	for _, alive := range s {
		if !(alive >= 0 && alive <= before) {
			return errors.New("a survival curve must fall from at most 1 to at least 0")
		}
		before = alive
	}
	return nil
}

// At is the chance of being alive the given number of months from now.
func (s Survival) At(month int) float64 {
	if month >= len(s) {
		return 0
	}
	return s[max(month, 0)]
}

// Months is the longest life: the number of months that can begin with
// someone alive.
func (s Survival) Months() int { return s.Lifetime(0) }

// Lifetime is the number of months begun alive by the person whom the share u
// of people outlive. A uniform u draws a lifetime; 0.5 gives the median.
func (s Survival) Lifetime(u float64) int {
	return sort.Search(len(s), func(t int) bool { return s[t] <= u })
}

// Expectancy is the average number of years left, for deaths that fall in the
// middle of their month.
func (s Survival) Expectancy() float64 {
	months := -s.At(0) / 2
	for _, alive := range s {
		months += alive
	}
	return months / 12
}

// Longer is the same life with every death put off by the given number of months.
func (s Survival) Longer(months int) Survival {
	return slices.Concat(slices.Repeat(Survival{s.At(0)}, max(months, 0)), s)
}

// After is the rest of the life of someone who is still alive the given number of
// months from now. It is nil if nobody is.
func (s Survival) After(months int) Survival {
	if s.At(months) == 0 {
		return nil
	}
	rest := make(Survival, len(s)-months)
	for t := range rest {
		rest[t] = s[months+t] / s[months]
	}
	return rest
}
