package vector

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestExpAgreesWithTheLibraryAndThePortablePath(t *testing.T) {
	arguments := rapid.OneOf(rapid.Float64Range(-1, 1), rapid.Float64Range(-750, 750), rapid.Float64())
	rapid.Check(t, func(t *rapid.T) {
		x := rapid.SliceOfN(arguments, 0, 40).Draw(t, "x")
		const untouched = -1
		got := append(slices.Clone(x), untouched)
		portable := slices.Clone(got)
		Exp(got[:len(x)], got)
		expPortable(portable, x)
		if !slices.Equal(got, portable) {
			t.Fatalf("got %v, and %v on the portable path", got, portable)
		}
		for i := range x {
			if want := math.Exp(min(max(x[i], -700), 700)); math.Abs(got[i]/want-1) > 5e-16 {
				t.Fatalf("exp(%v) = %v, want %v", x[i], got[i], want)
			}
		}
	})
}
