// Package vector does arithmetic on whole slices, with the processor's vector
// instructions where it has them. The results are the same without them.
package vector

import "math"

const (
	// expLimit bounds the argument so that 2^k is an ordinary float.
	expLimit = 700
	// Adding rounder to a number leaves it rounded, in the sum's lowest bits.
	rounder = 0x1.8p52
	// ln 2 in two parts, the first short enough to multiply exactly.
	ln2High = 0x1.62e42feep-1
	ln2Low  = math.Ln2 - ln2High
)

// Exp sets dst[i] to e^x[i], within two units in the last place, for all of dst.
// Arguments beyond ±700 count as ±700. The two may be the same slice.
func Exp(dst, x []float64) {
	if len(dst) > 0 {
		exp(dst, x[:len(dst)])
	}
}

// expPortable writes x as k·ln 2 + r, and e^x as 2^k times Taylor's series in r.
func expPortable(dst, x []float64) {
	for i, r := range x {
		if math.Abs(r) > expLimit {
			r = math.Copysign(expLimit, r)
		}
		rounded := r*math.Log2E + rounder
		k := rounded - rounder
		r = r - k*ln2High - k*ln2Low
		r2 := r * r
		r4 := r2 * r2
		low := 1./2 + r*(1./6) + r2*(1./24+r*(1./120))
		middle := 1./720 + r*(1./5040) + r2*(1./40320+r*(1./362880))
		high := 1./3628800 + r*(1./39916800) + r2*(1./479001600+r*(1./6227020800))
		series := 1 + (r + r2*(low+r4*(middle+r4*high)))
		dst[i] = math.Float64frombits(math.Float64bits(series) + math.Float64bits(rounded)<<52)
	}
}
