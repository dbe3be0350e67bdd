package retire

import (
	"context"
	"math"
	"slices"

	"github.com/outlast/outlast/engine/internal/parallel"
	"github.com/outlast/outlast/engine/internal/search"
	"github.com/outlast/outlast/engine/internal/summary"
	"github.com/outlast/outlast/engine/internal/year"
)

// UncutRisk is the most often that a safe start under a flexible rule may fail as fixed
// spending. Without it, any start would be safe where the rule can cut to a floor that income covers.
const UncutRisk = 0.5

// A safeStart is the safe rate under a flexible rule. It is capped if the next rate that
// the search could give is beyond UncutRisk.
type safeStart struct {
	rate   float64
	capped bool
}

// safeStart is that of a share, or the question's own rate if that is higher and safe too.
// It takes the question's chance of failure.
func (b *Book) safeStart(ctx context.Context, q Question, failure float64) (safeStart, error) {
	found, err := b.searchSafeStart(ctx, q.Share, q.Risk)
	if err != nil || failure > q.Risk || q.Rate <= found.rate {
		return found, err
	}
	s := b.newRateSearch(q.Share)
	tenths := int(math.Round(found.rate / s.perTenth))
	if found.capped && q.Rate >= float64(nextRate(tenths))*s.perTenth {
		return found, nil
	}
	if failure, err = b.uncut().failure(ctx, q.Choice); failure > UncutRisk {
		found.capped = true
	} else {
		found.rate = q.Rate
	}
	return found, err
}

func (b *Book) searchSafeRate(ctx context.Context, share, risk float64) (float64, error) {
	found, err := b.searchSafeStart(ctx, share, risk)
	return found.rate, err
}

func (b *Book) searchSafeStart(ctx context.Context, share, risk float64) (safeStart, error) {
	found, known := b.memos.safeStarts.get(shareAtRisk{share, risk})
	if known {
		return found, nil
	}
	s := b.newRateSearch(share)
	tenths := s.highestSafe(ctx, risk)
	found = safeStart{float64(tenths) * s.perTenth, tenths > 0 && !s.keptUp(ctx, nextRate(tenths))}
	if s.err == nil {
		b.memos.safeStarts.put(shareAtRisk{share, risk}, found)
	}
	return found, s.err
}

// A rateSearch tries rates with one share, in tenths of a point of the household's scale.
// It keeps the first error.
type rateSearch struct {
	book            *Book
	share, perTenth float64
	// Rates up to kept are known to be within UncutRisk, and those from lost to be beyond it.
	kept, lost int
	err        error
}

func (b *Book) newRateSearch(share float64) *rateSearch {
	return &rateSearch{book: b, share: share, perTenth: b.model.Rate(b.model.Scale / 12 / 1000), lost: math.MaxInt}
}

// nextRate is the least that a search tells apart from a rate.
func nextRate(tenths int) int { return tenths + max(tenths/200, 1) }

// searchRungs lists rates that are each about a tenth above the last.
func searchRungs() (rungs []int) {
	const top = 1000 * summary.TopRate
	for tenths := 1.0; tenths < top; tenths = math.Ceil(1.1 * tenths) {
		rungs = append(rungs, int(tenths))
	}
	return append(rungs, top)
}

// highestSafe allows for a rate that fails for being too low. From the pilot's rung, all the
// scenarios settle the answer.
func (s *rateSearch) highestSafe(ctx context.Context, risk float64) int {
	rungs := searchRungs()
	failure := func(tenths int) float64 {
		return s.failures(ctx, s.book.model.rules, s.book.sample.Scenarios, tenths)[0]
	}
	isSafe := func(tenths int) bool { return s.keptUp(ctx, tenths) && failure(tenths) <= risk }
	above := func(at int) int { return rungs[min(at+1, len(rungs)-1)] }

	at := s.pilot(ctx, rungs, risk)
	for ; !s.keptUp(ctx, above(at)) && !s.keptUp(ctx, rungs[at]); at-- {
		if at == 0 {
			return 0
		}
	}
	here := failure(rungs[at])
	for here <= risk && at+1 < len(rungs) && isSafe(rungs[at+1]) {
		at++
	}
	for ; here > risk; at-- {
		if at == 0 {
			return 0
		}
		lower := failure(rungs[at-1])
		if lower > here || lower == 1 {
			return 0
		}
		here = lower
	}
	safe, unsafe := rungs[at], above(at)
	for unsafe > nextRate(safe) {
		if mid := (safe + unsafe) / 2; isSafe(mid) {
			safe = mid
		} else {
			unsafe = mid
		}
	}
	return safe
}

// pilot tries the rungs on the first scenarios, as far up as they can be kept up. It gives
// the highest that is safe, or else the safest.
func (s *rateSearch) pilot(ctx context.Context, rungs []int, risk float64) int {
	const scenarios = 2 * batchSize
	rules := s.book.model.rules
	beyond, _ := slices.BinarySearchFunc(rungs, UncutRisk, func(tenths int, most float64) int {
		if s.failures(ctx, rules.Uncut(), scenarios, tenths)[0] > most {
			return 1
		}
		return -1
	})
	failures := s.failures(ctx, rules, scenarios, rungs[:min(beyond+1, len(rungs))]...)
	at := slices.Index(failures, slices.Min(failures))
	for i, failure := range failures {
		if failure <= risk {
			at = i
		}
	}
	return at
}

// keptUp reports whether a rate is within UncutRisk as fixed spending.
func (s *rateSearch) keptUp(ctx context.Context, tenths int) bool {
	switch {
	case tenths <= s.kept || tenths >= s.lost:
	case s.failures(ctx, s.book.model.rules.Uncut(), s.book.sample.Scenarios, tenths)[0] <= UncutRisk:
		s.kept = tenths
	default:
		s.lost = tenths
	}
	return tenths <= s.kept
}

// failures is the chance of failure at each rate, on about so many of the first scenarios.
func (s *rateSearch) failures(ctx context.Context, rules *year.Rules, scenarios int, tenths ...int) []float64 {
	m, row := s.book.model, summary.Row{Probes: search.Probes{Every: 1}}
	for _, t := range tenths {
		row.Policies = append(row.Policies, rules.Policy(m.Monthly(float64(t)*s.perTenth), s.share))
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
