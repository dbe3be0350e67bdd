package estimate

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Ones is the regressor of a constant term.
func Ones(n int) []float64 { return slices.Repeat([]float64{1}, n) }

// Regress fits y = Σ β·x + ε by least squares. Its values are each β, then the
// variance of ε, divided by the observations less the coefficients. A vector
// autoregression is one such regression for each of its series.
func Regress(y []float64, regressors ...[]float64) (Result, error) {
	n, k := len(y), len(regressors)
	if err := checkData(k+1, y, regressors...); err != nil {
		return Result{}, err
	}
	x := mat.NewDense(n, k, nil)
	for i, regressor := range regressors {
		x.SetCol(i, regressor)
	}
	var qr mat.QR
	var beta, fitted mat.VecDense
	var square, inverse mat.Dense
	qr.Factorize(x)
	square.Mul(x.T(), x)
	if qr.Cond() > 1e7 || qr.SolveVecTo(&beta, false, mat.NewVecDense(n, y)) != nil || inverse.Inverse(&square) != nil {
		return Result{}, errors.New("the explanatory series cannot be told apart")
	}
	fitted.MulVec(x, &beta)
	shocks := floats.SubTo(make([]float64, n), y, fitted.RawVector().Data)
	squares, freedom := floats.Dot(shocks, shocks), float64(n-k)
	variance := squares / freedom
	if squares <= 1e-24*floats.Dot(y, y) {
		return Result{}, errors.New("the series is an exact sum of the others")
	}

	result := Result{
		Values:        append(beta.RawVector().Data, variance),
		LogLikelihood: -float64(n) / 2 * (math.Log(2*math.Pi*squares/float64(n)) + 1),
		Converged:     true,
		Shocks:        shocks,
		SDs:           slices.Repeat([]float64{math.Sqrt(variance)}, n),
	}
	for i := range k {
		result.Errors = append(result.Errors, math.Sqrt(variance*inverse.At(i, i)))
	}
	result.Errors = append(result.Errors, variance*math.Sqrt(2/freedom))
	result.AIC = 2*float64(k+1) - 2*result.LogLikelihood
	return result, nil
}
