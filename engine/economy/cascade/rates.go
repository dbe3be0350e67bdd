package cascade

import (
	"math"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/internal/accrue"
	"github.com/outlast/outlast/engine/internal/vector"
)

const (
	// Below lowYield the model works on the yield's logarithm, which keeps
	// simulated yields above zero.
	lowYield    = 0.005
	logLowYield = -math.Ln2 - 2*math.Ln10
	// leastYield stands in for an observed yield of zero, which has no logarithm.
	leastYield = 0.0001
	// mostYield caps simulated yields. The published short rate's variance is
	// nearly integrated, and without a cap a few paths pass 100%.
	mostYield = 0.20
)

// transform is r̃: the yield r above r̄, and r̄ + r̄·ln(r/r̄) below it.
func transform(yield float64) float64 {
	if yield > lowYield {
		return yield
	}
	return lowYield + lowYield*math.Log(max(yield, leastYield)/lowYield)
}

// quote undoes transform and applies the cap. The two may be the same slice.
func quote(yields, transformed []float64) {
	yields = yields[:len(transformed)]
	for t := 0; t < len(transformed); {
		for ; t < len(transformed) && transformed[t] > lowYield; t++ {
			yields[t] = transformed[t]
			if yields[t] > mostYield {
				yields[t] = mostYield
			}
		}
		// Low yields come in long spells, which can share one call.
		start := t
		for ; t < len(transformed) && !(transformed[t] > lowYield); t++ {
			yields[t] = transformed[t]*(1/lowYield) + (logLowYield - 1)
		}
		vector.Exp(yields[start:t], yields[start:t])
	}
}

func factors(c economy.Curve) (slope, curvature float64) {
	short, ten, thirty := transform(c[economy.ThreeMonths]), transform(c[economy.TenYears]), transform(c[economy.ThirtyYears])
	return thirty - short, short + thirty - 2*ten
}

// simulateShocks turns the standard normal numbers in z into the shocks ε.
func (r ShortRate) simulateShocks(z []float64) {
	omega, alpha, beta := r.Variance.Omega, r.Variance.Alpha, r.Variance.Beta
	variance := r.Variance.next(r.LastSD*r.LastSD, r.LastShock*r.LastShock)
	for t, x := range z {
		// In this form the next variance need not wait for the square root.
		square := x * x
		z[t] = math.Copysign(math.Sqrt(variance*square), x)
		variance = omega + variance*(beta+alpha*square)
	}
}

func (f *future) simulateShortRate() {
	n := len(f.level)
	r, level, realLevel, inflation, trend := f.ShortRate, f.level, f.realLevel[:n], f.inflation[:n], f.trend[:n]
	f.drawShocks(level, rateStream)
	r.simulateShocks(level[1:])
	inertia, attention, expected := f.Trend.Inertia, 12*(1-f.Trend.Inertia), 12*f.Trend.LastExpected
	level[0] = transform(f.Curve[economy.ThreeMonths])
	realLevel[0] = level[0] - expected
	deviation, lastShock := realLevel[0]-r.Mean-r.Inflation*(inflation[0]-trend[0]), r.LastShock
	for t := 1; t < n; t++ {
		shock := level[t]
		deviation, lastShock = r.AR*deviation+(r.MA*lastShock+shock), shock
		expected = inertia*expected + attention*trend[t]
		realLevel[t] = r.Mean + r.Inflation*(inflation[t]-trend[t]) + deviation
		level[t] = realLevel[t] + expected
	}
	quote(f.shortRate, level)
	f.shortRate[0] = f.Curve[economy.ThreeMonths]
}

// news is what the factor takes from the real level, and from the month's changes in
// that, in expected inflation and in the trend, all as yearly rates.
func (f *Factor) news(level, change, expected, trend float64) float64 {
	return f.Constant + f.Level*level + f.Change*change + (f.Expected*expected + f.Trend*trend)
}

func (f *future) simulateShape() {
	s, c := f.Shape.Slope, f.Shape.Curvature
	// The Cholesky factor of the shocks' covariance.
	slopeSD, shared := math.Sqrt(s.Variance), 0.0
	if slopeSD > 0 {
		shared = f.Shape.Covariance / slopeSD
	}
	own := math.Sqrt(max(c.Variance-shared*shared, 0))

	level, slopes, curvatures := f.realLevel[:len(f.level)], f.slope[:len(f.level)], f.curvature[:len(f.level)]
	f.drawShocks(slopes, slopeStream)
	f.drawShocks(curvatures, curvatureStream)
	slope, curvature := factors(f.Curve)
	slopes[0], curvatures[0] = slope, curvature
	for t := 1; t < len(level); t++ {
		change := level[t] - level[t-1]
		expected, trend := f.level[t]-f.level[t-1]-change, 12*(f.trend[t]-f.trend[t-1])
		slopeNews := s.news(level[t], change, expected, trend) + slopeSD*slopes[t]
		curvatureNews := c.news(level[t], change, expected, trend) + shared*slopes[t] + own*curvatures[t]
		slope, curvature = slopeNews+s.Slope*slope+s.Curvature*curvature, curvatureNews+c.Slope*slope+c.Curvature*curvature
		slopes[t], curvatures[t] = slope, curvature
	}
}

// fillYields writes one tenor's yield today, and after every so many months.
func (f *future) fillYields(yields []float64, tenor, every int) {
	weights := f.Shape.Loadings[tenor]
	onLevel, onSlope, onCurvature := weights[0], weights[1], weights[2]
	level, slope, curvature, faded := f.level, f.slope[:len(f.level)], f.curvature[:len(f.level)], f.faded[:len(f.level)]
	unexplained := transform(f.Curve[tenor]) - (onLevel*level[0] + onSlope*slope[0] + onCurvature*curvature[0])
	for k := range yields {
		t := k * every
		yields[k] = onLevel*level[t] + onSlope*slope[t] + onCurvature*curvature[t] + unexplained*faded[t]
	}
	quote(yields, yields)
	yields[0] = f.Curve[tenor]
}

func (f *future) fillBonds(index []float64) {
	if index != nil {
		f.fillYields(f.scratch, economy.TenYears, 1)
		accrue.RollBonds(index, f.scratch)
	}
}

func (f *future) fillCurves(p *economy.Path) {
	if p.Curves == nil {
		return
	}
	every := 1
	if p.YearlyCurves {
		every = 12
	}
	yields := f.scratch[:p.Months/every+1]
	for tenor := range f.Curve {
		f.fillYields(yields, tenor, every)
		for k, yield := range yields {
			p.Curves[k*every][tenor] = yield
		}
	}
}
