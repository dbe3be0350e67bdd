package macro

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/internal/check"
	"github.com/outlast/outlast/engine/internal/quantile"
)

// These tests hold the model to what Moore and Pedersen (2014) say of theirs.

// spell is a whole expansion or contraction: months from up to, but not including, to.
type spell struct {
	path     *economy.Path
	from, to int
	phase    int
}

// eachSpell visits the phases that begin in years 20 to 70 of many futures.
func eachSpell(t *testing.T, visit func(spell)) {
	slow(t)
	g, p := generator(t, Outlook{Curve: curve2024}), economy.NewPath(1200, economy.Standard|economy.Cycle)
	for i := range 500 {
		g.Generate(p, 1, i)
		for from := 240; from < 840; from++ {
			if p.Contraction[from] == p.Contraction[from-1] {
				continue
			}
			s := spell{path: p, from: from, to: from + slices.Index(p.Contraction[from:], !p.Contraction[from])}
			if p.Contraction[from] {
				s.phase = contraction
			}
			visit(s)
		}
	}
}

func TestPhasesLastAsLongAsTheNBERs(t *testing.T) {
	var lengths [2][]float64
	eachSpell(t, func(s spell) { lengths[s.phase] = append(lengths[s.phase], float64(s.to-s.from)) })
	check.Figure(t, "mean expansion", stat.Mean(lengths[expansion], nil), 58.4, 1.5)
	check.Figure(t, "its sd", stat.StdDev(lengths[expansion], nil), 35, 1.5)
	check.Figure(t, "mean contraction", stat.Mean(lengths[contraction], nil), 11.1, 0.2)
	check.Figure(t, "its sd", stat.StdDev(lengths[contraction], nil), 3.9, 0.2)

	// Renewal theory: a phase met at random has (μ² + σ²)/2μ left.
	first := collect(generator(t, Outlook{Curve: curve2024}), 4000, 300, economy.Cycle, func(p *economy.Path) float64 {
		return float64(slices.Index(p.Contraction, true) - 1)
	})
	check.Figure(t, "months to the first contraction", stat.Mean(first, nil), (58.4*58.4+35*35)/(2*58.4), 1.5)
}

func TestStocksLoseInContractionsAndSwingMore(t *testing.T) {
	var returns [2][]float64
	eachSpell(t, func(s spell) {
		for m := s.from; m < s.to; m++ {
			returns[s.phase] = append(returns[s.phase], math.Log(s.path.Stocks[m]/s.path.Stocks[m-1]))
		}
	})
	up, calm := stat.MeanStdDev(returns[expansion], nil)
	down, stormy := stat.MeanStdDev(returns[contraction], nil)
	t.Logf("a year: %.3f ± %.3f in expansions, %.3f ± %.3f in contractions", 12*up, calm*math.Sqrt(12), 12*down, stormy*math.Sqrt(12))
	if 12*up < 0.08 || 12*down > -0.05 || stormy < 1.1*calm {
		t.Error("contractions should bring losses and more volatility")
	}
}

func TestTheCurveSlopesUpAndIsSteepestLateInContractions(t *testing.T) {
	var curves [9][]float64
	var slopes [6][]float64 // by third of an expansion, then of a contraction
	eachSpell(t, func(s spell) {
		for m := s.from; m < s.to; m++ {
			curve, stage := s.path.Curves[m], 3*s.phase+3*(m-s.from)/(s.to-s.from)
			slopes[stage] = append(slopes[stage], curve[economy.TenYears]-curve[economy.ThreeMonths])
			for tenor, yield := range curve {
				curves[tenor] = append(curves[tenor], yield)
			}
		}
	})
	means := func(samples [][]float64) (all []float64) {
		for _, sample := range samples {
			all = append(all, 100*stat.Mean(sample, nil))
		}
		return all
	}
	curve, slope := means(curves[:]), means(slopes[:])
	t.Logf("average curve %.2f; slope by stage %.2f", curve, slope)
	if !slices.IsSorted(curve[:economy.ThirtyYears]) || curve[economy.ThirtyYears] >= curve[economy.ThirtyYears-1] {
		t.Error("the average curve should rise to 20 years, and convexity then bend it down")
	}
	if slices.Max(slope) != slope[5] || slices.Min(slope) != min(slope[1], slope[2]) {
		t.Error("the curve should be steepest late in contractions, and flattest well into expansions")
	}
}

func TestVolatilityIsNear16PercentAndFallsWithTheHorizon(t *testing.T) {
	slow(t)
	g := generator(t, Outlook{Curve: curve2024})
	var volatility []float64
	for _, years := range []int{30, 20, 10, 5, 1} {
		volatility = append(volatility, stockVolatility(g, years))
	}
	t.Logf("over 30, 20, 10, 5 and 1 years: %.3f", volatility)
	check.Figure(t, "the first year's volatility", volatility[4], 0.16, 0.015)
	later := collect(g, 3000, 252, economy.Stocks, func(p *economy.Path) float64 { return math.Log(p.Stocks[252] / p.Stocks[240]) })
	check.Figure(t, "the 21st year's", stat.StdDev(later, nil), 0.16, 0.015)
	if !slices.IsSorted(volatility) || volatility[1] >= 0.8*volatility[4] {
		t.Error("annualised volatility should fall, and be under 0.8 of the first year's by 20 years")
	}
}

func TestLongRunMeans(t *testing.T) {
	slow(t)
	g := generator(t, Outlook{Curve: curve2024})
	yearly := func(index func(p *economy.Path, month int) float64) float64 {
		logs := collect(g, 1000, 1200, economy.CPI|economy.Stocks, func(p *economy.Path) float64 { return math.Log(index(p, 1200) / index(p, 360)) })
		return math.Expm1(stat.Mean(logs, nil) / 70)
	}
	check.Figure(t, "inflation", yearly(func(p *economy.Path, m int) float64 { return p.CPI[m] }), 0.03, 0.0005)
	check.Figure(t, "real return", yearly(func(p *economy.Path, m int) float64 { return p.Stocks[m] / p.CPI[m] }), 0.065, 0.002)
	check.Figure(t, "real return as stated", StockReturn(), 0.065, 0.0005)
}

func TestFrom2013(t *testing.T) {
	slow(t)
	g := generator(t, Outlook{Curve: curve2013})
	// Page 50: the 10-year yield drifts up by about a point by 2017.
	rise := collect(g, 2000, 48, economy.Curves, func(p *economy.Path) float64 { return p.Curves[48].At(10) - p.Curves[0].At(10) })
	check.Figure(t, "rise in the 10-year yield", stat.Mean(rise, nil), 0.01, 0.0025)
	// Page 41: the matched models' 20-year returns are centred on 7%.
	returns := collect(g, 2000, 240, economy.Stocks, func(p *economy.Path) float64 { return math.Pow(p.Stocks[240], 0.05) - 1 })
	check.Figure(t, "median 20-year return", quantile.Of(returns, 0.5), 0.07, 0.005)
	// Table 3.2, year 40.
	ratios := overMedian(collect(g, 4000, 480, economy.Standard&^economy.Curves, targetDateBalance))
	for i, want := range []float64{0.53, 0.63, 1.71, 2.28} {
		check.Figure(t, "the saver's percentile over the median", ratios[i], want, 0.15*want)
	}
}
