package timing

import (
	"errors"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/outlast/outlast/engine/internal/quantile"
)

// span is the range in which a signal was seen often enough to fit a polynomial.
type span struct{ low, high float64 }

func spanOf(signals []float64) span {
	ends := quantile.Each(slices.Clone(signals), 0.02, 0.98)
	return span{ends[0], ends[1]}
}

// still says that the signal is the same in every future, as it is today.
func (s span) still() bool { return s.high-s.low < 1e-9 }

// scale maps the span onto −1 to 1. A signal outside it counts as at its edge, so
// no polynomial is ever extrapolated.
func (s span) scale(signal float64) float64 {
	if s.still() {
		return 0
	}
	return min(max(2*(signal-s.low)/(s.high-s.low)-1, -1), 1)
}

// cubic appends every product of up to three of the x, starting with 1.
func cubic(terms []float64, x ...float64) []float64 {
	terms = append(terms, 1)
	for i := range x {
		terms = append(terms, x[i])
		for j := range i + 1 {
			terms = append(terms, x[i]*x[j])
			for k := range j + 1 {
				terms = append(terms, x[i]*x[j]*x[k])
			}
		}
	}
	return terms
}

// regression fits many outcomes on one set of terms.
type regression struct {
	// columns[j][i] is term j in future i. The first term is 1.
	columns [][]float64
	// inverse is the pseudo-inverse of the normal equations, so terms that say
	// nothing new do no harm.
	inverse mat.Dense
}

// newRegression prepares for n futures. terms may return the same slice every time.
func newRegression(n int, terms func(i int) []float64) (*regression, error) {
	size := len(terms(0))
	r, design := new(regression), make([]float64, size*n)
	for i := range n {
		for j, term := range terms(i) {
			design[j*n+i] = term
		}
	}
	normal, identity := mat.NewDense(size, size, nil), mat.NewDense(size, size, nil)
	for j := range size {
		r.columns = append(r.columns, design[j*n:][:n])
		identity.Set(j, j, 1)
		for k, column := range r.columns {
			product := floats.Dot(r.columns[j], column)
			normal.Set(j, k, product)
			normal.Set(k, j, product)
		}
	}
	var svd mat.SVD
	if floats.HasNaN(normal.RawMatrix().Data) || !svd.Factorize(normal, mat.SVDThin) {
		return nil, errors.New("the economy gave returns or prices that are not numbers")
	}
	svd.SolveTo(&r.inverse, identity, svd.Rank(1e-10))
	return r, nil
}

// fit returns the coefficients of the certainty equivalent of the outcomes, which it
// overwrites. Least squares gives their mean. The equivalent of the residuals then
// takes off what their spread costs (the smearing of Andréasson and Shevchenko).
func (r *regression) fit(u utility, outcomes []float64) []float64 {
	moments, coefficients := make([]float64, len(r.columns)), make([]float64, len(r.columns))
	for j, column := range r.columns {
		moments[j] = floats.Dot(column, outcomes)
	}
	for j := 1; j < len(r.columns); j++ {
		coefficients[j] = floats.Dot(r.inverse.RawRowView(j), moments)
		floats.AddScaled(outcomes, -coefficients[j], r.columns[j])
	}
	// The constant is still in the residuals, and passes through their equivalent.
	coefficients[0] = u.equivalent(outcomes, nil)
	return coefficients
}
