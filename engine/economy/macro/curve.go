package macro

import (
	"math"
	"slices"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/internal/accrue"
)

const (
	// Today's curve is never the model's own. The difference is read as two
	// departures from the Taylor rule, which investors expect to fade at these
	// yearly speeds: half-lives of seven years and of one.
	slowFade  = math.Ln2 / 7
	quickFade = math.Ln2

	// mostYield caps yields, and zero floors them.
	mostYield = 0.20
)

// yield is the yield at a maturity, less long-run inflation: the expected short
// rate, plus the two premia, less convexity.
func (p *Parameters) yield(years float64, expectedRate linear) linear {
	t := p.Term
	premia := linear{
		constant: t.Real - t.OnGap*p.NeutralGap + t.Inflation,
		gap:      t.OnGap, persistent: t.OnInflation, noise: 1,
	}
	y := expectedRate.plus(1-math.Exp(-years/t.Years), premia)
	y.constant -= years * years * t.Convexity * t.Convexity / 2
	y.slow, y.quick = averageDecay(slowFade*years), averageDecay(quickFade*years)
	return y
}

// averageDecay is the mean of e^−u for u from 0 to x.
func averageDecay(x float64) float64 { return -math.Expm1(-x) / x }

// yields gives the curve's nine tenors in one phase. The 3-month yield is the
// policy rate itself.
func (p *Parameters) yields(forecasts *[9]forecast) (curve [9]linear) {
	curve[economy.ThreeMonths] = p.taylorRule().plus(1, linear{slow: 1, quick: 1})
	all := horizons()
	for tenor, years := range economy.Tenors() {
		if h := slices.Index(all[:], int(years)); h >= 0 {
			curve[tenor] = p.yield(years, forecasts[h].shortRate)
		}
	}
	return curve
}

// anchor sets the two departures that give today's 3-month and 10-year yields,
// and notes what they leave unexplained at the other tenors.
func (g *Generator) anchor() {
	yields, today := &g.model.yields[expansion], &g.today
	missing := func(tenor int) float64 { return g.curve[tenor] - g.inflation - yields[tenor].at(today) }
	short, long, ten := missing(economy.ThreeMonths), missing(economy.TenYears), yields[economy.TenYears]
	today.slow = (long - ten.quick*short) / (ten.slow - ten.quick)
	today.quick = short - today.slow
	for tenor := range g.curve {
		g.unexplained[tenor] = missing(tenor)
	}
}

// fillYields writes one tenor's yield in every month.
func (g *Generator) fillYields(yields []float64, states []state, tenor int) {
	model := [2]linear{g.model.yields[expansion][tenor], g.model.yields[contraction][tenor]}
	unexplained, fade := g.unexplained[tenor], math.Exp(-slowFade/12)
	for t := range states {
		y := model[states[t].phase&1].at(&states[t]) + g.inflation + unexplained
		if y < 0 {
			y = 0
		} else if y > mostYield {
			y = mostYield
		}
		yields[t] = y
		unexplained *= fade
	}
	yields[0] = g.curve[tenor]
}

func (g *Generator) fillRates(p *economy.Path, f *future) {
	if p.Cash != nil {
		g.fillYields(f.scratch, f.states, economy.ThreeMonths)
		accrue.RollCash(p.Cash, f.scratch)
	}
	if p.Bonds != nil {
		g.fillYields(f.scratch, f.states, economy.TenYears)
		accrue.RollBonds(p.Bonds, f.scratch)
	}
	if p.Curves == nil {
		return
	}
	for tenor := range g.curve {
		g.fillYields(f.scratch, f.states, tenor)
		for t := range p.Curves {
			p.Curves[t][tenor] = f.scratch[t]
		}
	}
}
