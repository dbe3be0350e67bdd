package retire

import (
	"context"
	"math"
	"slices"

	"github.com/outlast/outlast/engine/internal/parallel"
	"github.com/outlast/outlast/engine/internal/search"
	"github.com/outlast/outlast/engine/internal/summary"
)

// searchSafeRate finds the safe rate under a flexible rule, where a rate can also fail for
// being too low. A pilot on the first scenarios tries rates across the whole range. From
// the highest that is safe, or else the safest, all the scenarios then settle the answer.
func (b *Book) searchSafeRate(ctx context.Context, share, risk float64) (float64, error) {
	const pilotScenarios = 2 * batchSize
	s := rateSearch{book: b, share: share, perTenth: b.model.Rate(b.model.Scale / 12 / 1000)}
	rungs := searchRungs()
	pilot := s.failures(ctx, rungs, pilotScenarios)
	at := slices.Index(pilot, slices.Min(pilot))
	for i, failure := range pilot {
		if failure <= risk {
			at = i
		}
	}

	failure := func(tenths int) float64 { return s.failures(ctx, []int{tenths}, b.sample.Scenarios)[0] }
	here := failure(rungs[at])
	for here <= risk && at+1 < len(rungs) && failure(rungs[at+1]) <= risk {
		at++
	}
	for ; here > risk; at-- {
		if at == 0 {
			return 0, s.err
		}
		lower := failure(rungs[at-1])
		if lower > here || lower == 1 {
			return 0, s.err
		}
		here = lower
	}
	safe, unsafe := rungs[at], rungs[min(at+1, len(rungs)-1)]
	for unsafe-safe > max(safe/200, 1) {
		if mid := (safe + unsafe) / 2; failure(mid) <= risk {
			safe = mid
		} else {
			unsafe = mid
		}
	}
	return float64(safe) * s.perTenth, s.err
}

// searchRungs lists rates in tenths of a point of the household's scale, each about a tenth
// above the last.
func searchRungs() (rungs []int) {
	const top = 1000 * summary.TopRate
	for tenths := 1.0; tenths < top; tenths = math.Ceil(1.1 * tenths) {
		rungs = append(rungs, int(tenths))
	}
	return append(rungs, top)
}

// A rateSearch tries rates with one share. It keeps the first error.
type rateSearch struct {
	book            *Book
	share, perTenth float64
	err             error
}

// failures is the chance of failure at each rate, on about so many of the first scenarios.
func (s *rateSearch) failures(ctx context.Context, tenths []int, scenarios int) []float64 {
	m, row := s.book.model, summary.Row{Probes: search.Probes{Every: 1}}
	for _, t := range tenths {
		row.Policies = append(row.Policies, *m.policy(Choice{float64(t) * s.perTenth, s.share}))
	}
	var counts accumulators[*summary.Cells]
	if s.err == nil {
		s.err = parallel.Each(ctx, min(scenarios, s.book.sample.Scenarios), batchSize, func() func(lo, hi int) {
			read, cells := s.book.reader(needs{years: true}), counts.add(summary.NewCells(m.Model, []summary.Row{row}, summary.Failure))
			return func(lo, hi int) { cells.Add(&read(lo, hi).years, nil) }
		})
	}
	if s.err != nil {
		return slices.Repeat([]float64{1}, len(tenths))
	}
	return counts.total().Values()[0]
}
