package retire

import (
	"cmp"
	"context"
	"errors"

	"github.com/outlast/outlast/engine/internal/cashflow"
	"github.com/outlast/outlast/engine/internal/parallel"
	"github.com/outlast/outlast/engine/internal/summary"
)

// Gap is how much likelier one plan is to fail than another.
type Gap struct {
	Failure float64
	// StandardError is that of the gap itself. Plans that meet the same futures fail
	// together, so it is usually far below either plan's own. It is 0 for cohorts.
	StandardError float64
}

// Difference sets choice a in its book against choice b in the other, future by future.
// The gap is positive if a fails more often. The books must be of the same size.
func Difference(ctx context.Context, bookA, bookB *Book, a, b Choice) (Gap, error) {
	if err := cmp.Or(a.validate(), b.validate()); err != nil {
		return Gap{}, err
	}
	if bookA.sample.Scenarios != bookB.sample.Scenarios || bookA.sample.Cohorts != bookB.sample.Cohorts {
		return Gap{}, errors.New("the two plans do not meet the same number of futures")
	}
	var total summary.Moments
	scaleA, scaleB := cashflow.FineTotal/bookA.model.totalWeight(), cashflow.FineTotal/bookB.model.totalWeight()
	err := parallel.Fold(ctx, bookA.sample.Scenarios, batchSize, func() func(lo, hi int) summary.Moments {
		failuresA, failuresB := bookA.failures(a), bookB.failures(b)
		return func(lo, hi int) (m summary.Moments) {
			other := failuresB(lo, hi)
			for i, failed := range failuresA(lo, hi) {
				m.Add(scaleA*failed - scaleB*other[i])
			}
			return m
		}
	}, total.Merge)
	var gap Gap
	gap.Failure, gap.StandardError = bookA.estimate(&total, cashflow.FineTotal)
	return gap, err
}

// failure is a choice's chance of failure alone.
func (b *Book) failure(ctx context.Context, c Choice) (float64, error) {
	var total summary.Moments
	err := parallel.Fold(ctx, b.sample.Scenarios, batchSize, func() func(lo, hi int) []int { return b.failures(c) }, func(weights []int) {
		for _, weight := range weights {
			total.Add(weight)
		}
	})
	return total.Mean(b.sample.Scenarios, b.model.totalWeight()), err
}

// failures returns one worker's way to each scenario's weight of failed lives.
func (b *Book) failures(c Choice) func(lo, hi int) []int {
	read, counter := b.reader(needs{limits: b.model.Linear()}), failureCounter{model: b.model, policy: b.model.policy(c)}
	return func(lo, hi int) []int { return counter.in(read(lo, hi)) }
}
