package save_test

import (
	"context"
	"math"
	"testing"

	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/engine/annuity"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/cascade"
	"github.com/outlast/outlast/engine/economy/own"
	"github.com/outlast/outlast/engine/internal/check"
	"github.com/outlast/outlast/engine/life"
	"github.com/outlast/outlast/engine/save"
)

func near(t interface {
	Helper()
	Errorf(string, ...any)
}, what string, got, want, share float64) {
	t.Helper()
	if !(math.Abs(got-want) <= share*math.Abs(want)+1e-9) {
		t.Errorf("%s = %.8g, want %.8g within %.2g%%", what, got, want, 100*share)
	}
}

func run(sample economy.Sample, plan save.Plan) save.Result {
	return check.Must(save.Run(context.Background(), sample, plan, nil))
}

// india is Table 1 of Sane (2018), with the given volatility of stocks.
func india(volatility float64) own.Assumptions {
	return own.Assumptions{
		Government: own.Rate{Mean: 0.07}, Corporate: own.Rate{Mean: 0.10},
		Stocks: own.Rate{Mean: 0.16, Volatility: volatility}, Inflation: own.Rate{Mean: 0.04},
	}
}

func ownSample(a own.Assumptions, paths int) economy.Sample {
	return economy.Sample{Generator: check.Must(own.New(a)), Seed: 1, Paths: paths}
}

func cascadeSample(paths int) economy.Sample {
	calibration, _ := check.Must(data.NewLibrary()).Calibration("paper")
	return economy.Sample{Generator: check.Must(cascade.New(calibration.Cascade)), Seed: 1, Paths: paths}
}

func survival(age int) life.Survival {
	return check.Must(check.Must(data.NewLibrary()).Annuitants(2026).Survival(life.Person{Age: age}))
}

// nps is penCalc's saver, from 25 to 60 inclusive.
func nps() save.Plan {
	plan := save.Plan{PenCalc: true, Fee: 0.01, FlatFee: 100, Annuity: save.Annuity{Share: 0.4, Price: 4087 * 12. / 365}}
	for y := range 36 {
		plan.Years = append(plan.Years, save.Year{Pay: 25_000 * math.Pow(1.08, float64(y)), Contribution: 0.2, Mix: save.LifeCycle(25 + y)})
	}
	return plan
}

// worker saves in a target-date fund from 35 to 67, and asks every question.
func worker() save.Plan {
	lives := survival(67)
	pricer := check.Must(annuity.NewPricer(annuity.Contract{}, annuity.Basis{Spread: annuity.MarketSpread}, lives, nil))
	plan := save.Plan{
		Opening: 40_000, Indexation: save.Wages, Match: save.Match{Rate: 0.5, Most: 0.03}, Fee: 0.003, FlatFee: 50,
		Annuity: save.Annuity{Share: 0.5, Pricer: pricer}, Target: save.Target{Pension: 2000, Confidence: 0.8},
		Retirement: save.Retirement{Survival: lives, Spending: 4000, Mix: save.TargetDate(0)},
	}
	for y := range 32 {
		plan.Years = append(plan.Years, save.Year{Pay: 6000, Contribution: 0.08, Mix: save.TargetDate(32 - y)})
	}
	return plan
}

func eachYear(plan save.Plan, change func(*save.Year)) save.Plan {
	plan.Years = append([]save.Year(nil), plan.Years...)
	for y := range plan.Years {
		change(&plan.Years[y])
	}
	return plan
}

func fewer(paths int) int {
	if testing.Short() {
		return paths / 4
	}
	return paths
}
