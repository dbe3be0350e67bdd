package estimate

import "math"

// ARMA fits a regression with ARMA(1,1) errors by exact maximum likelihood:
//
//	y = Σ β·x + d,  d = φ·d₋ + θ·ε₋ + ε,  ε ~ N(0, σ²)
//
// Its values are each β, then φ, θ and σ². The variance is divided by the
// observations less the coefficients.
func ARMA(y []float64, regressors ...[]float64) (Result, error) {
	return fitARMA(y, regressors, true)
}

// AR is ARMA without θ. Its values are each β, then φ and σ².
func AR(y []float64, regressors ...[]float64) (Result, error) {
	return fitARMA(y, regressors, false)
}

func fitARMA(y []float64, regressors [][]float64, hasMA bool) (Result, error) {
	k := len(regressors)
	if err := checkData(k+3, y, regressors...); err != nil {
		return Result{}, err
	}
	mean, err := newLinear(y, regressors)
	if err != nil {
		return Result{}, err
	}
	starts := [][]float64{{0, 0}, {1.2, -1}, {-0.8, 0}}
	if hasMA { // φ and θ can nearly cancel, with a summit on each side
		starts = [][]float64{{0.2, 0.2, 0}, {1.8, -1, 0}, {-0.6, 0.9, 0}}
	}
	result, err := likelihood{
		starts: mean.starts(starts...),
		decode: func(free []float64) []float64 {
			values, rest := mean.decode(free)
			last := len(rest) - 1
			for _, coefficient := range rest[:last] {
				values = append(values, stable(coefficient))
			}
			return append(values, mean.variance*math.Exp(rest[last]))
		},
		filter: func(values []float64, r *record) (sum float64) {
			ar, ma, variance := values[k], 0.0, values[len(values)-1]
			if hasMA {
				ma = values[k+1]
			}
			// The innovations algorithm, from the stationary distribution. ratio is
			// the forecast's variance over σ².
			forecast, ratio := 0.0, (1+2*ar*ma+ma*ma)/(1-ar*ar)
			for t := range y {
				d := mean.residual(values, t)
				sum += r.score(d-forecast, ratio*variance)
				forecast, ratio = ar*d+ma/ratio*(d-forecast), 1+ma*ma-ma*ma/ratio
			}
			return sum
		},
	}.maximize()
	if err != nil {
		return Result{}, err
	}
	coefficients := len(result.Values) - 1
	result.Values[coefficients] *= float64(len(y)) / float64(len(y)-coefficients)
	return result, nil
}
