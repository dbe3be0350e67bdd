package timing

import (
	"math"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/internal/random"
	"github.com/outlast/outlast/engine/retire"
)

// future is one path of the economy as the household meets it, year by year.
type future []year

// offer is all that a decision may know of the markets. It is settled by the
// start of its year.
type offer struct {
	// price is that of 1 a year, or 0 if none is on sale.
	price float64
	// signal is what the regressions read: the logarithm of the price or, where
	// prices follow a schedule, of last year's growth.
	signal float64
}

// year is one year of a future. Over it, savings w and cover c become
//
//	w·growth + c·paid − need    and    c·kept.
type year struct {
	offer
	growth, paid, kept float64
	need               [statuses]float64
	// abroad is the share of stocks held abroad.
	abroad float64

	// A couple's first death is drawn. These are the statuses at the year's start and
	// during it, and the shares of cover that outlast early and late deaths.
	before, during status
	carried        [2]float64
	// The last death is averaged over. These are the chances that it is still to come
	// at the year's start, and that it falls early and late in the year.
	alive float64
	ends  [2]float64
}

// The solver's own random streams lie beyond those of any economy.
const (
	firstDeathStream = 1<<20 + iota
	lastDeathStream
)

// simulator is one worker's space for making futures.
type simulator struct {
	*model
	path   *economy.Path
	flows  []retire.BudgetYear
	abroad []float64
}

func (m *model) newSimulator() *simulator {
	series := m.budget.Series()
	if m.Quotes != nil {
		series |= economy.Curves
	}
	if m.Stocks.international() {
		series |= economy.InternationalStocks
	}
	return &simulator{m, economy.NewPath(12*m.years, series), make([]retire.BudgetYear, m.years), make([]float64, m.years)}
}

// fill makes future number i.
func (s *simulator) fill(f future, i int) {
	s.sample.Fill(s.path, i)
	if s.Stocks.international() {
		s.weights.blend(s.path, s.abroad)
	}
	s.budget.Fill(s.flows, s.path)
	contract := s.Plan.Annuity.Contract
	for t, flow := range s.flows {
		f[t] = year{offer: s.offer(t), growth: flow.Growth, need: flow.Need, abroad: s.abroad[t], paid: flow.Linked, kept: 1}
		if !contract.Linked {
			f[t].paid, f[t].kept = flow.Level, (1+contract.Rise)/flow.Inflation
		}
	}
	s.fillLives(f, random.New(s.sample.Seed, i, firstDeathStream))
}

func (s *simulator) offer(t int) offer {
	switch {
	case t >= s.selling:
		return offer{}
	case s.Quotes != nil:
		price := s.Quotes[t](s.path.Curves[12*t]) / 12
		return offer{price, math.Log(price)}
	case t == 0:
		return s.offerAt(t, 0)
	}
	return s.offerAt(t, math.Log(s.flows[t-1].Growth))
}

// offerAt is the offer that goes with a signal, in a year of selling.
func (m *model) offerAt(t int, signal float64) offer {
	if m.Quotes != nil {
		return offer{math.Exp(signal), signal}
	}
	if payout := schedule(m.age(t)); payout > 0 {
		return offer{1 / payout, signal}
	}
	return offer{0, signal}
}

func (m *model) fillLives(f future, draws random.Stream) {
	now, alive := everyone, 1.0
	for t := range f {
		y := &f[t]
		y.before, y.alive = now, alive
		for half := range y.ends {
			passage := &m.passages[t][half][now]
			next := passage.next(now, draws.Uniform())
			y.ends[half], y.carried[half] = alive*passage.end, m.carried(now, next)
			now, alive = next, alive*(1-passage.end)
			if half == early {
				y.during = now
			}
		}
	}
}
