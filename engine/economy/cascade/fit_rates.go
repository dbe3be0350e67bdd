package cascade

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/internal/estimate"
)

func (f *fitter) yields(tenor int) series {
	return f.series(func(o Observation) float64 { return transform(o.Yields[tenor]) })
}

// expectation is e at a given inertia. Yields are published before prices are,
// so in the last months it stands still.
func (f *fitter) expectation(inertia float64) series {
	expected := math.NaN()
	return f.trend.each(func(t int) float64 {
		switch trend := f.trend[t]; {
		case !known(expected):
			expected = trend
		case known(trend):
			expected = inertia*expected + (1-inertia)*trend
		}
		return expected
	})
}

func (f *fitter) realLevel(inertia float64) series {
	level, expected := f.yields(economy.ThreeMonths), f.expectation(inertia)
	return level.each(func(t int) float64 { return level[t] - 12*expected[t] })
}

// The inertias tried: from a half-life of five months to one of nearly six years.
const (
	leastInertia = 0.88
	inertiaStep  = 0.01
	inertias     = 12
)

// fitShortRate finds the inertia by trying each in turn. It takes the mean and the
// long-run variance from the sample: a series this persistent tells the likelihood
// almost nothing of either, and decades of simulation depend on both.
func (f *fitter) fitShortRate() error {
	w, err := f.window(f.since(), 1, f.yields(economy.ThreeMonths), f.surprise)
	if err != nil {
		return err
	}
	var fits [inertias]estimate.Result
	var means, scores [inertias]float64
	for i := range fits {
		deviations := w.of(f.realLevel(leastInertia + float64(i)*inertiaStep))
		means[i] = stat.Mean(deviations, nil)
		floats.AddConst(-means[i], deviations)
		if fits[i], err = estimate.TargetedGARCH(deviations, w.of(f.surprise)); err != nil {
			return err
		}
		scores[i] = fits[i].LogLikelihood
	}
	best := floats.MaxIdx(scores[:])
	r, inertia := fits[best], leastInertia+float64(best)*inertiaStep
	v, last, expected := r.Values, len(r.Shocks)-1, f.expectation(inertia)
	f.Calibration.Trend.Inertia, f.Calibration.Trend.LastExpected = inertia, expected[len(expected)-1]
	f.Calibration.ShortRate = ShortRate{
		Mean: means[best], Inflation: v[0], AR: v[1], MA: v[2], Variance: GARCH{v[3], v[4], v[5]},
		LastShock: r.Shocks[last], LastSD: r.SDs[last],
	}

	inertiaError := 0.0
	if best > 0 && best < inertias-1 {
		inertiaError = inertiaStep / math.Sqrt(2*scores[best]-scores[best-1]-scores[best+1])
	}
	meanError := stat.StdErr(stat.StdDev(r.Shocks, nil), float64(len(r.Shocks))) * (1 + v[2]) / (1 - v[1])
	r.Values, r.Errors = append([]float64{inertia, means[best]}, v...), append([]float64{inertiaError, meanError}, r.Errors...)
	r.AIC += 2 * 3 // for those two and the long-run variance
	f.report("Short rate", w, r, "Inertia of expected inflation λ", "Mean above expected inflation μ", "On inflation's surprise γ",
		"Persistence φ", "Echo of the last shock θ", "Variance: base ω", "Variance: reaction α", "Variance: memory β")
	return nil
}

const (
	// residualFade leaves 28% of a yield's starting residual after a year, and 8% after two.
	residualFade = 0.9
	// driftHold holds back 78% of long yields' drift after a year, 30% after five and 9%
	// after ten. It is a judgement, not an estimate.
	driftHold = 0.98
)

func (f *fitter) fitShape() error {
	level, realLevel := f.yields(economy.ThreeMonths), f.realLevel(f.Calibration.Trend.Inertia)
	slope := f.series(func(o Observation) float64 { slope, _ := factors(o.Yields); return slope })
	curvature := f.series(func(o Observation) float64 { _, curvature := factors(o.Yields); return curvature })
	lastSlope, lastCurvature, change := slope.lagged(), curvature.lagged(), realLevel.minus(realLevel.lagged())
	yearlyChange := func(s series) series { return s.each(func(t int) float64 { return 12 * (s[t] - s.at(t-1)) }) }
	expected, trend := yearlyChange(f.expectation(f.Calibration.Trend.Inertia)), yearlyChange(f.trend)
	w, err := f.window(f.since(), 1, curvature, lastCurvature, change, trend)
	if err != nil {
		return err
	}
	shape := &f.Calibration.Shape
	var shocks [2][]float64
	for i, factor := range []struct {
		name   string
		series series
		fitted *Factor
	}{{"Slope of the curve", slope, &shape.Slope}, {"Curvature of the curve", curvature, &shape.Curvature}} {
		r, err := estimate.Regress(w.of(factor.series), w.ones(), w.of(lastSlope), w.of(lastCurvature),
			w.of(realLevel), w.of(change), w.of(expected), w.of(trend))
		if err != nil {
			return err
		}
		f.report(factor.name, w, r, "Constant c", "On the last slope", "On the last curvature", "On the real short rate b", "On its change g",
			"On the change in expected inflation k", "On the change in the trend n", "Shock variance")
		v := r.Values
		*factor.fitted, shocks[i] = Factor{
			Constant: v[0], Slope: v[1], Curvature: v[2], Level: v[3], Change: v[4], Expected: v[5], Trend: v[6], Variance: v[7],
		}, r.Shocks
	}
	shape.Covariance = stat.Correlation(shocks[0], shocks[1], nil) * math.Sqrt(shape.Slope.Variance*shape.Curvature.Variance)
	shape.Fade, shape.Hold = residualFade, driftHold
	f.widenShape(w)
	return f.fitLoadings(w, level, slope, curvature)
}

func (f *fitter) fitLoadings(w window, level, slope, curvature series) error {
	loadings := &f.Calibration.Shape.Loadings
	// These three define the factors.
	loadings[economy.ThreeMonths], loadings[economy.TenYears], loadings[economy.ThirtyYears] = [3]float64{1, 0, 0}, [3]float64{1, 0.5, -0.5}, [3]float64{1, 1, 0}
	for tenor, years := range economy.Tenors() {
		if loadings[tenor] != [3]float64{} {
			continue
		}
		// The order of months does not matter here, so gaps are simply left out.
		var y, onLevel, onSlope, onCurvature []float64
		yields, used := f.yields(tenor), window{from: w.to}
		for t := w.from; t <= w.to; t++ {
			if known(yields[t]) {
				y, onLevel, onSlope, onCurvature = append(y, yields[t]), append(onLevel, level[t]), append(onSlope, slope[t]), append(onCurvature, curvature[t])
				used.from, used.to = min(used.from, t), t
			}
		}
		r, err := estimate.Regress(y, onLevel, onSlope, onCurvature)
		if err != nil {
			return fmt.Errorf("the %g-year yield: %w", years, err)
		}
		f.report(fmt.Sprintf("%g-year yield", years), used, r, "On the level", "On the slope", "On the curvature")
		loadings[tenor] = [3]float64(r.Values)
	}
	return nil
}
