package fund

import "math"

// Moore and Pedersen's Table 3.1 gives two plans' liabilities by decade, and
// their durations, but not their cash flows. These are smooth curves fitted to
// that table on the Treasury yields of 31 January 2013. Their size is arbitrary:
// set Plan.Liabilities.

// FrozenPayments is the shape of a plan in which nobody earns new benefits.
func FrozenPayments() []float64 {
	return hump(0.42, 0.0427145, -0.1604901, 0.0344123, -0.002156)
}

// AccruingPayments is the shape of a younger plan, which is still open.
func AccruingPayments() []float64 {
	return hump(0.42, 0.6021224, -0.5238664, 0.1257398, -0.0099466)
}

// hump is exp(c₁·x + c₂·x² + …) for 80 years, with x in decades.
func hump(coefficients ...float64) []float64 {
	payments := make([]float64, 80)
	for year := range payments {
		x, power, sum := (float64(year)+0.5)/10, 1.0, 0.0
		for _, c := range coefficients {
			power *= x
			sum += c * power
		}
		payments[year] = math.Exp(sum)
	}
	return payments
}
