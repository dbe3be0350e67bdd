// Package search finds where a plan that is not linear fails, without following every
// choice through every scenario. Under fixed spending with taxes it solves for the spending
// that each life can sustain, in a [Table]. Under a flexible rule it follows the edge
// between success and failure along a [Row] of the map.
package search

import (
	"math"
	"slices"
	"unsafe"

	"github.com/outlast/outlast/engine/internal/cashflow"
	"github.com/outlast/outlast/engine/internal/year"
)

// knots is the number of annuity shares in a Table: 0, 5%, … 100%.
const knots = 21

// sustained is the spending that each of a scenario's lifetimes can sustain at each knot.
type sustained [cashflow.CoarseStrata][knots]float32

// Table holds the highest fixed spending that the lives of a run of scenarios can sustain,
// to about one part in a thousand.
type Table struct{ scenarios []sustained }

// TableBytes is what each scenario adds to a Table.
const TableBytes = int(unsafe.Sizeof(sustained{}))

// Reset empties the table.
func (t *Table) Reset() { t.scenarios = t.scenarios[:0] }

// Clone returns a copy that outlasts the next Reset.
func (t *Table) Clone() *Table { return &Table{slices.Clone(t.scenarios)} }

// Bytes is the memory that the table holds.
func (t *Table) Bytes() int { return cap(t.scenarios) * TableBytes }

// Len is the number of scenarios.
func (t *Table) Len() int { return len(t.scenarios) }

// Weights gives each lifetime's.
func (t *Table) Weights() []int {
	weights := cashflow.CoarseWeights()
	return weights[:]
}

// Safe is the number of a scenario's first lifetimes that can sustain the spending at
// every share.
func (t *Table) Safe(scenario int, spending float64) int {
	for k := range t.scenarios[scenario] {
		for _, most := range &t.scenarios[scenario][k] {
			if float64(most) < spending {
				return k
			}
		}
	}
	return cashflow.CoarseStrata
}

// Sustainable gives the highest spending that each of a scenario's lifetimes can sustain
// with a share, from the lifetime first on.
func (t *Table) Sustainable(spending []float64, scenario int, share float64, first int) {
	j := min(int(share*(knots-1)+1e-9), knots-2)
	along := share*(knots-1) - float64(j)
	for k := first; k < cashflow.CoarseStrata; k++ {
		row := &t.scenarios[scenario][k]
		spending[k] = float64(row[j]) + along*float64(row[j+1]-row[j])
	}
}

// Solver is one worker's space for filling tables.
type Solver struct {
	Rules *year.Rules
	// Only, if not nil, is the one share that the table will be asked about.
	Only *float64

	walk     year.Walk
	policy   year.Policy
	scenario cashflow.Scenario
	death    int
	// slope is the latest estimate of the headroom that a dollar more of spending takes.
	slope float64
}

const (
	// solved is the relative size of a step of the secant method after which the error
	// that is left is negligible.
	solved = 0.004
	// straight is how far, relatively, spending may lie off the chord between two shares
	// for a parabola to fill the knots between.
	straight = 0.004
	// unlimited is the spending of a life that ends before any is due.
	unlimited = 1e30
)

// Add appends a scenario to the table.
func (s *Solver) Add(t *Table, scenario cashflow.Scenario) {
	t.scenarios = append(t.scenarios, sustained{})
	rows, guess := &t.scenarios[len(t.scenarios)-1], 0.0
	s.scenario, s.slope = scenario, 1.2
	for s.death = len(rows) - 1; s.death >= 0; s.death-- {
		row := &rows[s.death]
		if s.Only != nil {
			guess = s.solve(*s.Only, guess)
			for j := range row {
				row[j] = float32(guess)
			}
			continue
		}
		guess = s.solve(0, guess)
		row[0], row[knots-1] = float32(guess), float32(s.solve(1, guess))
		s.fill(row, 0, knots-1, true)
	}
}

// fill solves halfway between two knots, and goes on halving where the row bends.
func (s *Solver) fill(row *[knots]float32, low, high int, always bool) {
	if high-low < 2 {
		return
	}
	mid, from, rise := (low+high)/2, float64(row[low]), float64(row[high]-row[low])/float64(high-low)
	chord := from + rise*float64(mid-low)
	found := s.solve(float64(mid)/(knots-1), chord)
	if row[mid] = float32(found); always || math.Abs(found-chord) > straight*math.Abs(found) {
		s.fill(row, low, mid, false)
		s.fill(row, mid, high, false)
		return
	}
	bend := (found - chord) / float64((mid-low)*(high-mid))
	for j := low + 1; j < high; j++ {
		row[j] = float32(from + rise*float64(j-low) + bend*float64((j-low)*(high-j)))
	}
}

// solve finds the spending that leaves no headroom, by the secant method. It is negative if
// the life fails even on none.
func (s *Solver) solve(share, guess float64) float64 {
	const mostSteps = 20
	spending := guess
	if guess < 0 || guess > unlimited/2 {
		spending = 0
	}
	headroom := s.headroom(spending, share)
	for range mostSteps {
		if math.Abs(headroom) == unlimited || spending == 0 && headroom < 0 {
			return headroom
		}
		next := max(spending+headroom/s.slope, 0)
		if math.Abs(next-spending) <= solved*next {
			return next
		}
		left := s.headroom(next, share)
		s.slope = min(max((headroom-left)/(next-spending), 0.5), 4)
		spending, headroom = next, left
	}
	return spending
}

// headroom is how much more a month the life could spend, were the extra not taxed: the
// least, over its years, of the balance less all that went unpaid, over what a dollar a
// month has cost so far.
func (s *Solver) headroom(spending, share float64) float64 {
	s.policy = s.Rules.Policy(spending, share)
	s.walk.Start(&s.policy, s.scenario)
	least, cost, unpaid, tolerance := unlimited, 0.0, 0.0, s.Rules.Tolerance()
	years := s.scenario.Years[:s.scenario.Deaths[s.death].End]
	for i := range years {
		y := &years[i]
		if y.Branch != 0 && int(y.Branch) != s.death+1 {
			continue
		}
		state := s.walk.Step(i)
		cost, unpaid = cost*float64(y.Growth)+float64(y.Spending), unpaid*float64(y.Growth)+state.Unpaid
		left := state.Balance - unpaid + tolerance
		if state.Failed { // which no later surplus undoes
			left = tolerance - unpaid
		}
		if cost == 0 && left < 0 {
			return -unlimited
		}
		if left < least*cost {
			least = left / cost
		}
	}
	return least
}
