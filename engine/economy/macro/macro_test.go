package macro

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/stat"
	"pgregory.net/rapid"

	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/cascade"
	"github.com/outlast/outlast/engine/economy/internal/contract"
	"github.com/outlast/outlast/engine/internal/accrue"
	"github.com/outlast/outlast/engine/internal/check"
	"github.com/outlast/outlast/engine/internal/quantile"
)

func TestContract(t *testing.T) { contract.Test(t, generator(t, Outlook{Curve: curve2024})) }

func TestAnyOutlookStartsFromItsCurveAndStaysInBounds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		o := Outlook{
			Curve:       economy.Curve(rapid.SliceOfN(rapid.Float64Range(0, 0.2), 9, 9).Draw(t, "curve")),
			Inflation:   rapid.Ptr(rapid.Float64Range(-0.05, 0.2), true).Draw(t, "inflation"),
			StockReturn: rapid.Ptr(rapid.Float64Range(-0.2, 0.3), true).Draw(t, "stock return"),
		}
		g, err := New(o)
		if err != nil {
			t.Fatal(err)
		}
		p := economy.NewPath(600, economy.Standard)
		g.Generate(p, 1, rapid.IntRange(0, 1e6).Draw(t, "path"))
		if p.Curves[0] != o.Curve || g.Traits().Today != o.Curve {
			t.Fatalf("month 0 is %v", p.Curves[0])
		}
		for m := 1; m <= p.Months; m++ {
			before, after := p.Curves[m-1], p.Curves[m]
			if !(slices.Min(after[:]) >= 0 && slices.Max(after[:]) <= mostYield && p.Stocks[m] > 0) || math.IsInf(p.Stocks[m], 0) {
				t.Fatalf("month %d: curve %v, stocks %g", m, after, p.Stocks[m])
			}
			cash, bonds := accrue.CashReturn(before.At(0.25)), accrue.BondReturn(before.At(10), after.At(10))
			if math.Abs(p.Cash[m]/p.Cash[m-1]-cash) > 1e-12 || math.Abs(p.Bonds[m]/p.Bonds[m-1]-bonds) > 1e-12 {
				t.Fatalf("month %d: returns are not those of the curves", m)
			}
		}
	})
}

func TestTheCurveLeavesTodayWithoutAJump(t *testing.T) {
	for _, curve := range []economy.Curve{curve2024, curve2013} {
		g := generator(t, Outlook{Curve: curve})
		for tenor := economy.ThreeMonths + 3; tenor < len(curve); tenor++ {
			yields := collect(g, 2000, 1, economy.Curves, func(p *economy.Path) float64 { return p.Curves[1][tenor] })
			check.Figure(t, "the mean yield in month 1", stat.Mean(yields, nil), curve[tenor], 0.0006)
		}
	}
}

func TestTheOutlookSetsInflationAndTheReturnOfStocks(t *testing.T) {
	slow(t)
	for _, curve := range []economy.Curve{curve2024, curve2013} {
		g := generator(t, Outlook{Curve: curve, Inflation: new(0.05), StockReturn: new(0.03), Medical: 0.01})
		yearly := func(index func(*economy.Path) float64) float64 {
			logs := collect(g, 1000, 480, economy.Standard&^economy.Curves, func(p *economy.Path) float64 { return math.Log(index(p)) })
			return math.Expm1(stat.Mean(logs, nil) / 40)
		}
		check.Figure(t, "inflation", yearly(func(p *economy.Path) float64 { return p.CPI[480] }), 0.05, 0.0006)
		check.Figure(t, "real return", yearly(func(p *economy.Path) float64 { return p.Stocks[480] / p.CPI[480] }), 0.03, 0.002)
		check.Figure(t, "medical margin", yearly(func(p *economy.Path) float64 { return p.Medical[480] / p.CPI[480] }), math.Expm1(0.01), 1e-9)
		check.Figure(t, "real wages", yearly(func(p *economy.Path) float64 { return p.Wages[480] / p.CPI[480] }), 0.01, 1e-9)
	}
}

func TestNewNamesTheFault(t *testing.T) {
	for name, o := range map[string]Outlook{
		"curve at 10 years": {Curve: economy.Curve{6: 3.84}},
		"inflation":         {Inflation: new(math.NaN())},
		"stock return":      {StockReturn: new(6.5)},
		"medical":           {Medical: math.Inf(1)},
	} {
		if _, err := New(o); err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("%s: got error %v", name, err)
		}
	}
}

// BenchmarkAgainstCascade makes paths of both models in turn, and compares the
// median times, which other work on the machine hardly moves.
func BenchmarkAgainstCascade(b *testing.B) {
	library, err := data.NewLibrary()
	if err != nil {
		b.Fatal(err)
	}
	baseline, err := cascade.New(library.DefaultCalibration().Cascade)
	if err != nil {
		b.Fatal(err)
	}
	const caseStudy = economy.CPI | economy.Medical | economy.Stocks
	for _, want := range []struct {
		name   string
		series economy.Series
	}{{"case-study", caseStudy}, {"balanced", caseStudy | economy.Bonds | economy.Cash}, {"all", economy.Standard}} {
		b.Run(want.name, func(b *testing.B) {
			generators, p := []economy.Generator{generator(b, Outlook{Curve: curve2024}), baseline}, economy.NewPath(720, want.series)
			var spent [2][]float64
			for i := 0; b.Loop(); i++ {
				for k, g := range generators {
					start := time.Now()
					g.Generate(p, 1, i)
					spent[k] = append(spent[k], time.Since(start).Seconds())
				}
			}
			b.ReportMetric(quantile.Of(spent[0], 0.5)/quantile.Of(spent[1], 0.5), "×cascade")
		})
	}
}

func Example() {
	generator, err := New(Outlook{Curve: economy.Curve{0.04, 0.04, 0.04, 0.04, 0.041, 0.042, 0.044, 0.048, 0.048}})
	if err != nil {
		fmt.Println(err)
		return
	}
	future := economy.NewPath(360, economy.Cycle)
	generator.Generate(future, 1, 0)
	fmt.Println("The first contraction begins in month", slices.Index(future.Contraction, true))
	// Output: The first contraction begins in month 81
}
