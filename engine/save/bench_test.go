package save_test

import (
	"math"
	"testing"
	"time"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/internal/parallel"
	"github.com/outlast/outlast/engine/save"
)

// BenchmarkRun gives the cost of a whole answer at 10,000 paths, generation
// included, as a multiple of generating the same series alone.
func BenchmarkRun(b *testing.B) {
	retiring := nps()
	retiring.Target = save.Target{Pension: 30_000, Confidence: 0.9}
	retiring.Retirement = save.Retirement{Survival: survival(61), Spending: 40_000, Mix: save.LifeCycle(61)}
	b.Run("cascade", func(b *testing.B) { compare(b, cascadeSample(10_000), worker()) })
	b.Run("nps", func(b *testing.B) { compare(b, ownSample(india(0.25), 10_000), retiring) })
}

func compare(b *testing.B, sample economy.Sample, plan save.Plan) {
	generating, running := math.Inf(1), math.Inf(1)
	for b.Loop() {
		start := time.Now()
		_ = parallel.Each(b.Context(), sample.Paths, 50, func() func(lo, hi int) {
			path := save.NewPath(plan, sample.Generator)
			return func(lo, hi int) {
				for i := lo; i < hi; i++ {
					sample.Fill(path, i)
				}
			}
		})
		generating, start = min(generating, time.Since(start).Seconds()), time.Now()
		run(sample, plan)
		running = min(running, time.Since(start).Seconds())
	}
	b.ReportMetric(running/generating, "run/generation")
}
