package yearly

import (
	"math"

	"github.com/outlast/outlast/engine/economy/moments"
)

// Factor is a lower-triangular L with L·Lᵀ equal to a covariance.
type Factor [moments.Count]moments.Year

// NewFactor is Cholesky's method, but for a covariance that may be singular, as
// it is where one series stands in for another. A series that the earlier ones
// explain in full gets no shock of its own.
func NewFactor(covariance [moments.Count]moments.Year) (l Factor) {
	for row := range l {
		for column := range row + 1 {
			rest := covariance[row][column]
			for k := range column {
				rest -= l[row][k] * l[column][k]
			}
			switch {
			case column == row && rest > 1e-9*covariance[row][row]+1e-15:
				l[row][row] = math.Sqrt(rest)
			case l[column][column] > 0:
				l[row][column] = rest / l[column][column]
			}
		}
	}
	return l
}

// Correlate turns uncorrelated shocks of variance 1 into surprises: L·z.
func (l *Factor) Correlate(shocks *moments.Year) (surprises moments.Year) {
	for row := range l {
		for column := range row + 1 {
			surprises[row] += l[row][column] * shocks[column]
		}
	}
	return surprises
}

// Decorrelate undoes Correlate. A series with no shock of its own gets 0.
func (l *Factor) Decorrelate(surprises moments.Year) (shocks moments.Year) {
	for row, rest := range surprises {
		for column := range row {
			rest -= l[row][column] * shocks[column]
		}
		if l[row][row] > 0 {
			shocks[row] = rest / l[row][row]
		}
	}
	return shocks
}
