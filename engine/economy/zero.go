package economy

import "math"

// halfYears is the number of coupon dates of the longest bond on a Curve.
const halfYears = 60

// ZeroCurve gives today's value of single future payments.
type ZeroCurve struct {
	// logDiscount[k] belongs to a payment k half-years from now.
	logDiscount [halfYears + 1]float64
}

// Zero bootstraps the curve: it finds, half-year by half-year, the discount
// factors at which a bond whose coupon is the curve's yield is worth par.
//
// A curve can climb so steeply that a long bond's earlier coupons alone are
// worth more than par. No discount factor fits there, and the last zero rate
// that did is carried on.
func (c Curve) Zero() ZeroCurve {
	var z ZeroCurve
	earlier := 0.0 // the value of 1 on each earlier coupon date
	for k := 1; k <= halfYears; k++ {
		coupon := c.At(float64(k)/2) / 2
		discount := (1 - coupon*earlier) / (1 + coupon)
		if discount <= 0 {
			discount = math.Exp(z.logDiscount[k-1] * float64(k) / float64(k-1))
		}
		z.logDiscount[k] = math.Log(discount)
		earlier += discount
	}
	return z
}

// Discount is today's value of 1 paid in the given number of years. Forward
// rates are constant between coupon dates, and the zero rate beyond 30 years.
func (z *ZeroCurve) Discount(years float64) float64 { return math.Exp(z.logAt(years)) }

func (z *ZeroCurve) logAt(years float64) float64 {
	position := 2 * max(years, 0)
	if position >= halfYears {
		return z.logDiscount[halfYears] * position / halfYears
	}
	k := int(position)
	return z.logDiscount[k] + (position-float64(k))*(z.logDiscount[k+1]-z.logDiscount[k])
}
