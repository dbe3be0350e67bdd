package random

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// The first outputs of the reference splitmix64.c from the state 1234567.
func TestStreamIsSplitMix64(t *testing.T) {
	s := Stream{1234567}
	for _, want := range []uint64{6457827717110365317, 3203168211198807973, 9817491932198370423} {
		if got := s.Uint64(); got != want {
			t.Errorf("got %d, want %d", got, want)
		}
	}
}

func TestTopLayerHasTheSameArea(t *testing.T) {
	area := func(i int) float64 { return edges[i] * (bell(edges[i+1]) - bell(edges[i])) }
	if ratio := area(layers-1) / area(1); math.Abs(ratio-1) > 1e-9 {
		t.Errorf("top layer over second = %v", ratio)
	}
}

// checkCounts is Pearson's test of counts against their probabilities.
func checkCounts(t *testing.T, counts []float64, probability func(bin int) float64) {
	t.Helper()
	total := 0.0
	for _, n := range counts {
		total += n
	}
	expected := make([]float64, len(counts))
	for bin := range expected {
		expected[bin] = total * probability(bin)
	}
	chi2 := stat.ChiSquare(counts, expected)
	if p := (distuv.ChiSquared{K: float64(len(counts) - 1)}).Survival(chi2); p < 0.001 {
		t.Errorf("χ² = %.0f over %d bins: p = %g", chi2, len(counts), p)
	}
}

func TestNormalFollowsTheBellCurveIntoItsTails(t *testing.T) {
	const bins, width = 192, 0.05 // ±4.8, with the outer bins open
	s, z, counts := New(1, 0, 0), make([]float64, 1000), make([]float64, bins)
	for range 20_000 {
		s.Normals(z)
		for _, x := range z {
			counts[min(max(int(math.Floor(x/width))+bins/2, 0), bins-1)]++
		}
	}
	below := func(bin int) float64 {
		if bin == 0 || bin == bins {
			return float64(bin / bins)
		}
		return distuv.UnitNormal.CDF(float64(bin-bins/2) * width)
	}
	checkCounts(t, counts, func(bin int) float64 { return below(bin+1) - below(bin) })
}

func TestTailHasTheMeanOfATruncatedNormal(t *testing.T) {
	s, draws := New(1, 0, 0), make([]float64, 100_000)
	for i := range draws {
		draws[i] = s.tail()
	}
	mean, sd := stat.MeanStdDev(draws, nil)
	want := distuv.UnitNormal.Prob(tailStart) / distuv.UnitNormal.Survival(tailStart)
	if math.Abs(mean-want) > 4*stat.StdErr(sd, float64(len(draws))) {
		t.Errorf("mean %v, want %v", mean, want)
	}
}

func TestNormalsRepeatsNormal(t *testing.T) {
	batch, single := New(3, 4, 5), New(3, 4, 5)
	got, want := make([]float64, 50_000), make([]float64, 50_000)
	batch.Normals(got[:123])
	batch.Normals(got[123:])
	for i := range want {
		want[i] = single.Normal()
	}
	if !slices.Equal(got, want) {
		t.Error("the two differ")
	}
}

// Pairs from neighbouring seeds, paths, streams and draws must fill a grid evenly.
func TestNeighboursAreIndependent(t *testing.T) {
	for name, neighbour := range map[string]func(path int) Stream{
		"seed":   func(path int) Stream { return New(2, path, 0) },
		"path":   func(path int) Stream { return New(1, path+1, 0) },
		"stream": func(path int) Stream { return New(1, path, 1) },
		"draw":   func(path int) Stream { s := New(1, path, 0); s.Uint64(); return s },
	} {
		t.Run(name, func(t *testing.T) {
			counts := make([]float64, 400)
			for path := 0; path < 400_000; path += 2 {
				a, b := New(1, path, 0), neighbour(path)
				counts[20*a.IntN(20)+int(20*b.Uniform())]++
			}
			checkCounts(t, counts, func(int) float64 { return 1. / 400 })
		})
	}
}

func BenchmarkNormals(b *testing.B) {
	s, z := New(1, 0, 0), make([]float64, 720)
	for b.Loop() {
		s.Normals(z)
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(z)), "ns/draw")
}
