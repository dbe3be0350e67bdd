package ladder

import (
	"fmt"
	"math"

	"github.com/outlast/outlast/engine/economy"
)

// Curve is a real par yield curve: yearly rates after inflation, as fractions,
// at the five Tenors. Coupons are half-yearly.
type Curve [5]float64

// The real yields that a Curve may hold. Since 2003 they have run from −2% to 4%.
const (
	LeastYield = -0.10
	MostYield  = 0.20
)

// Tenors returns the maturities of a Curve, in years.
func Tenors() [5]float64 { return [5]float64{5, 7, 10, 20, 30} }

// Breakevens is the yearly inflation at which a nominal and an inflation-protected
// Treasury earn the same, at each of the five Tenors: the gap between their yields.
type Breakevens [5]float64

// BreakevensOf measures the gaps between two curves of the same day.
func BreakevensOf(nominal economy.Curve, indexed Curve) Breakevens {
	return Breakevens(RealCurve(nominal, Breakevens(indexed)))
}

// RealCurve is a nominal curve less the breakevens.
func RealCurve(nominal economy.Curve, b Breakevens) Curve {
	var c Curve
	for i, years := range Tenors() {
		c[i] = nominal.At(years) - b[i]
	}
	return c
}

// Validate names the first yield that is out of range.
func (c Curve) Validate() error {
	for i, yield := range c {
		if yield < LeastYield || yield > MostYield || math.IsNaN(yield) {
			return fmt.Errorf("the %g-year real yield is %.4g%%, and must be from %g%% to %g%%", Tenors()[i], 100*yield, 100*LeastYield, 100*MostYield)
		}
	}
	return nil
}

// At is the real yield at any maturity: linear between tenors and flat outside them.
func (c Curve) At(years float64) float64 { return c.extended().At(years) }

// extended holds the five-year yield at the four shorter tenors of a nominal curve.
func (c Curve) extended() economy.Curve {
	return economy.Curve{c[0], c[0], c[0], c[0], c[0], c[1], c[2], c[3], c[4]}
}
