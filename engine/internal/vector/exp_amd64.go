//go:build !purego && !amd64.v3

package vector

import (
	"math"

	"golang.org/x/sys/cpu"
)

// expConstants is what expAVX512 loads into its registers, in order.
var expConstants = [...]float64{
	-expLimit, expLimit, math.Log2E, rounder, ln2High, ln2Low, 1,
	1. / 2, 1. / 6, 1. / 24, 1. / 120,
	1. / 720, 1. / 5040, 1. / 40320, 1. / 362880,
	1. / 3628800, 1. / 39916800, 1. / 479001600, 1. / 6227020800,
}

func exp(dst, x []float64) {
	if cpu.X86.HasAVX512F {
		expAVX512(dst, x, &expConstants[0])
		return
	}
	expPortable(dst, x)
}

// expAVX512 is expPortable, operation for operation, eight numbers at a time.
// From GOAMD64=v3 the compiler fuses expPortable's multiplications and additions
// and the two would differ, so such builds leave this out.
//
//go:noescape
func expAVX512(dst, x []float64, constants *float64)
