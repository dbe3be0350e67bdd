package fund

import (
	"math"
	"slices"
	"testing"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/macro"
)

// curve2013 is the Treasury's of 31 January 2013.
var curve2013 = economy.Curve{0.0007, 0.0015, 0.0027, 0.0042, 0.0088, 0.0138, 0.0202, 0.0279, 0.0317}

func frozen() Plan {
	return Plan{Payments: FrozenPayments(), Liabilities: 1250e6, Funded: 0.8, Stocks: 0.6, Rule: Chapter(), Years: 10}
}

func accruing() Plan {
	p := frozen()
	p.Payments, p.NormalCost = AccruingPayments(), 0.05
	return p
}

func from2013(tb testing.TB, paths int) economy.Sample {
	tb.Helper()
	g, err := macro.New(macro.Outlook{Curve: curve2013})
	if err != nil {
		tb.Fatal(err)
	}
	return economy.Sample{Generator: g, Seed: 1, Paths: paths}
}

// script is an economy with one future: a curve that never moves, and stocks and
// bonds that earn the given return in each year.
type script struct {
	curve   economy.Curve
	returns []float64
}

// flat is the par curve on which every payment is discounted at one yearly rate.
func flat(rate float64) economy.Curve {
	return economy.Curve(slices.Repeat([]float64{2 * (math.Sqrt(1+rate) - 1)}, 9))
}

func (s script) Traits() economy.Traits {
	return economy.Traits{Series: economy.Standard, Today: s.curve, Cohorts: 1}
}

func (s script) Generate(p *economy.Path, _ uint64, _ int) {
	value := 1.0
	for m := range p.Months + 1 {
		p.Stocks[m], p.Bonds[m], p.Curves[m] = value, value, s.curve
		value *= math.Pow(1+s.returns[min(m/12, len(s.returns)-1)], 1./12)
	}
}

func run(tb testing.TB, sample economy.Sample, p Plan) Result {
	tb.Helper()
	result, err := Run(tb.Context(), sample, p)
	if err != nil {
		tb.Fatal(err)
	}
	return result
}
