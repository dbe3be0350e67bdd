package fundingpage

import (
	"fmt"
	"math"
	"slices"

	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/web/internal/pasted"
)

// placeInYears checks that the years run without a gap, up or down, and sets the
// payments from the earliest on.
func (s *schedule) placeInYears() (err error) {
	if s.year < 0 {
		s.payments = s.amounts
		return nil
	}
	if s.spans, err = s.Years(s.year); err != nil {
		return err
	}
	falling, earliest := len(s.spans) > 1 && s.spans[1].Last == s.spans[0].First-1, 0
	for i, years := range s.spans {
		if i > 0 {
			got, want := years.First, s.spans[i-1].Last+1
			if falling {
				got, want = years.Last, s.spans[i-1].First-1
			}
			if got != want {
				return s.Errorf(s.Records[i][s.year].Row, "the year is %d where %d should come; give every year once, with 0 if nothing is paid", got, want)
			}
		}
		s.payments = append(s.payments, slices.Repeat([]float64{s.eachYear(i)}, years.Years())...)
	}
	if falling {
		earliest = len(s.spans) - 1
		slices.Reverse(s.payments)
	}
	if first := s.spans[earliest].First; first > 1 && first < 1900 {
		return s.Errorf(s.Records[earliest][s.year].Row, "the first year is %d; start with 0, 1 or a calendar year", first)
	}
	return nil
}

// eachYear is what a record pays in each of its years. A range's amount is their sum,
// unless the table gives amounts by the year or the month and the range's is one of them.
func (s *schedule) eachYear(i int) float64 {
	amount, years := s.amounts[i], s.spans[i]
	switch {
	case years.Years() == 1:
		return amount
	case s.values[i].Period != pasted.Period{} && !s.dwarfsNeighbour(i):
		s.notices = append(s.notices, fmt.Sprintf("we take %s to be paid in each year from %v.", units.USD.Exact(amount), years))
		return amount
	}
	s.notices = append(s.notices, fmt.Sprintf("we spread %s evenly over %v.", units.USD.Exact(amount), years))
	return amount / float64(years.Years())
}

// dwarfsNeighbour reports whether a range's amount is nearer the sum of so many years
// than it is to one, going by the single year beside it.
func (s *schedule) dwarfsNeighbour(i int) bool {
	for distance := 1; distance < len(s.spans); distance++ {
		for _, j := range []int{i - distance, i + distance} {
			if j >= 0 && j < len(s.spans) && s.spans[j].Years() == 1 {
				return s.amounts[i] > s.amounts[j]*math.Sqrt(float64(s.spans[i].Years()))
			}
		}
	}
	return false
}
