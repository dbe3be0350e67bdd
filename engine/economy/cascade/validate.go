package cascade

import (
	"fmt"
	"math"

	"github.com/outlast/outlast/engine/economy"
)

// Validate reports the first parameter, by its JSON name, with which the
// cascade would not settle down or would not stay finite.
func (c Calibration) Validate() error {
	var v validator
	for i, yield := range c.Curve {
		v.between(fmt.Sprintf("curve at %g years", economy.Tenors()[i]), yield, 0, mostYield)
	}
	v.trend(c.Trend)
	v.arma("inflation", c.Inflation)
	v.arma("medical", c.Medical)
	v.wages(c.Wages)
	v.shortRate(c.ShortRate)
	v.shape(c.Shape)
	v.stocks(c.Stocks)
	return v.err
}

// mostPersistence is the closest that a process may come to a unit root.
const mostPersistence = 0.99999

// leastSkew is too little to matter, and enough to divide by.
const leastSkew = 0.001

// validator keeps the first fault it is shown.
type validator struct{ err error }

func (v *validator) between(name string, x, low, high float64) {
	if v.err == nil && (x < low || x > high || math.IsNaN(x)) {
		v.err = fmt.Errorf("%s is %g, and must be from %g to %g", name, x, low, high)
	}
}

func (v *validator) within(name string, x, size float64) { v.between(name, x, -size, size) }

func (v *validator) trend(t Trend) {
	v.within("trend.mean", t.Mean, 0.05)
	v.between("trend.ar", t.AR, 0, mostPersistence)
	v.between("trend.variance", t.Variance, 0, 0.001*(1-t.AR))
	v.between("trend.inertia", t.Inertia, 0, mostPersistence)
	v.within("trend.last", t.Last, 0.05)
	v.between("trend.last_sd", t.LastSD, 0, 0.05)
	v.within("trend.last_expected", t.LastExpected, 0.05)
	if t.Skew != 0 {
		v.between("trend.skew", t.Skew, leastSkew, 1e5)
	}
	v.within("trend.offset", t.Offset, 0.05)
	v.within("trend.passing", t.Passing, 0.05)
}

func (v *validator) arma(name string, a ARMA) {
	v.within(name+".mean", a.Mean, 0.05)
	v.within(name+".ar", a.AR, mostPersistence)
	v.within(name+".ma", a.MA, 1)
	v.between(name+".variance", a.Variance, 0, 0.001)
	v.within(name+".last", a.Last, 0.2)
	v.within(name+".last_shock", a.LastShock, 0.2)
}

func (v *validator) garch(name string, g GARCH) {
	v.between(name+".omega", g.Omega, 0, 0.05)
	v.between(name+".alpha", g.Alpha, 0, 1)
	v.between(name+".beta", g.Beta, 0, 1)
	v.between(name+".alpha + beta", g.Alpha+g.Beta, 0, mostPersistence)
}

func (v *validator) wages(w Wages) {
	v.within("wages.mean", w.Mean, 0.5)
	v.within("wages.inflation", w.Inflation, 5)
	v.within("wages.ar", w.AR, mostPersistence)
	v.between("wages.variance", w.Variance, 0, 0.05)
	v.within("wages.last", w.Last, 1)
	v.within("wages.last_inflation", w.LastInflation, 1)
}

func (v *validator) shortRate(r ShortRate) {
	v.within("short_rate.mean", r.Mean, 0.5)
	v.within("short_rate.inflation", r.Inflation, 24)
	v.within("short_rate.ar", r.AR, mostPersistence)
	v.within("short_rate.ma", r.MA, 1)
	v.garch("short_rate.variance", r.Variance)
	v.within("short_rate.last_shock", r.LastShock, 0.2)
	v.between("short_rate.last_sd", r.LastSD, 0, 0.2)
}

func (v *validator) factor(name string, f Factor) {
	v.within(name+".constant", f.Constant, 0.2)
	v.within(name+".slope", f.Slope, 5)
	v.within(name+".curvature", f.Curvature, 5)
	v.within(name+".level", f.Level, 5)
	v.within(name+".change", f.Change, 5)
	v.within(name+".expected", f.Expected, 5)
	v.within(name+".trend", f.Trend, 5)
	v.between(name+".variance", f.Variance, 0, 0.01)
}

func (v *validator) shape(s Shape) {
	v.factor("shape.slope", s.Slope)
	v.factor("shape.curvature", s.Curvature)
	v.within("shape.covariance", s.Covariance, math.Sqrt(s.Slope.Variance*s.Curvature.Variance))
	v.between("the persistence of shape.slope and shape.curvature", s.persistence(), 0, mostPersistence)
	v.between("shape.fade", s.Fade, 0, mostPersistence)
	v.between("shape.hold", s.Hold, 0, mostHold)
	for i, weights := range s.Loadings {
		name := fmt.Sprintf("shape.loadings[%d]", i)
		v.between(name+"[0]", weights[0], 0.5, 1.5)
		v.within(name+"[1]", weights[1], 5)
		v.within(name+"[2]", weights[2], 5)
	}
}

// persistence is the size of the autoregression's largest eigenvalue.
func (s Shape) persistence() float64 {
	half := (s.Slope.Slope + s.Curvature.Curvature) / 2
	determinant := s.Slope.Slope*s.Curvature.Curvature - s.Slope.Curvature*s.Curvature.Slope
	if half*half < determinant {
		return math.Sqrt(determinant)
	}
	return math.Abs(half) + math.Sqrt(half*half-determinant)
}

func (v *validator) stocks(s Stocks) {
	v.within("stocks.mean", s.Mean, 0.05)
	v.between("stocks.mean_sd", s.MeanSD, 0, 0.01)
	v.within("stocks.inflation", s.Inflation, 10)
	v.within("stocks.short_rate", s.ShortRate, 1)
	v.garch("stocks.calm.variance", s.Calm.Variance)
	v.garch("stocks.turbulent.variance", s.Turbulent.Variance)
	v.between("stocks.calm.calm_next", s.Calm.CalmNext, 0, mostPersistence)
	v.between("stocks.turbulent.calm_next", s.Turbulent.CalmNext, 0, 1)
}
