package estimate

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize"
)

// likelihood is a model to fit. The search runs over free coordinates of about
// unit size, any of which decode to valid parameters.
type likelihood struct {
	decode func(free []float64) (values []float64)
	// filter returns the log-likelihood of the data.
	filter func(values []float64, r *record) float64
	// starts are in free coordinates.
	starts [][]float64
}

const (
	// flat is the steepest slope of the log-likelihood, in any free coordinate,
	// that still counts as a maximum.
	flat = 0.01
	// A coordinate with less curvature than unpinned has run to its bound, or
	// makes no difference to the fit.
	unpinned = 0.01
	// mostPersistence keeps fitted processes stationary.
	mostPersistence = 0.999
)

// maximize climbs from every start and keeps the highest summit.
func (l likelihood) maximize() (Result, error) {
	var best []float64
	for _, start := range l.starts {
		if summit := l.climb(start); best == nil || l.cost(summit) < l.cost(best)-1e-6 {
			best = summit
		}
	}
	var r record
	result := Result{Values: l.decode(best)}
	if result.LogLikelihood = l.filter(result.Values, &r); !finite(result.LogLikelihood) {
		return Result{}, errors.New("the model cannot explain these data from any starting point")
	}
	result.Shocks, result.SDs = r.shocks, r.sds
	result.AIC = 2*float64(len(best)) - 2*result.LogLikelihood
	slope := make([]float64, len(best))
	l.gradient(slope, best)
	var curved bool
	result.Errors, curved = l.standardErrors(best, len(result.Values))
	result.Converged = curved && floats.Norm(slope, math.Inf(1)) < flat
	return result, nil
}

func (l likelihood) cost(free []float64) float64 {
	if value := l.filter(l.decode(free), nil); finite(value) {
		return -value
	}
	return 1e100
}

func (l likelihood) gradient(slope, free []float64) {
	fd.Gradient(slope, l.cost, free, &fd.Settings{Formula: fd.Central, Step: 1e-5})
}

// climb lets Nelder-Mead find the right hill, and BFGS its top.
func (l likelihood) climb(at []float64) []float64 {
	problem := optimize.Problem{Func: l.cost, Grad: l.gradient}
	for _, stage := range []struct {
		method optimize.Method
		steps  int
	}{{&optimize.NelderMead{SimplexSize: 0.5}, 25 * len(at)}, {&optimize.BFGS{}, 200}} {
		// An error here is a line search that can gain no more. maximize judges
		// the end point for itself.
		end, _ := optimize.Minimize(problem, at, &optimize.Settings{MajorIterations: stage.steps, GradientThreshold: 1e-6}, stage.method)
		if end != nil && l.cost(end.X) < l.cost(at) {
			at = end.X
		}
	}
	return at
}

// standardErrors inverts the Hessian in the free coordinates, and carries it over
// to the parameters by the delta method. It reports whether the likelihood
// curves down in every direction, as it must at a maximum.
func (l likelihood) standardErrors(free []float64, parameters int) ([]float64, bool) {
	n, errs := len(free), make([]float64, parameters)
	hessian, jacobian := mat.NewSymDense(n, nil), mat.NewDense(parameters, n, nil)
	fd.Hessian(hessian, l.cost, free, &fd.Settings{Formula: fd.Central, Step: 1e-3})
	fd.Jacobian(jacobian, func(values, free []float64) { copy(values, l.decode(free)) }, free, &fd.JacobianSettings{Formula: fd.Central})
	for i := range n {
		if math.Abs(hessian.At(i, i)) < unpinned { // hold it where it is
			for j := range n {
				hessian.SetSym(i, j, 0)
			}
			hessian.SetSym(i, i, 1)
			jacobian.SetCol(i, make([]float64, parameters))
		}
	}
	var cholesky mat.Cholesky
	var solved mat.Dense
	if !cholesky.Factorize(hessian) || cholesky.SolveTo(&solved, jacobian.T()) != nil {
		return errs, false
	}
	for i := range errs {
		errs[i] = math.Sqrt(mat.Dot(jacobian.RowView(i), solved.ColView(i)))
	}
	return errs, true
}

// share decodes to between 0 and 1, and freeShare encodes.
func share(free float64) float64  { return 1 / (1 + math.Exp(-free)) }
func freeShare(p float64) float64 { return math.Log(p / (1 - p)) }

// stable decodes to an autoregressive or moving-average coefficient.
func stable(free float64) float64 { return mostPersistence * math.Tanh(free) }

// linear is the regression part of a model, scaled so that its least-squares
// coefficients are at free coordinates of 0.
type linear struct {
	y              []float64
	regressors     [][]float64
	centre, spread []float64
	// variance is that of the least-squares residuals.
	variance float64
}

func newLinear(y []float64, regressors [][]float64) (linear, error) {
	l := linear{y: y, regressors: regressors, variance: floats.Dot(y, y) / float64(len(y))}
	if len(regressors) == 0 {
		return l, nil
	}
	ols, err := Regress(y, regressors...)
	if err != nil {
		return l, err
	}
	k := len(regressors)
	l.centre, l.spread, l.variance = ols.Values[:k], ols.Errors[:k], ols.Values[k]
	floats.Scale(math.Sqrt(float64(len(y))), l.spread)
	return l, nil
}

// starts puts the least-squares coefficients before each of the other starts.
func (l linear) starts(others ...[]float64) [][]float64 {
	for i, start := range others {
		others[i] = slices.Concat(make([]float64, len(l.regressors)), start)
	}
	return others
}

// decode returns the coefficients, and the free coordinates that follow them.
func (l linear) decode(free []float64) (coefficients, rest []float64) {
	for i := range l.regressors {
		coefficients = append(coefficients, l.centre[i]+l.spread[i]*free[i])
	}
	return coefficients, free[len(l.regressors):]
}

// residual is observation t less the regression, whose coefficients start values.
func (l linear) residual(values []float64, t int) float64 {
	d := l.y[t]
	for i, x := range l.regressors {
		d -= values[i] * x[t]
	}
	return d
}
