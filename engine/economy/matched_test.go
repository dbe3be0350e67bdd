package economy_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/horizon"
	"github.com/outlast/outlast/engine/economy/moments"
	"github.com/outlast/outlast/engine/internal/accrue"
	"github.com/outlast/outlast/engine/internal/check"
)

// eachMatched visits the bootstrap and normal models, matched to each model that
// has moments of its own.
func eachMatched(t *testing.T, test func(t *testing.T, g economy.Generator, target moments.Moments)) {
	t.Helper()
	for _, source := range generators() {
		if source.name != "cascade" && source.name != "macro" && source.name != "supa" {
			continue
		}
		matched, target := matchedTo(t, source)
		for _, g := range matched {
			t.Run(g.name+" to "+source.name, func(t *testing.T) { test(t, g, target) })
		}
	}
}

func TestMatchedModelsHaveTheirTargetsMoments(t *testing.T) {
	eachMatched(t, func(t *testing.T, g economy.Generator, want moments.Moments) {
		got := check.Must(moments.Measure(t.Context(), economy.Sample{Generator: g, Seed: 5, Paths: 2000}))
		// 60,000 years, fewer in effect for a bootstrap's inflation, which runs in spells.
		for a := range moments.Count {
			if math.Abs(got.Mean[a]-want.Mean[a]) > 0.025*want.SD(a) {
				t.Errorf("series %d has mean %.4f, want %.4f", a, got.Mean[a], want.Mean[a])
			}
			if math.Abs(got.SD(a)/want.SD(a)-1) > 0.03 {
				t.Errorf("series %d has volatility %.4f, want %.4f", a, got.SD(a), want.SD(a))
			}
			for b := range a {
				if math.Abs(got.Correlation(a, b)-want.Correlation(a, b)) > 0.05 {
					t.Errorf("series %d and %d have correlation %.3f, want %.3f", a, b, got.Correlation(a, b), want.Correlation(a, b))
				}
			}
		}
	})
}

func TestMatchedStocksGrowNoSaferWithTime(t *testing.T) {
	eachMatched(t, func(t *testing.T, g economy.Generator, _ moments.Moments) {
		horizons := check.Must(horizon.Measure(t.Context(), economy.Sample{Generator: g, Seed: 5, Paths: 2000})).Horizons
		for _, h := range horizons {
			if ratio := h.Volatility / horizons[0].Volatility; math.Abs(ratio-1) > 0.1 {
				t.Errorf("volatility over %d years is %.2f of that over one", h.Years, ratio)
			}
		}
	})
}

// A fund that holds bonds against a liability like them should stay as well
// funded as it began. The liability here is repriced on the path's own curve.
func TestMatchedBondsHedgeALiabilityOnTheCurve(t *testing.T) {
	eachMatched(t, func(t *testing.T, g economy.Generator, _ moments.Moments) {
		p := economy.NewPath(120, economy.Bonds|economy.Curves)
		var bonds, gaps []float64
		for i := range 500 {
			g.Generate(p, 1, i)
			liability := 1.0
			for month := range p.Months {
				liability *= accrue.BondReturn(p.Curves[month][economy.TenYears], p.Curves[month+1][economy.TenYears])
			}
			bonds, gaps = append(bonds, math.Log(p.Bonds[120])), append(gaps, math.Log(p.Bonds[120]/liability))
		}
		mean, sd := stat.MeanStdDev(gaps, nil)
		if math.Abs(mean) > 0.03 || sd > 0.25*stat.StdDev(bonds, nil) {
			t.Errorf("after ten years the funded ratio is off by %.3f ± %.3f, while bonds vary by %.3f", mean, sd, stat.StdDev(bonds, nil))
		}
	})
}
