package fund

import (
	"math"

	"github.com/outlast/outlast/engine/internal/quantile"
)

// Distribution describes a quantity across futures. The percentiles come from a
// histogram whose bins are under 0.8% wide.
type Distribution struct {
	Mean float64 `json:"mean"`
	// MeanSE is the mean's standard error. It is nil where futures overlap, as
	// history's do, and for a single future.
	MeanSE *float64 `json:"mean_se"`
	P5     float64  `json:"p5"`
	P25    float64  `json:"p25"`
	P50    float64  `json:"p50"`
	P75    float64  `json:"p75"`
	P95    float64  `json:"p95"`
	P99    float64  `json:"p99"`

	histogram *quantile.Histogram
}

// Quantile is the value below which the share p of futures lie.
func (d Distribution) Quantile(p float64) float64 { return d.histogram.Quantile(p) }

// tally gathers a Distribution in constant memory.
type tally struct {
	histogram *quantile.Histogram
	// The sums are of distances from the first value, which keeps them exact
	// where all futures agree.
	first, count, sum, squares float64
}

// newTally covers a millionth of a typical size to a billion times it.
func newTally(size float64) tally {
	return tally{histogram: quantile.NewHistogram(size*1e-6, size*1e9, 7)}
}

func (t *tally) add(x float64) {
	if t.count == 0 {
		t.first = x
	}
	t.histogram.Add(x)
	t.count++
	t.sum += x - t.first
	t.squares += (x - t.first) * (x - t.first)
}

func (t *tally) distribution(independent bool) Distribution {
	q := t.histogram.Quantile
	d := Distribution{
		Mean: t.first + t.sum/t.count, histogram: t.histogram,
		P5: q(0.05), P25: q(0.25), P50: q(0.5), P75: q(0.75), P95: q(0.95), P99: q(0.99),
	}
	if independent && t.count > 1 {
		d.MeanSE = new(math.Sqrt(max(t.squares-t.sum*t.sum/t.count, 0) / (t.count - 1) / t.count))
	}
	return d
}
