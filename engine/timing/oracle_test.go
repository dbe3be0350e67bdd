package timing

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/life"
	"github.com/outlast/outlast/engine/retire"
)

// exact solves a problem by dynamic programming, sharing no code with the solver. It
// takes one person who pays at each year's end, lognormal returns that are independent,
// and the schedule's prices, moved by fickle yields if priceStep is set. It integrates by
// Gauss–Hermite quadrature, on a far finer grid, and may buy any cover on that grid.
type exact struct {
	Problem
	mean, sd, priceStep float64
}

const exactWealths, exactCovers = 500, 41

// Savings run from 0 to about 80, at even steps of their fourth root after a shift.
func exactWealth(i int) float64 { return math.Pow(0.5+float64(i)/200, 4) - 0.0625 }

type exactRow [exactWealths]float64

var exactNodes = func() (nodes exactRow) {
	for i := range nodes {
		nodes[i] = exactWealth(i)
	}
	return nodes
}()

func (r *exactRow) at(wealth float64) float64 {
	if wealth <= 0 {
		return r[0] + wealth
	}
	i := min(int((math.Sqrt(math.Sqrt(wealth+0.0625))-0.5)*200), exactWealths-2)
	return r[i] + (r[i+1]-r[i])*(wealth-exactNodes[i])/(exactNodes[i+1]-exactNodes[i])
}

// either is the certainty equivalent of a with the given chance, and otherwise b.
func (e exact) either(chance, a, b float64) float64 {
	switch chance {
	case 0:
		return b
	case 1:
		return a
	}
	least := min(a, b)
	return least - math.Log(chance*math.Exp(e.Aversion*(least-a))+(1-chance)*math.Exp(e.Aversion*(least-b)))/e.Aversion
}

func (e exact) equivalent() float64 {
	const points = 12
	growths, weights := make([]float64, points), make([]float64, points)
	quad.Hermite{}.FixedLocations(growths, weights, math.Inf(-1), math.Inf(1))
	for k, x := range growths {
		growths[k], weights[k] = math.Exp(e.mean+e.sd*math.Sqrt2*x), weights[k]/math.SqrtPi
	}
	who, step := e.Plan.People[0], e.Rate/(exactCovers-1)
	lives := func(month int) float64 { return who.Survival.At(month+6) / who.Survival.At(month) }
	var value, held [exactCovers]exactRow
	years := who.Survival.Months() / 12
	for year := years - 1; year >= 0; year-- {
		for c := range held {
			var atEnd exactRow
			for w, wealth := range exactNodes {
				atEnd[w] = e.either(lives(12*year+6), value[c][w], wealth)
			}
			for w, wealth := range exactNodes {
				draw := e.Rate - float64(c)*step
				least, sum := atEnd.at(wealth*min(growths[0], growths[points-1])-draw), 0.0
				for k, growth := range growths {
					sum += weights[k] * math.Exp(e.Aversion*(least-atEnd.at(wealth*growth-draw)))
				}
				held[c][w] = e.either(lives(12*year), least-math.Log(sum)/e.Aversion, wealth)
			}
		}
		for c := range value {
			for w := range exactNodes {
				value[c][w] = e.beforeOffer(held[c:], w, year)
			}
		}
	}
	return e.Plan.Savings * value[0].at(1)
}

// beforeOffer averages the best purchase over the year's prices. held starts at the
// cover that is owned.
func (e exact) beforeOffer(held []exactRow, w, year int) (value float64) {
	yields := []float64{0, -2, -1, 1, 2}
	if year == 0 || e.priceStep == 0 {
		yields = yields[:1]
	}
	for i, yield := range yields {
		price := e.Rate / (exactCovers - 1) / schedule(e.Plan.People[0].Age+year) / (1 + yield*e.priceStep)
		best := held[0][w]
		for more := 1; more < len(held) && float64(more)*price <= exactNodes[w]; more++ {
			best = max(best, held[more].at(exactNodes[w]-float64(more)*price))
		}
		value = e.either(1/float64(i+1), best, value)
	}
	return value
}

func (e exact) solve(t *testing.T) *Result {
	p := e.Problem
	if e.priceStep == 0 {
		return solve(t, independent(e.mean, e.sd), mostScoring, p)
	}
	for year := range 30 {
		p.Quotes = append(p.Quotes, func(c economy.Curve) float64 { return 12 / schedule(65+year) / (1 + c[0]) })
	}
	return solve(t, fickle{independent(e.mean, e.sd), e.priceStep}, mostScoring, p)
}

// mortal is the paper's retiree with a chance of dying that grows each year, until 95.
func mortal(aversion float64) Problem {
	p, survival := csiro(aversion), life.Certain(360)
	for month := range 360 {
		survival[month] = math.Exp(-0.1 * math.Expm1(float64(month)/120))
	}
	p.Plan.People = []retire.Person{{Age: 65, Survival: survival}}
	return p
}

// On the schedule one purchase today is nearly the best there is. Fickle prices make
// waiting pay, so that only a rule that adapts can pass.
func TestWithinOnePercentOfDynamicProgramming(t *testing.T) {
	slow(t)
	for name, e := range map[string]exact{
		"low aversion":                            {csiro(1), 0.07, 0.18, 0},
		"medium aversion, fickle prices":          {csiro(3), 0.06, 0.15, 0.1},
		"high aversion, fickle prices and deaths": {mortal(10), 0.06, 0.12, 0.25},
	} {
		t.Run(name, func(t *testing.T) {
			want, got := e.equivalent(), e.solve(t)
			dynamic, fixed := got.Dynamic.Equivalent, got.BestFixed.Equivalent
			t.Logf("exact %.0f, solver %.0f ± %.0f (%+.2f%%), best fixed %.0f", want, dynamic.Value, dynamic.SE, 100*(dynamic.Value/want-1), fixed.Value)
			if math.Abs(dynamic.Value/want-1) > 0.01 {
				t.Errorf("the certainty equivalent is %.0f, want within 1%% of %.0f", dynamic.Value, want)
			}
			if e.priceStep > 0 && fixed.Value > 0.98*want {
				t.Errorf("a fixed purchase gives %.0f, so this case does not test the rule", fixed.Value)
			}
		})
	}
}
