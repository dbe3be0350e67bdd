package timing

import (
	"slices"
	"sync"
	"testing"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/supa"
	"github.com/outlast/outlast/engine/internal/check"
	"github.com/outlast/outlast/engine/life"
)

// spliced follows a generator up to a month, and another of its futures after it.
type spliced struct {
	economy.Generator
	month int
}

func (g spliced) Generate(p *economy.Path, seed uint64, i int) {
	g.Generator.Generate(p, seed, i)
	other := economy.NewPath(p.Months, g.Traits().Series)
	g.Generator.Generate(other, seed+1, i)
	indexes := func(p *economy.Path) [][]float64 {
		return [][]float64{p.CPI, p.Medical, p.Stocks, p.Bonds, p.InternationalStocks}
	}
	for n, index := range indexes(p) {
		for t, from := g.month+1, indexes(other)[n]; t < len(index); t++ {
			index[t] = index[t-1] * from[t] / from[t-1]
		}
	}
	if p.Curves != nil {
		copy(p.Curves[g.month+1:], other.Curves[g.month+1:])
	}
}

// peeks counts the futures in which a decision up to a year changes when all that
// follows it does, and those in which a later one changes. tamper may spoil a future.
func peeks(m *model, s strategy, year int, tamper func(future)) (upTo, after int) {
	decisions := func(g economy.Generator, i int) (all [][2]float64) {
		other := *m
		other.sample.Generator = g
		f, w := other.future(i), other.newWalker()
		tamper(f)
		w.walk(f, s)
		for t, h := range w.holdings {
			all = append(all, [2]float64{h.spent, f[t].abroad})
		}
		return all
	}
	for i := range 100 {
		a, b := decisions(m.sample.Generator, i), decisions(spliced{m.sample.Generator, 12 * year}, i)
		if !slices.Equal(a[:year+1], b[:year+1]) {
			upTo++
		}
		if !slices.Equal(a[year+1:], b[year+1:]) {
			after++
		}
	}
	return upTo, after
}

func TestDecisionsUseNothingFromTheFuture(t *testing.T) {
	onCurves := household(3, person(80, life.Male))
	onSchedule := brief(1)
	onSchedule.Stocks = Stocks{Choose: true, Cost: 0.001}
	for name, c := range map[string]struct {
		economy.Generator
		Problem
	}{"prices from the curve": {paperCascade(), onCurves}, "weights": {yearly(seesaw), onSchedule}} {
		m := check.Must(newModel(economy.Sample{Generator: c.Generator, Seed: 1, Paths: 1000}, c.Problem))
		s := check.Must(m.learn(t.Context(), func(float64) {})).dynamic
		for _, year := range []int{0, 1, 4} {
			if upTo, after := peeks(m, s, year, func(future) {}); upTo > 0 || after == 0 {
				t.Errorf("%s: another future after year %d changes %d earlier decisions and %d later ones", name, year, upTo, after)
			}
		}
		if c.Quotes == nil {
			continue
		}
		offByOne := func(f future) {
			for t := range f[1:] {
				f[t].signal = f[t+1].signal
			}
		}
		if upTo, _ := peeks(m, s, 4, offByOne); upTo == 0 {
			t.Errorf("%s: a rule that reads next year's signal goes unnoticed", name)
		}
	}
}

// counted notes how often each future is asked for.
type counted struct {
	economy.Generator
	sync.Mutex
	times map[int]int
}

func (g *counted) Generate(p *economy.Path, seed uint64, i int) {
	g.Generator.Generate(p, seed, i)
	g.Lock()
	defer g.Unlock()
	g.times[i]++
}

func TestEachStageHasFuturesOfItsOwn(t *testing.T) {
	g, p := &counted{Generator: supa.New(), times: map[int]int{}}, brief(3)
	p.Stocks.Choose = true
	solve(t, g, 1000, p)
	if len(g.times) != 3000 {
		t.Errorf("three stages of 1,000 used %d different futures", len(g.times))
	}
}

// The rivals here are every purchase, so the best is picked with hindsight.
func TestRuleIsNeverWorseThanAnyFixedPurchase(t *testing.T) {
	slow(t)
	short := csiro(3.3)
	short.Plan.People[0].Age, short.Plan.People[0].Survival, short.Rate = 72, life.Certain(12*18), 0.065
	for name, c := range map[string]struct {
		economy.Generator
		Problem
	}{"SUPA": {supa.New(), short}, "cascade": {paperCascade(), household(8, person(78, life.Female))}} {
		m := check.Must(newModel(economy.Sample{Generator: c.Generator, Seed: 1, Paths: 2000}, c.Problem))
		s, fresh := check.Must(m.learn(t.Context(), func(float64) {})), make([]future, 2000)
		for i := range fresh {
			fresh[i] = m.future(scoringPaths + i)
		}
		follow := func(s strategy) *record {
			r, w := newRecord(s, len(fresh)), m.newWalker()
			for i, f := range fresh {
				w.walk(f, s)
				r.worths[i] = w.worth()
			}
			return r
		}
		dynamic := follow(s.dynamic)
		for year := range m.selling {
			for steps := range shareSteps + 1 {
				if behind := m.scoreOf(follow(once{year, steps}), dynamic).Behind; behind.Value < -2*behind.SE {
					t.Errorf("%s: %d%% at %d beats the rule by %v", name, 5*steps, m.age(year), behind)
				}
			}
		}
	}
}
