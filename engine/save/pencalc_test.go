package save_test

import (
	"math"
	"testing"

	"github.com/outlast/outlast/engine/economy/own"
	"github.com/outlast/outlast/engine/save"
)

// Tables 2 to 4 of Sane (2018): the monthly pension with 40% annuitised. Her
// stocks have a volatility of 25%/√12. The third case drew its wages at random.
func TestPublishedTables(t *testing.T) {
	informal := eachYear(nps(), func(y *save.Year) { y.Pay, y.Contribution = 3000, 1 })
	informal.Indexation = save.Prices
	for name, c := range map[string]struct {
		plan                      save.Plan
		mean, tolerance, sd, rate float64
	}{
		"bonds":      {eachYear(nps(), func(y *save.Year) { y.Mix = save.Mix{Government: 0.85, Stocks: 0.15} }), 23_297, 0.005, 828, 0.236},
		"life cycle": {nps(), 36_744, 0.005, 3702, 0.372},
		"informal":   {informal, 13_454, 0.015, 1698, 0},
	} {
		r := run(ownSample(india(0.07217), 10_000), c.plan)
		near(t, name+": mean", r.Pension.Mean, c.mean, c.tolerance)
		near(t, name+": sd", r.Pension.SD, c.sd, 0.07)
		if (r.Replacement == nil) != (c.rate == 0) {
			t.Errorf("%s: replacement = %v", name, r.Replacement)
		} else if c.rate > 0 {
			near(t, name+": replacement", r.Replacement.Mean, c.rate, 0.005)
		}
	}
}

// With no risk, penCalc is a few lines of arithmetic in either kind of money.
func TestPenCalcByHand(t *testing.T) {
	for _, inflation := range []float64{0.04, 0} {
		balance := 0.0
		for y := range 36 {
			steps := max(float64(y-10), 0)
			rate := (0.10+0.028*steps)*0.07 + (0.25-0.006*steps)*0.10 + (0.65-0.022*steps)*0.16
			for range 12 {
				balance = 0.2*25_000*math.Pow(1.08-inflation, float64(y)) + balance*(1+(rate-inflation-0.01)/12)
			}
			balance -= 100
		}
		plan := nps()
		plan.FutureMoney = inflation == 0
		r := run(ownSample(india(0), 1), plan)
		near(t, "balance", r.Balance.P50, balance, 1e-10)
		near(t, "lump sum", r.LumpSum.P50, 0.6*balance, 1e-10)
		near(t, "pension", r.Pension.P50, 0.4*balance/4087*365/12, 1e-10)
	}
}

func TestSimulationAgreesWithExactMoments(t *testing.T) {
	a := india(0.25)
	a.Government.Volatility, a.Corporate.Volatility, a.RealWages, a.Cash = 0.05, 0.1, 0.02, 0.05
	a.Correlations = own.Correlations{{1, 0.6, -0.2}, {0.6, 1, 0.5}, {-0.2, 0.5, 1}, {3: 1}}
	paths := fewer(12_000)
	for _, indexation := range []save.Indexation{save.Unindexed, save.Prices, save.Wages} {
		for _, future := range []bool{false, true} {
			plan := nps()
			plan.Opening, plan.Match, plan.Indexation, plan.FutureMoney = 1e5, save.Match{Rate: 0.5, Most: 0.06}, indexation, future
			plan.Years[30].Mix = save.Mix{Cash: 1}
			mean, sd, ok := save.Exact(plan, a)
			if !ok {
				t.Fatal("independent returns have exact moments")
			}
			r, standardError := run(ownSample(a, paths), plan), 1/math.Sqrt(float64(paths))
			near(t, "mean", r.Balance.Mean, mean, 3*standardError*sd/mean)
			near(t, "sd", r.Balance.SD, sd, 5*standardError)

			steady, _, _ := save.Exact(plan, india(0))
			near(t, "with no risk", run(ownSample(india(0), 1), plan).Balance.Mean, steady, 1e-10)
		}
	}
	a.Persistence = 0.1
	if _, _, ok := save.Exact(nps(), a); ok {
		t.Error("correlated years have no exact moments")
	}
}

func TestGlidePaths(t *testing.T) {
	for _, c := range []struct{ got, want save.Mix }{
		{save.LifeCycle(35), save.Mix{Government: 0.10, Corporate: 0.25, Stocks: 0.65}},
		{save.LifeCycle(36), save.Mix{Government: 0.128, Corporate: 0.244, Stocks: 0.628}},
		{save.LifeCycle(70), save.Mix{Government: 0.80, Corporate: 0.10, Stocks: 0.10}},
		{save.TargetDate(50), save.Mix{Government: 0.07, Cash: 0.01, Stocks: 0.92}},
		{save.TargetDate(20), save.Mix{Government: 0.19, Cash: 0.03, Stocks: 0.78}},
		{save.TargetDate(10), save.Mix{Government: 0.32, Cash: 0.07, Stocks: 0.61}},
	} {
		near(t, "stocks", c.got.Stocks, c.want.Stocks, 1e-12)
		near(t, "government bonds", c.got.Government, c.want.Government, 1e-12)
		if err := c.got.Validate(); err != nil {
			t.Error(err)
		}
	}
}
