package timing

import (
	"github.com/outlast/outlast/engine/internal/cashflow"
	"github.com/outlast/outlast/engine/life"
	"github.com/outlast/outlast/engine/retire"
)

// status says who is alive.
type status = cashflow.Status

const (
	everyone   = cashflow.Everyone
	onlyFirst  = cashflow.OnlyFirst
	onlySecond = cashflow.OnlySecond
	statuses   = cashflow.Statuses
)

// The last death counts at the nearer end of its year: an early one just after the year's
// purchase, and a late one after the year's payments. An annuity bought late in life
// then pays out, on average, what it was priced for.
const (
	early = iota
	late
)

// passage holds the chances of what half a year does to a household in one status.
type passage struct {
	to [statuses]float64
	// end is the chance that nobody is left.
	end float64
}

// outlived is the share of households still alive at which the horizon is drawn.
const outlived = 1e-3

// horizon is the number of years to follow.
func horizon(people []retire.Person) int {
	var anyone life.Survival
	for _, person := range people {
		anyone = life.Either(anyone, person.Survival)
	}
	return max((anyone.Lifetime(outlived*anyone.At(0))+11)/12, 1)
}

// passages lists, for each half of each year, the passage from each status.
func passages(people []retire.Person) [][2][statuses]passage {
	years := make([][2][statuses]passage, horizon(people))
	for half := range 2 * len(years) {
		var lives [2]float64
		for i, person := range people {
			if alive := person.Survival.At(6 * half); alive > 0 && half < 2*len(years)-1 {
				lives[i] = person.Survival.At(6*half+6) / alive
			}
		}
		a, b, from := lives[0], lives[1], &years[half/2][half%2]
		if len(people) == 1 {
			from[everyone] = passage{to: [statuses]float64{everyone: a}, end: 1 - a}
			continue
		}
		from[everyone] = passage{to: [statuses]float64{a * b, a * (1 - b), (1 - a) * b}, end: (1 - a) * (1 - b)}
		from[onlyFirst] = passage{to: [statuses]float64{onlyFirst: a}, end: 1 - a}
		from[onlySecond] = passage{to: [statuses]float64{onlySecond: b}, end: 1 - b}
	}
	return years
}

// carried is the share of the annuity that goes on from one status to the next.
func (m *model) carried(from, to status) float64 {
	if from == to {
		return 1
	}
	return m.Plan.Annuity.Due(0, to == onlyFirst, to == onlySecond)
}
