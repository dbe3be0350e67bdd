package quantile

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
	"pgregory.net/rapid"
)

func TestOfAgreesWithSorting(t *testing.T) {
	withTies := rapid.OneOf(rapid.Float64Range(-1e6, 1e6), rapid.SampledFrom([]float64{0, 1}))
	rapid.Check(t, func(t *rapid.T) {
		values := rapid.SliceOfN(withTies, 1, 300).Draw(t, "values")
		ps := rapid.SliceOfN(rapid.Float64Range(0, 1), 1, 4).Draw(t, "ps")
		sorted := slices.Sorted(slices.Values(values))
		for i, got := range Each(values, ps...) {
			rank, along := math.Modf(ps[i] * float64(len(sorted)-1))
			below, above := sorted[int(rank)], sorted[min(int(rank)+1, len(sorted)-1)]
			if want := below + along*(above-below); math.Abs(got-want) > 1e-9 {
				t.Fatalf("quantile %v = %v, want %v", ps[i], got, want)
			}
		}
	})
}

func TestNoValuesGiveZero(t *testing.T) {
	if exact, binned := Of(nil, 0.5), NewHistogram(1, 2, 4).Quantile(0.5); exact != 0 || binned != 0 {
		t.Errorf("got %v and %v", exact, binned)
	}
}

func TestHistogramFindsLogNormalQuantiles(t *testing.T) {
	const n = 100_000
	law, h := distuv.LogNormal{Mu: 1, Sigma: 1.5}, NewHistogram(1e-3, 1e4, 6)
	for i := range n {
		h.Add(law.Quantile((float64(i) + 0.5) / n))
	}
	for _, p := range []float64{0.01, 0.05, 0.25, 0.5, 0.75, 0.95, 0.99} {
		if got, want := h.Quantile(p), law.Quantile(p); math.Abs(got/want-1) > 0.001 {
			t.Errorf("quantile %v = %v, want %v", p, got, want)
		}
	}
}

func TestHistogramKeepsZerosConstantsAndOutliersExact(t *testing.T) {
	h := NewHistogram(1, 100, 6)
	h.AddN(7.3, 6)
	if got := h.Quantile(0.3); got != 7.3 {
		t.Errorf("a constant 7.3 came back as %v", got)
	}
	h.AddN(0, 3)
	h.Add(1e9)
	if low, high := h.Quantile(0.25), h.Quantile(0.95); low != 0 || high != 1e9 || h.Count() != 10 {
		t.Errorf("got %v and %v of %d values, want 0 and 1e9 of 10", low, high, h.Count())
	}
}

func TestMergingEqualsAddingToOne(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		values := rapid.SliceOfN(rapid.Float64(), 1, 200).Draw(t, "values")
		cut := rapid.IntRange(0, len(values)).Draw(t, "cut")
		count := func(values []float64) *Histogram {
			h := NewHistogram(0.01, 100, 5)
			for _, x := range values {
				h.Add(x)
			}
			return h
		}
		merged := count(values[cut:])
		merged.Merge(count(values[:cut]))
		if !reflect.DeepEqual(merged, count(values)) {
			t.Fatal("the two differ")
		}
		if low, high := merged.Quantile(0.2), merged.Quantile(0.8); low > high || low < slices.Min(values) || high > slices.Max(values) {
			t.Fatalf("quantiles %v and %v are out of order or range", low, high)
		}
	})
}
