package supa_test

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/internal/contract"
	"github.com/outlast/outlast/engine/economy/supa"
)

func Example() {
	today := supa.New().Traits().Today
	fmt.Printf("3 months %.2f%%, 10 years %.2f%%\n", 100*today[economy.ThreeMonths], 100*today[economy.TenYears])
	// Output: 3 months 1.91%, 10 years 2.65%
}

func TestContract(t *testing.T) { contract.Test(t, supa.New()) }

// late collects a figure from years 30 to 60 of many paths, when the start is forgotten.
func late(figure func(p *economy.Path, month int) float64) []float64 {
	g := supa.New()
	p := economy.NewPath(720, g.Traits().Series)
	var values []float64
	for i := range 1000 {
		g.Generate(p, 1, i)
		for month := 372; month <= p.Months; month += 12 {
			values = append(values, figure(p, month))
		}
	}
	return values
}

func change(index []float64, month int) float64 { return math.Log(index[month] / index[month-12]) }

// The stocks' moments are those stated for the fit. The others follow from its
// equations in closed form.
func TestLongRunMoments(t *testing.T) {
	const inflation, long = 0.024804, 0.025497 + 0.024804
	inflationSD := 0.012649 / math.Sqrt(1-0.119189*0.119189)
	bonds := (4.097378 - 3.087422 + 0.198565 - 0.231952) * long
	for _, c := range []struct {
		name             string
		figure           func(p *economy.Path, month int) float64
		mean, sd, within float64
	}{
		{"stocks", func(p *economy.Path, m int) float64 { return change(p.Stocks, m) }, 0.0939, 0.112, 0.0015},
		{"international stocks", func(p *economy.Path, m int) float64 { return change(p.InternationalStocks, m) }, 0.075, 0.145, 0.002},
		{"inflation", func(p *economy.Path, m int) float64 { return change(p.CPI, m) }, inflation, inflationSD, 0.0003},
		{"wages", func(p *economy.Path, m int) float64 { return change(p.Wages, m) },
			0.032110 + 0.279406*inflation, math.Hypot(0.011689, 0.279406*inflationSD), 0.0003},
		{"long rate", func(p *economy.Path, m int) float64 { return 2 * math.Log1p(p.Curves[m][economy.TenYears]/2) },
			long, math.Hypot(inflationSD, 0.014895/math.Sqrt(1-0.667991*0.667991)), 0.001},
		{"international bonds, less their share of domestic", func(p *economy.Path, m int) float64 {
			return change(p.InternationalBonds, m) - 1.161722*change(p.Bonds, m)
		}, -0.031461, 0.086264, 0.0015},
		{"bonds", func(p *economy.Path, m int) float64 { return change(p.Bonds, m) }, bonds, 0, 0.001},
	} {
		mean, sd := stat.MeanStdDev(late(c.figure), nil)
		if math.Abs(mean-c.mean) > c.within || c.sd > 0 && math.Abs(sd-c.sd) > c.within {
			t.Errorf("%s: mean %.4f and sd %.4f, want %.4f and %.4f", c.name, mean, sd, c.mean, c.sd)
		}
	}
}

// Were the year's return spread evenly, its first month would give it away.
func TestMonthsOfStocksAreLikeARandomWalk(t *testing.T) {
	month := func(back int) []float64 {
		return late(func(p *economy.Path, m int) float64 { return math.Log(p.Stocks[m-back] / p.Stocks[m-back-1]) })
	}
	first, second := month(11), month(10)
	if sd := stat.StdDev(first, nil) * math.Sqrt(12); math.Abs(sd-0.112) > 0.003 {
		t.Errorf("monthly returns have a yearly volatility of %.4f, want 0.112", sd)
	}
	if r := stat.Correlation(first, second, nil); math.Abs(r) > 0.02 {
		t.Errorf("two months of a year have a correlation of %.3f", r)
	}
}

func TestCurveStartsTodayAndMovesEveryMonth(t *testing.T) {
	g, p := supa.New(), economy.NewPath(24, economy.Curves)
	g.Generate(p, 1, 0)
	if p.Curves[0] != g.Traits().Today {
		t.Errorf("the path starts from %v, not %v", p.Curves[0], g.Traits().Today)
	}
	for month := 1; month <= p.Months; month++ {
		if p.Curves[month] == p.Curves[month-1] {
			t.Errorf("the curve stands still in month %d", month)
		}
	}
}
