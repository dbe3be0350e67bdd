package improve

import (
	"cmp"
	"context"
	"slices"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/retire"
)

// A search chooses settings on one sample of futures.
type search struct {
	*solver
	estimates *estimator
}

func (s *solver) newSearch(sample economy.Sample) search {
	return search{s, newEstimator(s.plans, sample, s.now.SafeMonthly)}
}

// sized is the search on a multiple of the futures. The first of them are the same.
func (s *solver) sized(times float64) search {
	sample := s.Search
	sample.Paths = max(int(times*float64(sample.Paths)), 1)
	return s.newSearch(sample)
}

// best is the first of the settings with the most safe spending that keeps the heirs' sum,
// or else the incumbent. Another must beat that by the margin, a part of its safe spending.
func (s search) best(ctx context.Context, incumbent Settings, others []Settings, margin float64) (Settings, error) {
	safe, err := s.estimates.safe(ctx, append([]Settings{incumbent}, others...))
	if err != nil {
		return incumbent, err
	}
	known := s.estimates.known
	better := slices.DeleteFunc(slices.Clone(others), func(other Settings) bool { return known[other] <= safe[0]*(1+margin) })
	slices.SortStableFunc(better, func(a, b Settings) int { return cmp.Compare(known[b], known[a]) })
	for some := range slices.Chunk(better, 16) {
		if some, err = s.keepingHeirs(ctx, some); err != nil || len(some) > 0 {
			return append(some, incumbent)[0], err
		}
	}
	return incumbent, nil
}

// keepingHeirs drops the settings that would cost the heirs their sum. A median is noisy, so
// each is taken as a multiple of the present plan's, and must have a little to spare.
func (s search) keepingHeirs(ctx context.Context, list []Settings) ([]Settings, error) {
	const spare = 0.03
	if s.Plan.Heirs == 0 || s.now.Bequest == 0 {
		return list, nil
	}
	left, err := s.estimates.bequests(ctx, append([]Settings{s.own}, list...))
	scale := s.now.Bequest / max(left[s.own], 1)
	return slices.DeleteFunc(list, func(each Settings) bool {
		return left[each] < left[s.own] && scale*left[each] < (1+spare)*s.Plan.Heirs
	}), err
}

// alone lists what one lever may try by itself. The plan's own annuity may stay as it is.
func (s *solver) alone(l Lever, o *options) []Settings {
	return slices.DeleteFunc(slices.Clone(o[l]), func(each Settings) bool {
		return (l == AnnuityNow || l == DeferredAnnuity) && !s.affordable(each) || !s.ladderFits(each)
	})
}

// firstLook ranks the levers on a few options and a few futures.
func (s *solver) firstLook(ctx context.Context) (Ranking, error) {
	few, look := s.possible(optionsOf(s.Problem, true)), s.sized(0.25)
	all := []Settings{s.own}
	for l := range levers {
		few[l] = s.alone(l, &few)
		all = append(all, few[l]...)
	}
	safe, err := look.estimates.safe(ctx, all)
	r := Ranking{Now: s.now, Rough: true}
	for l, tried := range few {
		if len(tried) == 0 {
			continue
		}
		known := look.estimates.known
		t := Trial{Lever: Lever(l), Score: Score{Settings: slices.MaxFunc(tried, func(a, b Settings) int { return cmp.Compare(known[a], known[b]) })}}
		if t.Gain = known[t.Settings] - safe[0]; t.Lever == AnnuityNow {
			t.Gain *= retire.EnoughGain
		}
		t.SafeMonthly, t.Helps = s.now.SafeMonthly+t.Gain, s.noticeable(t.Gain)
		r.Trials = append(r.Trials, t)
	}
	r.sort()
	return r, err
}

// chooseEach finds the setting of each lever that applies.
func (s *solver) chooseEach(ctx context.Context) (chosen []Trial, err error) {
	search, few := s.newSearch(s.Search), optionsOf(s.Problem, true)
	var tried options
	for l := range levers {
		tried[l] = s.alone(l, &s.options)
	}
	// Claiming ages start from the best of the extremes, and then move one at a time.
	if _, err = search.estimates.safe(ctx, slices.Concat(few[Claim], slices.Concat(tried[DeferredAnnuity:Work]...))); err != nil {
		return nil, err
	}
	for l, list := range tried {
		t := Trial{Lever: Lever(l)}
		switch {
		case len(list) == 0:
			continue
		case t.Lever == Claim:
			t.Settings, err = search.bestClaims(ctx, few[Claim])
		case t.Lever == AnnuityNow || !t.Lever.Financial():
			t.Settings = list[0]
		default:
			t.Settings, err = search.best(ctx, s.own, list, 0)
		}
		if err != nil {
			return nil, err
		}
		chosen = append(chosen, t)
	}
	return chosen, nil
}

// climb moves to the best neighbour until none is better by the margin.
func (s search) climb(ctx context.Context, at Settings, margin float64, neighbours func(Settings) []Settings) (Settings, error) {
	const mostMoves = 12
	for range mostMoves {
		next, err := s.best(ctx, at, neighbours(at), margin)
		if err != nil || next == at {
			return at, err
		}
		at = next
	}
	return at, nil
}
