package estimate

import (
	"math"

	"gonum.org/v1/gonum/stat"
)

// garch decodes ω, α and β from three free coordinates: the long-run variance,
// as a log multiple of scale; α + β; and α's share of that.
func garch(scale float64, free []float64) []float64 {
	persistence := mostPersistence * share(free[1])
	alpha := persistence * share(free[2])
	return []float64{scale * math.Exp(free[0]) * (1 - persistence), alpha, persistence - alpha}
}

// settleOnBounds reports as 0, with no error, an α or β that has run down to it.
func (r Result) settleOnBounds(places ...int) {
	for _, i := range places {
		if i < len(r.Values) && r.Values[i] < 1e-5 {
			r.Values[i], r.Errors[i] = 0, 0
		}
	}
}

// TargetedGARCH fits a regression with ARMA(1,1)-GARCH(1,1) errors by maximum likelihood:
//
//	y = Σ β·x + d,  d = φ·d₋ + θ·ε₋ + ε,  ε ~ N(0, h),  h = ω + α·ε₋² + β·h₋
//
// Its values are each regression coefficient, then φ, θ, ω, α and β. The first
// observation is taken as given, with no shock, and h starts at the variance of
// the shocks of a first-order autoregression.
//
// The long-run variance ω/(1 − α − β) is held at that
// starting value (Engle and Mezrich, 1996). Left free, it can be a hundred times
// anything in the data, which a month's forecast never feels and a lifetime's does.
func TargetedGARCH(y []float64, regressors ...[]float64) (Result, error) {
	return fitGARCH(y, regressors, true)
}

func fitGARCH(y []float64, regressors [][]float64, targeted bool) (Result, error) {
	k := len(regressors)
	if err := checkData(k+6, y, regressors...); err != nil {
		return Result{}, err
	}
	mean, err := newLinear(y, regressors)
	if err != nil {
		return Result{}, err
	}
	d := make([]float64, len(y))
	for t := range d {
		d[t] = mean.residual(mean.centre, t)
	}
	plain, err := Regress(d[1:], d[:len(d)-1])
	if err != nil {
		return Result{}, err
	}
	ar, scale := math.Atanh(min(max(plain.Values[0], -0.99), 0.99)), stat.Variance(plain.Shocks, nil)
	start := func(ma, persistence, alphaShare float64) []float64 {
		free := []float64{ar, ma, 0, freeShare(persistence), freeShare(alphaShare)}
		if targeted {
			return append(free[:2], free[3:]...)
		}
		return free
	}
	result, err := likelihood{
		starts: mean.starts(start(0, 0.9, 0.1), start(0.3, 0.98, 0.4), start(-0.2, 0.5, 0.5)),
		decode: func(free []float64) []float64 {
			values, rest := mean.decode(free)
			variance := rest[2:]
			if targeted {
				variance = append([]float64{0}, variance...)
			}
			return append(append(values, stable(rest[0]), stable(rest[1])), garch(scale, variance)...)
		},
		filter: func(values []float64, r *record) (sum float64) {
			ar, ma, omega, alpha, beta := values[k], values[k+1], values[k+2], values[k+3], values[k+4]
			before, shock, variance := mean.residual(values, 0), 0.0, scale
			for t := 1; t < len(y); t++ {
				now := mean.residual(values, t)
				before, shock = now, now-ar*before-ma*shock
				sum += r.score(shock, variance)
				variance = omega + alpha*shock*shock + beta*variance
			}
			return sum
		},
	}.maximize()
	result.settleOnBounds(k+3, k+4)
	return result, err
}
