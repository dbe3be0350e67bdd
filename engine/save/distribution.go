package save

import (
	"math"

	"github.com/outlast/outlast/engine/internal/quantile"
)

// Distribution describes a quantity across futures. Its percentiles are within
// 0.8% of the sample's at worst, and usually within 0.1%.
type Distribution struct {
	Mean float64 `json:"mean"`
	SD   float64 `json:"sd"`
	P1   float64 `json:"p1"`
	P5   float64 `json:"p5"`
	P10  float64 `json:"p10"`
	P25  float64 `json:"p25"`
	P50  float64 `json:"p50"`
	P75  float64 `json:"p75"`
	P90  float64 `json:"p90"`
	P95  float64 `json:"p95"`
	P99  float64 `json:"p99"`
}

// Percentiles lists P1 to P99.
func (d Distribution) Percentiles() [9]float64 {
	return [9]float64{d.P1, d.P5, d.P10, d.P25, d.P50, d.P75, d.P90, d.P95, d.P99}
}

func (d Distribution) times(x float64) Distribution {
	return Distribution{x * d.Mean, x * d.SD, x * d.P1, x * d.P5, x * d.P10, x * d.P25, x * d.P50, x * d.P75, x * d.P90, x * d.P95, x * d.P99}
}

const (
	// A tally's bins reach this many doublings either side of its first positive value.
	doublings  = 24
	precision  = 7
	tallyBytes = 4 * 2 * doublings << precision
)

// tally gathers a Distribution of values that are not negative, in constant memory.
type tally struct {
	moments
	zeros    int
	positive *quantile.Histogram
}

func (t *tally) add(x float64) {
	t.moments.add(x)
	if x < 0x1p-900 {
		t.zeros++
		return
	}
	if t.positive == nil {
		t.positive = quantile.NewHistogram(x/(1<<doublings), x*(1<<doublings), precision)
	}
	t.positive.Add(x)
}

func (t *tally) quantile(p float64) float64 {
	rank := p*t.count - float64(t.zeros)
	if rank <= 0 {
		return 0
	}
	return t.positive.Quantile(rank / (t.count - float64(t.zeros)))
}

func (t *tally) distribution() Distribution {
	q := t.quantile
	return Distribution{t.mean, t.sd(), q(0.01), q(0.05), q(0.1), q(0.25), q(0.5), q(0.75), q(0.9), q(0.95), q(0.99)}
}

// moments is Welford's running mean and sum of squared deviations.
type moments struct{ count, mean, squares float64 }

func (m *moments) add(x float64) {
	m.count++
	gap := x - m.mean
	m.mean += gap / m.count
	m.squares += gap * (x - m.mean)
}

func (m *moments) sd() float64 { return math.Sqrt(m.squares / max(m.count-1, 1)) }
