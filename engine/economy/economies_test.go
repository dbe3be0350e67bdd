package economy_test

import (
	"runtime"
	"testing"
	"time"

	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/bootstrap"
	"github.com/outlast/outlast/engine/economy/cascade"
	"github.com/outlast/outlast/engine/economy/history"
	"github.com/outlast/outlast/engine/economy/internal/contract"
	"github.com/outlast/outlast/engine/economy/macro"
	"github.com/outlast/outlast/engine/economy/moments"
	"github.com/outlast/outlast/engine/economy/normal"
	"github.com/outlast/outlast/engine/economy/stress"
	"github.com/outlast/outlast/engine/economy/supa"
	"github.com/outlast/outlast/engine/internal/check"
	"github.com/outlast/outlast/engine/internal/quantile"
)

type named struct {
	name string
	economy.Generator
}

// generators lists every model, the cascade first. A new one adds a line here.
func generators() []named {
	library := check.Must(data.NewLibrary())
	fit, record := library.DefaultCalibration().Cascade, library.Record()
	return []named{
		{"cascade", check.Must(cascade.New(fit))},
		{"history", check.Must(history.New(record, record.Last(), fit.Curve))},
		{"bootstrap", check.Must(bootstrap.New(record, 4, fit.Curve))},
		{"normal", check.Must(normal.New(moments.Of(record.Changes()), fit.Curve))},
		{"macro", check.Must(macro.New(macro.Outlook{Curve: fit.Curve}))},
		{"supa", supa.New()},
	}
}

// matchedTo gives the two models that can be matched to g, and g's moments.
func matchedTo(tb testing.TB, g economy.Generator) ([]named, moments.Moments) {
	tb.Helper()
	target := check.Must(moments.Measure(tb.Context(), economy.Sample{Generator: g, Paths: 1000}))
	return []named{
		{"matched bootstrap", check.Must(bootstrap.Matched(check.Must(data.NewLibrary()).Record(), 4, target, g.Traits().Today))},
		{"matched normal", check.Must(normal.Matched(target, g.Traits().Today))},
	}, target
}

func TestEveryGeneratorKeepsTheContract(t *testing.T) {
	all := generators()
	matched, _ := matchedTo(t, all[0])
	worst := stress.Crash(0.4)(stress.LowReturns(0.02)(stress.Inflation([]float64{0.06, 0.12})(supa.New())))
	for _, g := range append(append(all, matched...), named{"stressed", worst}) {
		t.Run(g.name, func(t *testing.T) { contract.Test(t, g) })
	}
}

func TestCoresChangeNothing(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, g := range generators() {
		measure := func(cores int) moments.Moments {
			runtime.GOMAXPROCS(cores)
			return check.Must(moments.Measure(t.Context(), economy.Sample{Generator: g, Seed: 3, Paths: 600}))
		}
		if measure(1) != measure(5) {
			t.Errorf("%s has other moments on five cores than on one", g.name)
		}
	}
}

// BenchmarkAgainstCascade reports each generator's cost over the cascade's, for
// what a plan asks for and for everything. It is the median over paths, which
// a busy machine hardly moves. The target is at most 3.
func BenchmarkAgainstCascade(b *testing.B) {
	all := generators()
	matched, _ := matchedTo(b, all[0])
	const plan = economy.CPI | economy.Medical | economy.Stocks | economy.Bonds
	for _, g := range append(all[1:], matched...) {
		b.Run(g.name, func(b *testing.B) {
			paths := [2]*economy.Path{economy.NewPath(600, plan), economy.NewPath(600, economy.Standard)}
			var ratios [2][]float64
			for i := 0; b.Loop(); i++ {
				for k, p := range paths {
					start := time.Now()
					all[0].Generate(p, 1, i)
					middle := time.Now()
					g.Generate(p, 1, i)
					ratios[k] = append(ratios[k], float64(time.Since(middle))/float64(middle.Sub(start)))
				}
			}
			b.ReportMetric(quantile.Of(ratios[0], 0.5), "×cascade/plan")
			b.ReportMetric(quantile.Of(ratios[1], 0.5), "×cascade/all")
		})
	}
}
