package search

import (
	"math"

	"github.com/outlast/outlast/engine/internal/cashflow"
	"github.com/outlast/outlast/engine/internal/year"
)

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
	// row holds what the life in hand could sustain untaxed, and kept the share of it that tax leaves.
	row          *[knots]float32
	kept, shares [knots]float64
}

const (
	// solved is the relative size of a step of the secant method after which the error
	// that is left is negligible.
	solved = 0.016
	// smooth is how far, relatively, spending may lie off a parabola for a finer one to fill
	// the knots around it.
	smooth = 0.003
	// usuallyKept is the first guess at the share of spending that tax leaves.
	usuallyKept = 0.9
	// unlimited is the spending of a life that ends before any is due.
	unlimited = 1e30
)

// Add appends a scenario to the table. Tax takes a share of spending that changes little
// with the annuity's share, so that is what it solves for at a few knots, and interpolates.
func (s *Solver) Add(t *Table, scenario cashflow.Scenario) {
	t.scenarios = append(t.scenarios, sustained{})
	rows := &t.scenarios[len(t.scenarios)-1]
	s.scenario, s.slope = scenario, 1.2
	most := s.mostShare()
	for j := range s.kept {
		s.kept[j], s.shares[j] = usuallyKept, min(float64(j)/(knots-1), most)
	}
	s.untaxed(rows)
	for s.death = len(rows) - 1; s.death >= 0; s.death-- {
		if s.row = &rows[s.death]; s.Only != nil {
			s.fillOnly()
			continue
		}
		s.fill(int(math.Ceil(most*(knots-1) - 1e-9)))
	}
}

// fill solves the row up to the knot top, beyond which it is level.
func (s *Solver) fill(top int) {
	// Each guess is the next longer life's, moved as the last knot was.
	moved := s.solveAt(0)
	for _, j := range [...]int{top / 2, top} {
		if j > 0 {
			s.kept[j] += moved
			moved += s.solveAt(j)
		}
	}
	if top > 1 {
		s.parabola(0, top/2, top)
		s.refine(0, top/2)
		s.refine(top/2, top)
	}
	for j := range s.row {
		if s.row[j] > 0 {
			s.row[j] *= float32(s.kept[min(j, top)])
		}
	}
}

// mostShare is the largest share that buys any more annuity. The law can limit what a
// traditional account pays.
func (s *Solver) mostShare() float64 {
	m := s.Rules.Model()
	s.policy = s.Rules.Policy(0, 1)
	s.walk.Start(&s.policy, s.scenario)
	for i := range s.scenario.Years {
		state, y := s.walk.Step(i), &s.scenario.Years[i]
		if all := m.Premium(state.Opening + state.Premium); int(y.Number) == m.Retires && y.Branch == 0 && all > 0 {
			return state.Premium / all
		}
	}
	return m.MostShare()
}

// fillOnly gives every knot the spending at the one share.
func (s *Solver) fillOnly() {
	found := s.solve(*s.Only, s.kept[0]*float64(s.row[int(math.Round(*s.Only*(knots-1)))]))
	for j := range s.row {
		s.row[j] = float32(found)
	}
}

// solveAt corrects what is kept at a knot, and returns the correction.
func (s *Solver) solveAt(knot int) float64 {
	guess, untaxed := s.kept[knot], float64(s.row[knot])
	if untaxed > 0 {
		s.kept[knot] = max(s.solve(s.shares[knot], guess*untaxed), 0) / untaxed
	}
	return s.kept[knot] - guess
}

// refine solves halfway between two knots, and goes on halving where that shows the knots
// between to have been filled wrongly.
func (s *Solver) refine(low, high int) {
	if high-low < 2 {
		return
	}
	mid := (low + high) / 2
	correction := s.solveAt(mid)
	if s.parabola(low, mid, high); math.Abs(correction) > smooth {
		s.refine(low, mid)
		s.refine(mid, high)
	}
}

// parabola fills the knots between low and high from the three that are given.
func (s *Solver) parabola(low, mid, high int) {
	from, rise := s.kept[low], (s.kept[high]-s.kept[low])/float64(high-low)
	bend := (s.kept[mid] - from - rise*float64(mid-low)) / float64((mid-low)*(high-mid))
	for j := low + 1; j < high; j++ {
		s.kept[j] = from + rise*float64(j-low) + bend*float64((j-low)*(high-j))
	}
}

// untaxed fills the rows with what each life could sustain if there were no tax.
func (s *Solver) untaxed(rows *sustained) {
	// The balance is means + share·annuity − spending·cost, and bought is the annuity that all
	// of savings would buy.
	type line struct {
		means, annuity, cost, bought float64
		least                        [knots]float32
	}
	m := s.Rules.Model()
	trunk, branch := line{means: m.Invested()}, line{}
	for j := range trunk.least {
		trunk.least[j] = unlimited
	}
	for i := range s.scenario.Years {
		y, l := &s.scenario.Years[i], &trunk
		if y.First {
			branch = trunk
		}
		if y.Branch != 0 {
			l = &branch
		}
		if int(y.Number) == m.Retires && s.scenario.Price > 0 {
			l.annuity, l.bought = -m.Premium(l.means), m.Premium(l.means)/s.scenario.Price
		}
		growth := float64(y.Growth)
		l.means, l.annuity, l.cost = l.means*growth+float64(y.Income-y.Cost), l.annuity*growth+l.bought*float64(y.Annuity), l.cost*growth+float64(y.Spending)
		for j, none, more := 0, l.means/l.cost, l.annuity/l.cost; j < knots && l.cost > 0; j++ {
			if spending := float32(none + more*s.shares[j]); spending < l.least[j] {
				l.least[j] = spending
			}
		}
		if y.Last {
			rows[y.Branch-1] = l.least
		}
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
	s.policy.Rough = true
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
