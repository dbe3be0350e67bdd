package economy

// Curve is a par yield curve: yearly rates, as fractions, at the nine Tenors.
type Curve [9]float64

// The places in a Curve of the yields that models use most.
const (
	ThreeMonths = 0
	TenYears    = 6
	ThirtyYears = 8
)

// Tenors returns the maturities of a Curve, in years.
func Tenors() [9]float64 { return [9]float64{0.25, 1, 2, 3, 5, 7, 10, 20, 30} }

// At is the yield at any maturity: linear between tenors and flat outside them.
func (c Curve) At(years float64) float64 {
	tenors := Tenors()
	if years <= tenors[0] {
		return c[0]
	}
	for i := 1; i < len(tenors); i++ {
		if years <= tenors[i] {
			along := (years - tenors[i-1]) / (tenors[i] - tenors[i-1])
			return c[i-1] + along*(c[i]-c[i-1])
		}
	}
	return c[len(c)-1]
}
