package own

import (
	"fmt"
	"math"
)

// The places in Correlations. Each is also the number of its random stream.
const (
	government = iota
	corporate
	stocks
	inflation
	factors
)

// Correlations is the correlation matrix of the shocks to government bonds,
// corporate bonds, stocks and inflation, in that order. The zero matrix stands
// for independent shocks.
type Correlations [factors][factors]float64

// MatrixError says which row makes a correlation matrix impossible.
type MatrixError struct {
	// Row is counted from 0.
	Row    int
	Reason string
}

func (e *MatrixError) Error() string {
	return fmt.Sprintf("correlations, row %d: %s", e.Row+1, e.Reason)
}

// slack is the rounding error that a matrix on the edge of the possible may have.
const slack = 1e-9

// Validate returns a *MatrixError if no four series could have these correlations.
func (c Correlations) Validate() error {
	_, err := c.root()
	return err
}

// root is the lower Cholesky factor. Unlike gonum's it takes perfect
// correlations, and tells at which row it fails.
func (c Correlations) root() (root [factors][factors]float64, err error) {
	if c == (Correlations{}) {
		for i := range c {
			c[i][i] = 1
		}
	}
	for i := range c {
		if reason := c.faultInRow(i); reason != "" {
			return root, &MatrixError{i, reason}
		}
		for j := range i + 1 {
			rest := c[i][j]
			for k := range j {
				rest -= root[i][k] * root[j][k]
			}
			switch {
			case j == i && rest > slack:
				root[i][i] = math.Sqrt(rest)
			case j < i && root[j][j] > 0:
				root[i][j] = rest / root[j][j]
			case math.Abs(rest) > slack:
				return root, &MatrixError{i, "these correlations cannot hold together with those in the rows above " +
					"(the matrix is not positive semi-definite)"}
			}
		}
	}
	return root, nil
}

func (c Correlations) faultInRow(i int) string {
	for j, x := range c[i] {
		switch {
		case j == i && x != 1:
			return fmt.Sprintf("a series' correlation with itself must be 1, and is %v", x)
		case !(math.Abs(x) <= 1):
			return fmt.Sprintf("a correlation lies between −1 and 1, and %v does not", x)
		case j < i && math.Abs(x-c[j][i]) > slack:
			return fmt.Sprintf("column %d has %v where row %d has %v for the same pair", j+1, x, j+1, c[j][i])
		}
	}
	return ""
}
