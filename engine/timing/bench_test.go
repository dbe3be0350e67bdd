package timing

import (
	"math"
	"testing"
	"time"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/supa"
	"github.com/outlast/outlast/engine/internal/parallel"
)

// BenchmarkPaper compares the paper's problem, on its 15,000 paths, with generating
// 10,000 paths of the cascade's case study: prices, medical prices and stocks to age 120.
func BenchmarkPaper(b *testing.B) {
	p, cascade := csiro(AversionFor(0.2, 1)), paperCascade()
	p.Stocks = Stocks{Choose: true, Cost: 0.005}
	generate := func() {
		_ = parallel.Each(b.Context(), 10_000, block, func() func(lo, hi int) {
			path := economy.NewPath(720, economy.CPI|economy.Medical|economy.Stocks)
			return func(lo, hi int) {
				for i := lo; i < hi; i++ {
					cascade.Generate(path, 1, i)
				}
			}
		})
	}
	best := [2]float64{math.Inf(1), math.Inf(1)}
	for b.Loop() {
		for i, task := range []func(){generate, func() { solve(b, supa.New(), 5000, p) }} {
			start := time.Now()
			task()
			best[i] = min(best[i], time.Since(start).Seconds())
		}
	}
	b.ReportMetric(best[1]*1000, "ms/solve")
	b.ReportMetric(best[1]/best[0], "generations/solve")
}
