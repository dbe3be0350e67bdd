package retire

import (
	"cmp"
	"context"
	"math"

	"github.com/outlast/outlast/engine/internal/bounds"
	"github.com/outlast/outlast/engine/internal/parallel"
	"github.com/outlast/outlast/engine/internal/summary"
)

// The judgements behind a Suggestion.
const (
	// ReserveMonths is the spending that a purchase must leave in savings.
	ReserveMonths = 12
	// EnoughGain is the part of the possible gain in safe spending that is worth buying.
	EnoughGain = 0.8
	// LeastGain is the rise in safe spending, as a part of it, below which there is none.
	LeastGain = 0.0025
)

// Suggestion is how much annuity is enough: the smallest share, in steps of 5%, that brings
// a plan within the accepted risk. If none does, it is the WorthwhileShare.
//
// A share is ruled out if it is above the cap, if it spends the reserve or Plan.Heirs, or if
// the median bequest would be below both Plan.Heirs and that with no annuity.
type Suggestion struct {
	Share float64
	// Enough says that the plan is within the risk with Share. If that is 0, it needs none.
	Enough bool
	// Failure is the chance of failure with Share. If that is not Enough, SafeRate is given,
	// and Gain is what the share adds to it.
	Failure, SafeRate, Gain float64
	// Most is the largest share that was open to it, and Limit says what ruled out more.
	Most  float64
	Limit Limit

	// Premium buys Monthly, and leaves Cash in savings. Each is the median if it depends on
	// the future. These and HeirsCost are as in an Outcome, and zero if Share is.
	Premium, Monthly, Cash, HeirsCost float64
}

// Limit is what rules a share out.
type Limit uint8

// The limits.
const (
	ByCap Limit = iota
	ByReserve
	ByHeirs
)

// MostAnnuity is the largest share, in steps of 5% up to a cap, that leaves in savings the
// reserve and the sum for the heirs. It takes Outcome.Savings.
func MostAnnuity(p Plan, rate, savings, most float64) (float64, Limit) {
	free := savings - ReserveMonths*p.Monthly(rate)
	if p.Retirement() == 0 {
		free -= p.Ladder.Share * p.Savings
	}
	steps := func(share float64) float64 { return math.Floor(max(share, 0)*shareSteps+1e-9) / shareSteps }
	share, limit := steps(most), ByCap
	if less := steps(free / max(savings, 1)); less < share {
		share, limit = less, ByReserve
	}
	if less := steps((free - p.Heirs) / max(savings, 1)); less < share {
		share, limit = less, ByHeirs
	}
	return share, limit
}

// KeepsHeirs reports whether a median bequest is the plan's sum, or at least what it was before.
func KeepsHeirs(p Plan, bequest, before float64) bool { return bequest >= min(p.Heirs, before) }

// Suggest finds the Suggestion at a question's rate and risk, with a cap on the share.
// After an Outcome at the same rate it follows one more choice through the futures, or a
// few near a limit. What it needs of every share does not depend on the rate, and is kept.
func (b *Book) Suggest(ctx context.Context, q Question, most float64) (Suggestion, error) {
	s, err := b.newSuggester(ctx, q, most)
	if err != nil {
		return Suggestion{}, err
	}
	step, enough := s.smallestSafe(ctx)
	if !enough {
		step = s.worthwhile(ctx)
		s.SafeRate = s.safeRate(ctx, step)
		s.Gain = s.SafeRate - s.safeRate(ctx, 0)
	}
	// The worthwhile share is held to the heirs' sum at another rate, so it may be safe after all.
	s.Share, s.Failure = shareAt(step), s.failure(ctx, step)
	s.Enough = s.Failure <= q.Risk
	if step > 0 {
		with := s.ending(ctx, q.Rate, step, q.FutureMoney)
		s.Premium, s.Monthly, s.Cash = with.premium, with.annuity, with.savings-with.premium
		if b.model.Retires == 0 {
			s.Cash = b.model.Invested() - with.premium
		}
		if s.HeirsCost = s.bequestWithout(ctx, q.Rate, q.FutureMoney) - with.bequest; !b.model.Linear() {
			s.Failure = s.simulated(ctx, step)
		}
	}
	return s.Suggestion, s.err
}

// WorthwhileShare is the smallest share that gets EnoughGain of the most that any share within
// a Suggestion's limits adds to safe spending. It is 0 if that adds less than LeastGain, or
// nothing BeyondNoise.
func (b *Book) WorthwhileShare(ctx context.Context, q Question, most float64) (float64, error) {
	s, err := b.newSuggester(ctx, q, most)
	if err != nil {
		return 0, err
	}
	step := s.worthwhile(ctx)
	return shareAt(step), s.err
}

func shareAt(step int) float64 { return float64(step) / shareSteps }

// A suggester works one Suggestion out. It counts shares in steps, and keeps the first error.
type suggester struct {
	Suggestion
	book       *Book
	rate, risk float64
	err        error
}

func (b *Book) newSuggester(ctx context.Context, q Question, most float64) (*suggester, error) {
	if err := cmp.Or(q.validate(), bounds.Within("the most annuity", most, 0, 1)); err != nil {
		return nil, err
	}
	s, savings := &suggester{book: b, rate: q.Rate, risk: q.Risk}, b.model.Savings
	if b.model.Retires > 0 {
		savings = s.ending(ctx, 0, 0, false).savings
	}
	s.Most, s.Limit = MostAnnuity(b.model.Plan, q.Rate, savings, most)
	return s, s.err
}

func (s *suggester) top() int { return int(math.Round(s.Most * shareSteps)) }

// smallestSafe stops at the first share that is within the risk. If that would cost the
// heirs their sum, it becomes the limit.
func (s *suggester) smallestSafe(ctx context.Context) (step int, found bool) {
	for step = range s.top() + 1 {
		if s.failure(ctx, step) > s.risk {
			continue
		}
		if s.keepsHeirs(ctx, step, func(int) float64 { return s.rate }) {
			return step, true
		}
		s.Most, s.Limit = shareAt(step-1), ByHeirs
		break
	}
	return 0, false
}

func (s *suggester) worthwhile(ctx context.Context) int {
	safeRate := func(step int) float64 { return s.safeRate(ctx, step) }
	for step := 1; step <= s.top(); step++ {
		if !s.keepsHeirs(ctx, step, safeRate) {
			s.Most, s.Limit = shareAt(step-1), ByHeirs
		}
	}
	// Safe spending rises smoothly to one peak, so every other share is enough to find that.
	none, best := safeRate(0), safeRate(s.top())
	for step := 2; step < s.top(); step += 2 {
		best = max(best, safeRate(step))
	}
	if best <= none*(1+LeastGain) {
		return 0
	}
	wanted, step := none+EnoughGain*(best-none), 0
	for safeRate(step) < wanted {
		step = min(step+2, s.top())
	}
	if safeRate(step-1) >= wanted {
		step--
	}
	if !s.gains(ctx, step) {
		return 0
	}
	return step
}

// keepsHeirs sets a share against none, each at its own rate.
func (s *suggester) keepsHeirs(ctx context.Context, step int, rate func(step int) float64) bool {
	plan := s.book.model.Plan
	return step == 0 || plan.Heirs == 0 || KeepsHeirs(plan, s.ending(ctx, rate(step), step, false).bequest, s.bequestWithout(ctx, rate(0), false))
}

// failure is a Verdict's for the share. Where that is approximate and near the risk, it is an Outcome's.
func (s *suggester) failure(ctx context.Context, step int) float64 {
	const near = 0.002
	b := s.book
	byShare, known := b.memos.byShare.get(s.rate)
	if !known && s.err == nil {
		_, s.err = b.Verdict(ctx, Question{Choice: Choice{Rate: s.rate}, Risk: s.risk})
		byShare, known = b.memos.byShare.get(s.rate)
	}
	if known && (b.model.Linear() || math.Abs(byShare[step]-s.risk) > near) {
		return byShare[step]
	}
	return s.simulated(ctx, step)
}

// simulated is an Outcome's chance of failure for the share.
func (s *suggester) simulated(ctx context.Context, step int) float64 {
	c := Choice{s.rate, shareAt(step)}
	failure, known := s.book.memos.failures.get(c)
	if !known && s.err == nil {
		if failure, s.err = s.book.failure(ctx, c); s.err == nil {
			s.book.memos.failures.put(c, failure)
		}
	}
	return failure
}

// safeRate is a Verdict's. Under fixed spending, one pass gives that of every share.
func (s *suggester) safeRate(ctx context.Context, step int) float64 {
	b, key := s.book, shareAtRisk{shareAt(step), s.risk}
	rate, known := b.memos.safeRates.get(key)
	switch {
	case known || s.err != nil:
	case b.model.flexible():
		if rate, s.err = b.searchSafeRate(ctx, key.share, s.risk); s.err == nil {
			b.memos.safeRates.put(key, rate)
		}
	default:
		var rates []float64
		if rates, s.err = b.safeRates(ctx, s.top(), s.risk); s.err == nil {
			rate = rates[step]
		}
	}
	return rate
}

// safeByShare is one worker's count of safe spending at each share.
type safeByShare []*summary.SafeSpending

func (s safeByShare) Merge(other safeByShare) {
	for i := range s {
		s[i].Merge(other[i])
	}
}

func (b *Book) safeRates(ctx context.Context, top int, risk float64) (rates []float64, err error) {
	var counts accumulators[safeByShare]
	err = parallel.Each(ctx, b.sample.Scenarios, batchSize, func() func(lo, hi int) {
		read, count := b.reader(needs{limits: true}), counts.add(make(safeByShare, top+1))
		for step := range count {
			count[step] = summary.NewSafeSpending(b.model.share(shareAt(step)), b.model.Scale)
		}
		return func(lo, hi int) {
			limits := read(lo, hi).limits
			for _, safe := range count {
				safe.Add(limits)
			}
		}
	})
	if err != nil {
		return nil, err
	}
	for step, safe := range counts.total() {
		rates = append(rates, b.model.Rate(safe.At(risk)))
		b.memos.safeRates.put(shareAtRisk{shareAt(step), risk}, rates[step])
	}
	return rates, nil
}

func (s *suggester) bequestWithout(ctx context.Context, rate float64, future bool) float64 {
	if bequest, known := s.book.memos.bequestsWithout.get(rateInMoney{rate, future}); known {
		return bequest
	}
	return s.ending(ctx, rate, 0, future).bequest
}

// An ending is the medians of one choice.
type ending struct{ savings, premium, annuity, bequest float64 }

func (s *suggester) ending(ctx context.Context, rate float64, step int, future bool) ending {
	b, q := s.book, Question{Choice: Choice{rate, shareAt(step)}, FutureMoney: future}
	if e, known := b.memos.endings.get(q); known || s.err != nil {
		return e
	}
	var amounts *summary.Amounts
	if amounts, s.err = b.amounts(ctx, q); s.err != nil {
		return ending{}
	}
	t := amounts.Totals()
	e := ending{t.Savings, t.Premium, t.Annuity, named(t.Bequest).P50}
	b.memos.endings.put(q, e)
	return e
}
