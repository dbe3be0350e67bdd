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
	for k, discount := range c.discounts() {
		z.logDiscount[k] = math.Log(discount)
	}
	return z
}

// discounts gives today's value of 1 on each coupon date.
func (c *Curve) discounts() (d [halfYears + 1]float64) {
	d[0] = 1
	tenors, k := Tenors(), 1
	earlier := 0.0 // the value of 1 on each earlier coupon date
	for i := 1; i < len(tenors); i++ {
		slope := (c[i] - c[i-1]) / (tenors[i] - tenors[i-1])
		for last := int(2 * tenors[i]); k <= last; k++ {
			coupon := (c[i-1] + slope*(float64(k)/2-tenors[i-1])) / 2
			// In this form no date waits for the division of the one before.
			v := 1 / (1 + coupon)
			if d[k] = (1 - coupon*earlier) * v; d[k] > 0 {
				earlier = (earlier + 1) * v
				continue
			}
			d[k] = math.Pow(d[k-1], float64(k)/float64(k-1))
			earlier += d[k]
		}
	}
	return d
}

// Value is what payments are worth on the curve's Zero, where the first falls today
// and the others every half-year. It is far quicker than a Discount for each.
func (c Curve) Value(payments []float64) float64 {
	d, value := c.discounts(), 0.0
	within := min(len(payments), len(d))
	for k, payment := range payments[:within] {
		value += payment * d[k]
	}
	discount, halfYear := d[halfYears], math.Exp(math.Log(d[halfYears])/halfYears)
	for _, payment := range payments[within:] {
		discount *= halfYear
		value += payment * discount
	}
	return value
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
