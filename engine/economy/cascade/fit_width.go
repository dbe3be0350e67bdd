package cascade

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/outlast/outlast/engine/economy"
)

// widenShape scales up the shocks to slope and curvature until the 10-year yield is
// as uncertain a year ahead as a forecast of no change has been wrong.
//
// Monthly regressions get a month's move right, but credit part of a year's to a
// pull towards the sample's average curve. Out of sample that pull forecasts no
// better than no change does, so it earns no narrower a band.
func (f *fitter) widenShape(w window) {
	yields := f.yields(economy.TenYears)
	changes := w.of(yields.each(func(t int) float64 { return yields[t] - yields.at(t-12) }))
	changes = slices.DeleteFunc(changes, math.IsNaN)
	observed := floats.Dot(changes, changes) / float64(len(changes))

	without := f.Calibration
	without.Shape.scale(0)
	rest := without.yearsVariance()
	own := f.Calibration.yearsVariance() - rest
	widening := Estimate{Name: "Shock variance is then multiplied by", Value: max((observed-rest)/own, 1)}
	if widening.Value > 1 {
		// A mean square of overlapping yearly changes rests on one separate value in 8 months.
		widening.Error = observed / own * math.Sqrt(2*8/float64(len(changes)))
	}
	f.Calibration.Shape.scale(widening.Value)
	for i := len(f.Equations) - 2; i < len(f.Equations); i++ {
		f.Equations[i].Estimates = append(f.Equations[i].Estimates, widening)
	}
}

// scale multiplies the covariance of the two factors' shocks.
func (s *Shape) scale(by float64) {
	s.Slope.Variance, s.Curvature.Variance, s.Covariance = by*s.Slope.Variance, by*s.Curvature.Variance, by*s.Covariance
}

// yearsVariance is that of the transformed 10-year yield a year after an ordinary month.
func (c Calibration) yearsVariance() float64 {
	c.ShortRate.LastSD = math.Sqrt(c.ShortRate.Variance.longRun())
	c.ShortRate.LastShock = c.ShortRate.LastSD
	f, yields := future{Calibration: &c}, make([]float64, fittingFutures)
	for i := range yields {
		f.reset(0, i, 12)
		f.simulateInflation()
		f.simulateShortRate()
		f.simulateShape()
		yields[i] = f.level[12] + (f.slope[12]-f.curvature[12])/2
	}
	return stat.Variance(yields, nil)
}
