// Package life turns life tables into the chance of being alive, month by
// month, for one person or a couple.
package life

import (
	"errors"
	"fmt"
	"math"
)

// Sex picks a column of a life table.
type Sex uint8

// The sexes that life tables distinguish.
const (
	Male Sex = iota
	Female
)

// Person is whose life a table is asked about.
type Person struct {
	// Age is the exact age today, in years.
	Age int
	Sex Sex
	// ExtraMortality is how much higher the force of mortality is than the
	// table's: 0.5 for half as much again, −0.25 for a quarter less.
	ExtraMortality float64
}

// Rates holds one yearly rate for each age from FirstAge on.
type Rates struct {
	FirstAge int       `json:"first_age"`
	ByAge    []float64 `json:"by_age"`
}

// nearest is the rate at age, or at the closest age that has one.
func (r Rates) nearest(age int) float64 {
	if len(r.ByAge) == 0 {
		return 0
	}
	return r.ByAge[min(max(age-r.FirstAge, 0), len(r.ByAge)-1)]
}

// Scale is mortality improvement: the share by which the death rate at each age
// falls from one calendar year to the next.
type Scale struct{ Male, Female Rates }

// Table gives the chance q(x) of dying within a year at each age x. Whoever
// outlives its last age dies within the next year. It may lack one sex.
type Table struct {
	// Year is the calendar year that the rates describe, or 0 if unknown.
	Year   int   `json:"year"`
	Male   Rates `json:"male"`
	Female Rates `json:"female"`

	improvement Scale
	today       int
}

// The reasons why a table cannot serve a person.
var (
	ErrSex = errors.New("the life table has no rates for this sex")
	ErrAge = errors.New("the life table has no rates for this age")
)

// oldest is the greatest age at which a table may have a rate.
const oldest = 130

// Validate reports a table without rates, or a rate that is not a probability.
func (t Table) Validate() error {
	if len(t.Male.ByAge)+len(t.Female.ByAge) == 0 {
		return errors.New("the life table has no rates")
	}
	for _, rates := range []Rates{t.Male, t.Female} {
		if rates.FirstAge < 0 || rates.FirstAge+len(rates.ByAge) > oldest+1 {
			return fmt.Errorf("the life table's ages must lie between 0 and %d", oldest)
		}
		for i, q := range rates.ByAge {
			if !(q >= 0 && q <= 1) {
				return fmt.Errorf("the death rate at age %d is %g, not between 0 and 1", rates.FirstAge+i, q)
			}
		}
	}
	return nil
}

// Projected returns the table as it applies to people alive in the year today:
// each age's rate improves from the table's Year to the year in which they reach
// that age. A table of unknown year improves from today.
func (t Table) Projected(improvement Scale, today int) Table {
	if t.Year == 0 {
		t.Year = today
	}
	t.improvement, t.today = improvement, today
	return t
}

// Survival is p's chance of being alive in each month to come, given alive
// today. Deaths are spread evenly within each year of age.
func (t Table) Survival(p Person) (Survival, error) {
	rates, improvement := t.Male, t.improvement.Male
	if p.Sex == Female {
		rates, improvement = t.Female, t.improvement.Female
	}
	end := rates.FirstAge + len(rates.ByAge)
	switch {
	case len(rates.ByAge) == 0:
		return nil, ErrSex
	case p.Age < rates.FirstAge || p.Age >= end:
		return nil, fmt.Errorf("%w: it covers ages %d to %d", ErrAge, rates.FirstAge, end-1)
	case !(p.ExtraMortality > -1):
		return nil, errors.New("extra mortality must be above −100%")
	}

	s := append(make(Survival, 0, 12*(end+1-p.Age)+1), 1)
	for age, alive := p.Age, 1.0; alive > 0; age++ {
		q := 1.0
		if age < end && rates.nearest(age) < 1 {
			years := t.today + age - p.Age - t.Year
			q = min(rates.nearest(age)*math.Pow(1-improvement.nearest(age), float64(years)), 1)
			q = 1 - math.Pow(1-q, 1+p.ExtraMortality)
		}
		for month := 1.0; month <= 12; month++ {
			s = append(s, alive*(1-q*(month/12)))
		}
		alive *= 1 - q
	}
	return s, nil
}
