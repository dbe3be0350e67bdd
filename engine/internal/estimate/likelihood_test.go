package estimate

import (
	"math"
	"slices"
	"testing"
)

func search(t *testing.T, height func(x float64) float64, starts ...[]float64) Result {
	t.Helper()
	r, err := likelihood{
		decode: slices.Clone[[]float64], starts: starts,
		filter: func(values []float64, _ *record) float64 { return height(values[0]) },
	}.maximize()
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestTheHighestOfSeveralSummitsWins(t *testing.T) {
	twoHills := func(x float64) float64 { return max(-50*(x+5)*(x+5), 1-50*(x-5)*(x-5)) }
	r := search(t, twoHills, []float64{-5.2}, []float64{4}, []float64{-4})
	if !r.Converged || math.Abs(r.Values[0]-5) > 1e-6 || math.Abs(r.Errors[0]-0.1) > 1e-6 {
		t.Errorf("got %+v, want 5 ± 0.1", r)
	}
}

func TestASearchThatEndsOnASlopeSaysSo(t *testing.T) {
	cliff := func(x float64) float64 {
		if x > 3 {
			return math.NaN()
		}
		return x
	}
	if r := search(t, cliff, []float64{0}); r.Converged {
		t.Errorf("got %+v", r)
	}
}
