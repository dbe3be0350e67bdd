package timing

import (
	"context"

	"github.com/outlast/outlast/engine/internal/parallel"
)

// strategies are what the training futures recommend.
type strategies struct {
	// today is the best single purchase now, and fixed the best in any one year.
	today, fixed once
	// dynamic is a rule, or fixed again if no rule does better.
	dynamic strategy
	// offers holds each year of selling's offers at a low, middle and high signal.
	offers [][3]offer
}

// trial measures strategies on the training futures. It keeps the first error.
type trial struct {
	*model
	futures []future
	worths  []float64
	err     error
}

func (t *trial) worth(ctx context.Context, s strategy) float64 {
	if t.err != nil {
		return 0
	}
	t.err = parallel.Each(ctx, len(t.futures), 2*block, func() func(lo, hi int) {
		w := t.newWalker()
		return func(lo, hi int) {
			for i := lo; i < hi; i++ {
				w.walk(t.futures[i], s)
				t.worths[i] = w.worth()
			}
		}
	})
	return t.equivalent(t.worths, nil)
}

// choose settles the strategies by following them along whole futures.
func (m *model) choose(ctx context.Context, futures []future, afterPurchase []*table, progress func(float64)) (strategies, error) {
	t := &trial{model: m, futures: futures, worths: make([]float64, len(futures))}
	s := strategies{dynamic: once{}, offers: m.usualOffers(futures)}
	never := t.worth(ctx, once{})
	best, steps := never, 0
	for year := range afterPurchase {
		purchase, worth := t.bestIn(ctx, once{year, steps}, never)
		if steps = purchase.steps; year == 0 {
			s.today = purchase
		}
		if worth > best+negligible {
			s.fixed, s.dynamic, best = purchase, purchase, worth
		}
		progress(float64(year) / float64(len(afterPurchase)) / 2)
	}

	// The tables look one year ahead at a time, so they miss what runs over many, such
	// as stocks that recover or inflation that lasts. A hurdle corrects their lean.
	if len(afterPurchase) > 0 {
		hurdles := []float64{-0.02, -0.01, -0.005, 0, 0.005, 0.01, 0.02, 0.04, 0.08}
		const none = 3
		i, worth := climb(none, len(hurdles)-1, func(i int) float64 { return t.worth(ctx, rule{afterPurchase, hurdles[i]}) })
		if worth > best+worthTheTrouble {
			s.dynamic = rule{afterPurchase, hurdles[i]}
		}
	}
	return s, t.err
}

// worthTheTrouble is the least gain for which a yearly decision replaces a single one.
const worthTheTrouble = 5e-4

// bestIn finds the best single purchase in a year, starting from a guess.
func (t *trial) bestIn(ctx context.Context, guess once, never float64) (once, float64) {
	steps, worth := climb(guess.steps, shareSteps, func(steps int) float64 {
		if steps == 0 {
			return never
		}
		return t.worth(ctx, once{guess.year, steps})
	})
	return once{guess.year, steps}, worth
}

// climb finds the peak of a function of 0 to last that has only one, and the lowest
// point of it if it is flat.
func climb(start, last int, f func(int) float64) (int, float64) {
	at, height := start, f(start)
	for at < last {
		next := f(at + 1)
		if next <= height+negligible {
			break
		}
		at, height = at+1, next
	}
	for at <= start && at > 0 {
		next := f(at - 1)
		if next < height-negligible {
			break
		}
		at, height = at-1, next
	}
	return at, height
}
