package cascade_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/cascade"
	"github.com/outlast/outlast/engine/economy/internal/contract"
	"github.com/outlast/outlast/engine/internal/accrue"
)

func library(tb testing.TB) *data.Library {
	tb.Helper()
	library, err := data.NewLibrary()
	if err != nil {
		tb.Fatal(err)
	}
	return library
}

func paper(tb testing.TB) cascade.Calibration {
	tb.Helper()
	c, _ := library(tb).Calibration("paper")
	return c.Cascade
}

func generator(tb rapid.TB, c cascade.Calibration) *cascade.Generator {
	tb.Helper()
	g, err := cascade.New(c)
	if err != nil {
		tb.Fatal(err)
	}
	return g
}

func TestContract(t *testing.T) {
	for _, c := range library(t).Calibrations() {
		t.Run(c.ID, func(t *testing.T) { contract.Test(t, generator(t, c.Cascade)) })
	}
}

func TestAnyCurveIsMonthZeroAndYieldsStayInBounds(t *testing.T) {
	calibrations := library(t).Calibrations()
	rapid.Check(t, func(t *rapid.T) {
		c := calibrations[rapid.IntRange(0, len(calibrations)-1).Draw(t, "calibration")].Cascade
		c.Curve = economy.Curve(rapid.SliceOfN(rapid.Float64Range(0, 0.2), 9, 9).Draw(t, "curve"))
		g, p := generator(t, c), economy.NewPath(600, economy.Curves)
		g.Generate(p, 1, rapid.IntRange(0, 1e6).Draw(t, "path"))
		if p.Curves[0] != c.Curve || g.Traits().Today != c.Curve {
			t.Fatalf("month 0 is %v", p.Curves[0])
		}
		for month, curve := range p.Curves {
			for _, yield := range curve {
				if math.IsNaN(yield) || yield < 0 || yield > 0.2 {
					t.Fatalf("month %d is %v", month, curve)
				}
			}
		}
	})
}

func TestBondsAndCashFollowTheCurves(t *testing.T) {
	p := economy.NewPath(360, economy.Standard)
	generator(t, paper(t)).Generate(p, 1, 0)
	for m := 1; m <= p.Months; m++ {
		before, after := p.Curves[m-1], p.Curves[m]
		cash, bonds := accrue.CashReturn(before.At(0.25)), accrue.BondReturn(before.At(10), after.At(10))
		if math.Abs(p.Cash[m]/p.Cash[m-1]-cash) > 1e-12 || math.Abs(p.Bonds[m]/p.Bonds[m-1]-bonds) > 1e-12 {
			t.Fatalf("month %d: returns are not those of the curves", m)
		}
	}
}

func TestNewNamesTheFaultyParameter(t *testing.T) {
	for name, spoil := range map[string]func(*cascade.Calibration){
		"curve at 10 years":                func(c *cascade.Calibration) { c.Curve[6] = 3.84 },
		"inflation.ar":                     func(c *cascade.Calibration) { c.Inflation.AR = 1 },
		"medical.variance":                 func(c *cascade.Calibration) { c.Medical.Variance = -1e-6 },
		"wages.mean":                       func(c *cascade.Calibration) { c.Wages.Mean = math.NaN() },
		"short_rate.variance.alpha + beta": func(c *cascade.Calibration) { c.ShortRate.Variance.Beta = 0.6 },
		"shape.covariance":                 func(c *cascade.Calibration) { c.Shape.Covariance = 1e-4 },
		"persistence of shape":             func(c *cascade.Calibration) { c.Shape.Slope.Slope = 1.2 },
		"shape.loadings[0]":                func(c *cascade.Calibration) { c.Shape.Loadings = [9][3]float64{} },
		"stocks.calm.calm_next":            func(c *cascade.Calibration) { c.Stocks.Calm.CalmNext = 96 },
	} {
		c := paper(t)
		spoil(&c)
		if _, err := cascade.New(c); err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("%s: got error %v", name, err)
		}
	}
}

func BenchmarkGenerate(b *testing.B) {
	const months, caseStudy = 720, economy.CPI | economy.Medical | economy.Stocks
	for _, c := range library(b).Calibrations() {
		for _, want := range []struct {
			name   string
			series economy.Series
		}{{"case-study", caseStudy}, {"balanced", caseStudy | economy.Bonds | economy.Cash}, {"all", economy.Standard}} {
			b.Run(c.ID+"/"+want.name, func(b *testing.B) {
				g, p := generator(b, c.Cascade), economy.NewPath(months, want.series)
				for i := 0; b.Loop(); i++ {
					g.Generate(p, 1, i)
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*months), "ns/month")
			})
		}
	}
}

func Example() {
	library, _ := data.NewLibrary()
	published, _ := library.Calibration("paper")
	generator, err := cascade.New(published.Cascade)
	if err != nil {
		fmt.Println(err)
		return
	}
	future := economy.NewPath(120, economy.CPI|economy.Stocks)
	generator.Generate(future, 1, 0)
	fmt.Printf("After ten years prices are %.2f times today's, and stocks %.2f.\n", future.CPI[120], future.Stocks[120])
	// Output: After ten years prices are 1.32 times today's, and stocks 3.74.
}
