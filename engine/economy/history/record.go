package history

import (
	"errors"
	"fmt"
	"math"

	"github.com/outlast/outlast/engine/economy/moments"
)

// Record is what happened, year by year.
type Record struct {
	// First is the calendar year of Years[0].
	First int
	Years []Year
	// LastYield is the 10-year yield at the end of the last year.
	LastYield float64
}

// Year is a calendar year's total returns and inflation, as fractions. Bonds are
// a 10-year Treasury, bought at par and sold after a year; cash is 3-month bills.
type Year struct{ Stocks, Bonds, Cash, Inflation float64 }

// realWageGrowth is how much faster than prices wages rise, for want of a record.
// It is Moore and Pedersen's assumption.
const realWageGrowth = 0.01

// Last is the last calendar year of the record.
func (r Record) Last() int { return r.First + len(r.Years) - 1 }

// Validate refuses a record that is too short or has an impossible figure.
func (r Record) Validate() error {
	if len(r.Years) < 10 {
		return errors.New("a record needs at least ten years")
	}
	for i, y := range r.Years {
		for _, change := range [...]float64{y.Stocks, y.Bonds, y.Cash, y.Inflation} {
			if !(change > -0.9 && change < 2) {
				return fmt.Errorf("the record's changes for %d must lie between −90%% and 200%%", r.First+i)
			}
		}
	}
	if !(r.LastYield >= 0 && r.LastYield <= 0.2) {
		return errors.New("the record's last yield must lie between 0% and 20%")
	}
	return nil
}

// Changes gives every year's log changes. The record has no medical prices, so
// they follow all prices, and no wages, so they outrun prices by 1% a year.
func (r Record) Changes() []moments.Year {
	changes := make([]moments.Year, len(r.Years))
	for i, y := range r.Years {
		prices := math.Log1p(y.Inflation)
		changes[i] = moments.Year{
			moments.Stocks: math.Log1p(y.Stocks), moments.Bonds: math.Log1p(y.Bonds), moments.Cash: math.Log1p(y.Cash),
			moments.CPI: prices, moments.Medical: prices, moments.Wages: prices + math.Log1p(realWageGrowth),
		}
	}
	return changes
}

// tenYearYields recovers the yield at the start of each year, and at the end of
// the last, from the bond returns. A par bond with coupon y₋ returns
//
//	r = y₋ + y₋·(v + v² + … + v¹⁰) + v¹⁰ − 1,  v = 1/(1+y)
//
// Solved backwards from the last yield, errors of rounding die away.
func (r Record) tenYearYields() []float64 {
	yields := make([]float64, len(r.Years)+1)
	yields[len(r.Years)] = r.LastYield
	for i := len(r.Years) - 1; i >= 0; i-- {
		coupons, discount := 1.0, 1.0
		for range 10 {
			discount /= 1 + yields[i+1]
			coupons += discount
		}
		yields[i] = (r.Years[i].Bonds + 1 - discount) / coupons
	}
	return yields
}
