package fund

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/outlast/outlast/engine/economy"
)

// curveYears is the maturity of a curve's longest bond.
const curveYears = 30

// discounter holds one curve's discount factors. They are economy.ZeroCurve's,
// found without its logarithms, since a fund is revalued in every year of every path.
type discounter struct {
	// middle[k] is the value of 1 paid in k + ½ years, and start[k] in k years.
	middle []float64
	start  [MostAmortization + 1]float64

	// spread[k] is the further discount for k half-years.
	spread []float64
	// coupons[k] places k + 1 half-years between two tenors.
	coupons [2 * curveYears]struct {
		tenor int
		along float64
	}
}

func newDiscounter(years int, spread float64) *discounter {
	d := &discounter{middle: make([]float64, max(years, curveYears))}
	for k := range 2*len(d.middle) + 1 {
		d.spread = append(d.spread, math.Exp(-spread*float64(k)/2))
	}
	tenors, tenor := economy.Tenors(), 0
	for k := range d.coupons {
		maturity := float64(k+1) / 2
		for maturity > tenors[tenor+1] {
			tenor++
		}
		d.coupons[k].tenor, d.coupons[k].along = tenor, (maturity-tenors[tenor])/(tenors[tenor+1]-tenors[tenor])
	}
	return d
}

// use bootstraps a curve.
func (d *discounter) use(c *economy.Curve) {
	var factors [2*curveYears + 1]float64
	factors[0] = 1
	annuity := 0.0 // the value of 1 on each coupon date so far
	for k := range d.coupons {
		at := &d.coupons[k]
		tenor := at.tenor & 7 // spares two bounds checks
		yield := c[tenor] + at.along*(c[tenor+1]-c[tenor])
		v := 2 / (2 + yield)
		next := annuity*v + v // which prices the bond at par
		if next <= annuity {
			// The curve is too steep for any factor to fit: carry the last zero rate on.
			factors[k+1] = math.Pow(factors[k], float64(k+1)/float64(k))
			annuity += factors[k+1]
			continue
		}
		factors[k+1], annuity = next-annuity, next
	}
	for k := range d.start {
		d.start[k] = factors[2*k] * d.spread[2*k]
	}
	for k := range curveYears {
		d.middle[k] = factors[2*k+1] * d.spread[2*k+1]
	}
	// Beyond the longest bond its zero rate holds.
	last := d.start[curveYears]
	half := math.Exp(math.Log(last) / (2 * curveYears))
	factor, year := last*half, half*half
	for k := curveYears; k < len(d.middle); k++ {
		d.middle[k] = factor
		factor *= year
	}
}

// value is what yearly payments are worth, the first falling in half a year.
func (d *discounter) value(payments []float64) float64 {
	return floats.Dot(payments, d.middle[:len(payments)])
}

// atStart is start for any year that middle has.
func (d *discounter) atStart(year int) float64 {
	if year < len(d.start) {
		return d.start[year]
	}
	return math.Sqrt(d.middle[year-1] * d.middle[year])
}
