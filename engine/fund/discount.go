package fund

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/internal/vector"
)

// curveYears is the maturity of a curve's longest bond.
const curveYears = 30

// discounter holds one curve's discount factors. They are economy.ZeroCurve's,
// found without its logarithms, since a fund is revalued in every year of every path.
type discounter struct {
	// middle[k] is the value of 1 paid in k + ½ years, and start[k] in k years.
	middle []float64
	start  [curveYears + 1]float64

	// spread[k] is the further discount for k half-years.
	spread [2*curveYears + 1]float64
	// stretches holds, for the curve between each two tenors, the year in which it ends
	// and the share of its rise that each half-year adds to a coupon.
	stretches [len(economy.Curve{}) - 1]struct {
		end  int
		step float64
	}
}

func newDiscounter(years int, spread float64) *discounter {
	beyond := (max(years-curveYears, 0) + 3) / 4 * 4 // extend fills four at a time
	d := &discounter{middle: make([]float64, curveYears+beyond)}
	for k := range d.spread {
		d.spread[k] = math.Exp(-spread * float64(k) / 2)
	}
	tenors := economy.Tenors()
	for i := range d.stretches {
		d.stretches[i].end, d.stretches[i].step = int(tenors[i+1]), 1/(4*(tenors[i+1]-tenors[i]))
	}
	d.start[0] = 1
	return d
}

// use takes the factors of a curve.
func (d *discounter) use(c *economy.Curve) { useYearly([]*discounter{d}, []economy.Curve{*c}) }

// useYearly gives the discounters every twelfth curve in turn. Each step waits on the
// one before, so it is taken for all the years at once, which the processor can overlap.
func useYearly(years []*discounter, curves []economy.Curve) {
	var room [MostYears]float64
	halves := room[:len(years)]
	for k, d := range years {
		if !d.bootstrap(&curves[12*k]) {
			d.copyZeros(curves[12*k].Zero())
		}
	}
	for k, d := range years {
		halves[k] = math.Log(d.start[curveYears]) / (2 * curveYears)
	}
	vector.Exp(halves, halves)
	for k, d := range years {
		d.extend(halves[k])
	}
}

// extend fills the years beyond the longest bond, where its zero rate holds and
// discounts each half-year by half.
func (d *discounter) extend(half float64) {
	first, year := d.start[curveYears]*half, half*half
	two, four := year*year, year*year*year*year
	for beyond := d.middle[curveYears:]; len(beyond) >= 4; beyond = beyond[4:] {
		beyond[0], beyond[1], beyond[2], beyond[3] = first, first*year, first*two, first*year*two
		first *= four
	}
}

func (d *discounter) copyZeros(zero economy.ZeroCurve) {
	for year := range curveYears {
		d.middle[year] = zero.Discount(float64(year)+0.5) * d.spread[2*year+1]
		d.start[year+1] = zero.Discount(float64(year)+1) * d.spread[2*year+2]
	}
}

// bootstrap prices a bond at par for each coupon date in turn. It gives up on a
// curve so steep that no factor fits.
func (d *discounter) bootstrap(c *economy.Curve) bool {
	// gross is 1 plus the latest bond's coupon, and annuity the value of 1 on each of its dates.
	gross, annuity := 1+c[1]/2-2*(c[1]-c[0])*d.stretches[0].step, 0.0
	year, middle := 0, d.middle[:curveYears]
	for i := range d.stretches {
		step := (c[i+1] - c[i]) * d.stretches[i].step
		for end := d.stretches[i].end; year < end; year++ {
			first := gross + step
			gross = first + step
			both := 1 / (first * gross) // one division serves two dates
			halfway, next := (annuity+1)*(gross*both), (annuity+(1+first))*both
			if halfway <= annuity || next <= halfway {
				return false
			}
			middle[year] = (halfway - annuity) * d.spread[2*year+1]
			d.start[year+1], annuity = (next-halfway)*d.spread[2*year+2], next
		}
	}
	return true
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
