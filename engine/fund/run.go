package fund

import (
	"context"
	"errors"
	"runtime"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/internal/parallel"
)

// Result is what a plan costs across futures. Amounts are in future money, and
// present values are discounted on the curve that each future starts from.
type Result struct {
	// Paths is the number of futures.
	Paths int
	// Today is the plan on the generator's curve of today.
	Today Liability
	// Contributions[k] is what the sponsor pays in year k + 1, and Cost[k] the
	// present value of all that it pays in the first k + 1 years.
	Contributions, Cost []Distribution
	// Funded[k] is assets over liabilities after k years, and FullyFunded[k] the
	// chance that it is at least 1. They end early if the last benefit is paid.
	Funded      []Distribution
	FullyFunded []float64
}

// block is the number of paths that a worker walks before they are counted.
const block = 256

// Bytes is about how much memory Run takes. It does not grow with the paths.
func Bytes(p Plan) int64 {
	const talliesAYear, workerAYear = 3 * 26 << 10, block*32 + 12*88 + 2<<10
	return int64(p.Years+1) * int64(talliesAYear+runtime.GOMAXPROCS(0)*workerAYear)
}

// Run takes the plan through every future of the sample.
func Run(ctx context.Context, sample economy.Sample, p Plan) (Result, error) {
	if err := p.validate(); err != nil {
		return Result{}, err
	}
	if sample.Size() < 1 {
		return Result{}, errors.New("a fund needs at least one path")
	}
	traits := sample.Generator.Traits()
	result := Result{Paths: sample.Size(), Today: p.liability(traits.Today)}
	accruals, width := p.accruals(traits.Today), p.Years+1
	years := make([]yearTally, width)
	for year := range years {
		years[year] = newYearTally(result.Today.Value)
	}
	err := parallel.Fold(ctx, sample.Size(), block, func() func(lo, hi int) []entry {
		w, path, entries := newWalker(p, accruals), economy.NewPath(12*p.Years, needs), make([]entry, block*width)
		return func(lo, hi int) []entry {
			for i := lo; i < hi; i++ {
				sample.Fill(path, i)
				w.walk(path, entries[(i-lo)*width:])
			}
			return entries[:(hi-lo)*width]
		}
	}, func(entries []entry) {
		for year := range years {
			for i := year; i < len(entries); i += width {
				years[year].add(&entries[i])
			}
		}
	})
	if err != nil {
		return Result{}, err
	}
	independent := traits.Cohorts == 0
	for year, t := range years {
		if year < p.Years {
			result.Contributions = append(result.Contributions, t.contribution.distribution(independent))
			result.Cost = append(result.Cost, t.cost.distribution(independent))
		}
		if t.funded.count > 0 {
			result.Funded = append(result.Funded, t.funded.distribution(independent))
			result.FullyFunded = append(result.FullyFunded, t.fullyFunded/t.funded.count)
		}
	}
	return result, nil
}

// yearTally counts one year of every future.
type yearTally struct {
	contribution, cost, funded tally
	fullyFunded                float64
}

func newYearTally(liabilities float64) yearTally {
	return yearTally{contribution: newTally(liabilities), cost: newTally(liabilities), funded: newTally(1)}
}

func (t *yearTally) add(e *entry) {
	t.contribution.add(e.contribution)
	t.cost.add(e.cost)
	if e.liabilities > 0 {
		t.funded.add(e.assets / e.liabilities)
		if e.assets >= e.liabilities {
			t.fullyFunded++
		}
	}
}
