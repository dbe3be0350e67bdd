// Package estimate fits time-series models by least squares and by maximum
// likelihood. Every fit reports its standard errors and checks its residuals.
package estimate

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// Result is a fitted model.
type Result struct {
	// Values holds the parameters, in the order that the estimator documents.
	Values []float64
	// Errors holds their standard errors. One is 0 where there is none: the
	// parameter ended on its bound, or the data do not pin it down.
	Errors        []float64
	LogLikelihood float64
	AIC           float64
	// Converged is false if the search ended anywhere but on a maximum.
	Converged bool
	// Shocks holds the one-step forecast errors, and SDs their standard
	// deviations under the model.
	Shocks, SDs []float64
}

// Checks holds p-values of tests on the standardised shocks. A small one says
// that the model misses something.
type Checks struct {
	// Autocorrelation is the Ljung-Box test of the shocks, and Clustering that of
	// their squares.
	Autocorrelation, Clustering float64
	// Normality is the Jarque-Bera test.
	Normality float64
}

// Check tests the shocks over the given number of lags. The degrees of freedom
// make no allowance for the fitted parameters.
func (r Result) Check(lags int) Checks {
	z, squares := make([]float64, len(r.Shocks)), make([]float64, len(r.Shocks))
	for t, shock := range r.Shocks {
		z[t] = shock / r.SDs[t]
		squares[t] = z[t] * z[t]
	}
	return Checks{ljungBox(z, lags), ljungBox(squares, lags), jarqueBera(z)}
}

func ljungBox(x []float64, lags int) float64 {
	n, mean := float64(len(x)), stat.Mean(x, nil)
	autocovariance := func(lag int) (sum float64) {
		for t := lag; t < len(x); t++ {
			sum += (x[t] - mean) * (x[t-lag] - mean)
		}
		return sum
	}
	q := 0.0
	for lag := 1; lag <= lags; lag++ {
		correlation := autocovariance(lag) / autocovariance(0)
		q += n * (n + 2) * correlation * correlation / (n - float64(lag))
	}
	return chiSquaredTail(q, lags)
}

func jarqueBera(x []float64) float64 {
	variance := stat.Moment(2, x, nil)
	skew := stat.Moment(3, x, nil) / math.Pow(variance, 1.5)
	excess := stat.Moment(4, x, nil)/(variance*variance) - 3
	return chiSquaredTail(float64(len(x))/6*(skew*skew+excess*excess/4), 2)
}

func chiSquaredTail(statistic float64, freedom int) float64 {
	if !finite(statistic) {
		return 0
	}
	return distuv.ChiSquared{K: float64(freedom)}.Survival(statistic)
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// checkData refuses what no estimator can fit with so many parameters.
func checkData(parameters int, y []float64, regressors ...[]float64) error {
	if least := 4 * parameters; len(y) < least {
		return fmt.Errorf("%d observations are too few: it takes at least %d", len(y), least)
	}
	for _, series := range append([][]float64{y}, regressors...) {
		if len(series) != len(y) {
			return fmt.Errorf("series of %d and %d observations do not line up", len(y), len(series))
		}
		if t := slices.IndexFunc(series, func(x float64) bool { return !finite(x) }); t >= 0 {
			return fmt.Errorf("observation %d is not a number", t+1)
		}
	}
	if stat.StdDev(y, nil) <= 1e-9*math.Abs(y[0]) {
		return errors.New("the series never varies")
	}
	return nil
}

// record collects a filter's shocks. A nil *record only scores them, which is
// what the search needs.
type record struct{ shocks, sds []float64 }

func (r *record) note(shock, variance float64) {
	if r != nil {
		r.shocks, r.sds = append(r.shocks, shock), append(r.sds, math.Sqrt(variance))
	}
}

// score notes a normal shock and returns its log density.
func (r *record) score(shock, variance float64) float64 {
	r.note(shock, variance)
	return -(math.Log(2*math.Pi*variance) + shock*shock/variance) / 2
}
