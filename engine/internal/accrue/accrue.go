// Package accrue turns yields and log changes into the indexes of a Path.
package accrue

import "github.com/outlast/outlast/engine/internal/vector"

// CashReturn is one month's gross return at a yield quoted, as Treasury yields
// are, with half-yearly compounding: (1 + yield/2)^(1/6).
func CashReturn(yield float64) float64 {
	// The binomial series, which is within 2e-9 for yields up to 20%.
	x := yield / 2
	xx := x * x
	return 1 + x*(1./6) + xx*(-5./72+x*(55./1296)+xx*(-935./31104+x*(4301./186624)-xx*(124729./6718464)))
}

// BondReturn is one month's gross return on a 10-year bond with half-yearly
// coupons, bought at par when the 10-year yield was before and sold, with its
// accrued interest, when that yield is after.
func BondReturn(before, after float64) float64 {
	v := 2 / (2 + after)
	v2 := v * v
	v5 := v2 * v2 * v
	v10 := v5 * v5
	coupons := (v + v2 + v2*(v+v2) + v5) * (1 + v5) * (1 + v10) // v + v² + … + v²⁰
	return (before/2*coupons + v10*v10) * CashReturn(after)
}

// RollCash fills index with the value of 1 kept in cash. yields[t] is the
// 3-month yield at the end of month t, which month t+1 earns.
func RollCash(index, yields []float64) {
	value := 1.0
	for t := range index {
		index[t] = value
		value *= CashReturn(yields[t])
	}
}

// RollBonds fills index with the value of 1 kept in a 10-year par bond that is
// exchanged for a new one every month. yields[t] is the 10-year yield at the
// end of month t.
func RollBonds(index, yields []float64) {
	if len(index) == 0 {
		return
	}
	value := 1.0
	index[0] = value
	for t := 1; t < len(index); t++ {
		value *= BondReturn(yields[t-1], yields[t])
		index[t] = value
	}
}

// Compound fills index with 1, e^changes[1], e^(changes[1]+changes[2]) and so
// on. changes[0] is not read, and the two may be the same slice.
func Compound(index, changes []float64) {
	if len(index) == 0 {
		return
	}
	vector.Exp(index[1:], changes[1:])
	value := 1.0
	index[0] = value
	for t, growth := range index {
		value *= growth
		index[t] = value
	}
}
