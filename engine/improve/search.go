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

func (s search) bestClaims(ctx context.Context, starts []Settings) (Settings, error) {
	at, err := s.best(ctx, s.own, starts, 0)
	if err != nil {
		return at, err
	}
	return s.climb(ctx, at, 0, s.claimMoves)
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

// claimMoves changes one claiming age by up to two years.
func (s search) claimMoves(at Settings) (moves []Settings) {
	for _, option := range s.options[Claim] {
		first, second := option.Claims[0]-at.Claims[0], option.Claims[1]-at.Claims[1]+option.WidowClaim-at.WidowClaim
		if first*second == 0 && max(first+second, -first-second) <= 24 {
			moves = append(moves, at.Reset(Claim, option))
		}
	}
	return moves
}

// combine climbs one lever at a time, from the best settings of all the levers alone. The
// leaders then run again on more futures, and changes that add nothing are undone.
func (s search) combine(ctx context.Context, r Ranking) (Settings, error) {
	at := s.own
	for !s.affordable(at) {
		at.Annuity = max(float64(int(at.Annuity*20-1e-9))/20, 0)
	}
	start := at
	for _, t := range r.Trials {
		if t.Helps && t.Lever.Financial() && (t.Lever == Claim || t.Lever > Stocks) {
			start = start.Reset(t.Lever, t.Settings)
		}
	}
	at, err := s.best(ctx, at, []Settings{start}, 0)
	const rounds = 3
	for round, before := 0, (Settings{}); round < rounds && at != before && err == nil; round++ {
		before = at
		at, err = s.round(ctx, at, round == 0)
	}
	if err != nil {
		return at, err
	}
	return s.settle(ctx, at)
}

// round gives each lever a turn. After the first, it tries only what lies near.
func (s search) round(ctx context.Context, at Settings, first bool) (_ Settings, err error) {
	const margin = retire.LeastGain / 5
	for _, l := range []Lever{Fees, DeferredAnnuity, Ladder, Stocks, Claim, Draw, Convert} {
		if l == Stocks || l == Claim {
			at, err = s.climb(ctx, at, margin, func(at Settings) []Settings { return s.moves(l, at, first) })
		} else {
			at, err = s.best(ctx, at, s.moves(l, at, first), margin)
		}
		if err != nil {
			break
		}
	}
	return at, err
}

// moves lists the settings within the limits that one lever can reach.
func (s search) moves(l Lever, at Settings, far bool) (moves []Settings) {
	for _, option := range s.options[l] {
		moves = append(moves, at.Reset(l, option))
	}
	switch l {
	case Claim:
		moves = s.claimMoves(at)
	case DeferredAnnuity:
		for _, option := range s.options[AnnuityNow] {
			moves = append(moves, at.Reset(l, option))
		}
	case Stocks:
		moves = slices.DeleteFunc(moves, func(m Settings) bool { return max(m.Stocks-at.Stocks, at.Stocks-m.Stocks) > 0.21 })
	case Ladder:
		moves = s.ladderMoves(at, moves, far)
	default:
	}
	return slices.DeleteFunc(moves, func(m Settings) bool { return !s.affordable(m) })
}

// ladderMoves adds what a ladder goes with. It takes the place of bonds and competes with
// the annuity, and a short one suits an annuity that starts as it ends.
func (s search) ladderMoves(at Settings, ladders []Settings, far bool) (moves []Settings) {
	for _, m := range ladders {
		if !far && max(m.Ladder-at.Ladder, at.Ladder-m.Ladder) > 0.21 {
			continue
		}
		m.Stocks = s.nearestStocks(at.Stocks * (1 - at.Ladder) / (1 - m.Ladder))
		for _, annuity := range slices.Concat([]Settings{at}, s.options[AnnuityNow], s.options[DeferredAnnuity]) {
			ends := s.Plan.People[0].Age + s.Plan.Retirement() + m.LadderYears
			follows := m.Ladder > 0 && annuity.AnnuityStart == min(max(ends/5*5, 75), 85)
			if annuity.AnnuityStart == at.AnnuityStart || follows {
				moves = append(moves, m.Reset(AnnuityNow, annuity))
			}
		}
	}
	return moves
}

func (s search) nearestStocks(share float64) float64 {
	distance := func(o Settings) float64 { return max(o.Stocks-share, share-o.Stocks) }
	return slices.MinFunc(s.options[Stocks], func(a, b Settings) int { return cmp.Compare(distance(a), distance(b)) }).Stocks
}

// settle picks among the leaders on more futures, and undoes each change that adds nothing.
func (s search) settle(ctx context.Context, at Settings) (Settings, error) {
	const mostLeaders = 6
	known := s.estimates.known
	tried := slices.DeleteFunc(slices.Clone(s.estimates.tried), func(each Settings) bool { return !s.affordable(each) })
	slices.SortStableFunc(tried, func(a, b Settings) int { return cmp.Compare(known[b], known[a]) })
	var leaders, plans []Settings
	for _, each := range tried {
		plan := each
		if plan.Annuity = 0; !slices.Contains(plans, plan) && len(plans) < mostLeaders {
			plans = append(plans, plan)
		}
		if slices.Contains(plans, plan) && known[each] > 0.98*known[at] {
			leaders = append(leaders, each)
		}
	}
	closer := s.sized(3)
	at, err := closer.best(ctx, at, leaders, 0)
	if err != nil {
		return at, err
	}
	return closer.simplify(ctx, at)
}

// simplify undoes changes for as long as all that is lost is less than retire.LeastGain.
func (s search) simplify(ctx context.Context, at Settings) (Settings, error) {
	least := s.estimates.known[at] * (1 - retire.LeastGain)
	for {
		var simpler []Settings
		for l := range Work {
			if undone := at.Reset(l, s.own); undone != at && s.affordable(undone) {
				simpler = append(simpler, undone)
			}
		}
		if less := at; at.Annuity > 0 && at.Annuity != s.own.Annuity {
			less.Annuity = float64(int(at.Annuity*20-1e-9)) / 20
			simpler = append(simpler, less)
		}
		next, err := s.best(ctx, at, simpler, least/max(s.estimates.known[at], 1e-9)-1)
		if err != nil || next == at {
			return at, err
		}
		at = next
	}
}

// ClaimMap is what each pair of claiming ages adds to a couple's safe monthly spending, on
// the futures of the search.
type ClaimMap struct {
	// Ages lists each person's, in years. Gains[j][i] is for Ages[0][i] and Ages[1][j].
	Ages  [2][]int
	Gains [][]float64
}

// claimMap is scaled to agree with the lever's score.
func (s search) claimMap(ctx context.Context, r Ranking) (m ClaimMap, err error) {
	ages := claimAges(s.Plan)
	if len(s.Plan.People) < 2 || len(ages[0]) < 2 || len(ages[1]) < 2 {
		return m, nil
	}
	if _, err = s.estimates.safe(ctx, s.options[Claim]); err != nil {
		return m, err
	}
	known, scale := s.estimates.known, 1.0
	for _, t := range r.Trials {
		if found := known[t.Settings] - known[s.own]; t.Lever == Claim && t.Helps && found > 0 {
			scale = t.Gain / found
		}
	}
	for _, second := range ages[1] {
		var row []float64
		for _, first := range ages[0] {
			pair := s.own
			pair.Claims = [2]int{first, second}
			row = append(row, scale*(known[pair]-known[s.own]))
		}
		m.Gains = append(m.Gains, row)
	}
	for i := range ages {
		for _, months := range ages[i] {
			m.Ages[i] = append(m.Ages[i], months/12)
		}
	}
	return m, nil
}
