package retire

import (
	"cmp"
	"context"
	"errors"
	"math"

	"github.com/outlast/outlast/engine/internal/parallel"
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
	stories := bookA.futures.stories
	if stories != bookB.futures.stories || bookA.futures.cohorts != bookB.futures.cohorts {
		return Gap{}, errors.New("the two plans do not meet the same number of futures")
	}
	var total moments
	err := parallel.Fold(ctx, stories, pageSize, func() func(lo, hi int) moments {
		failuresA, failuresB := bookA.failures(a), bookB.failures(b)
		return func(lo, hi int) (m moments) {
			other := failuresB(lo, hi)
			for i, failed := range failuresA(lo, hi) {
				m.add(failed - other[i])
			}
			return m
		}
	}, total.merge)
	gap := Gap{Failure: total.mean(stories, fineTotal)}
	if bookA.futures.cohorts == 0 {
		gap.StandardError = total.standardError(stories, fineTotal)
	}
	return gap, err
}

// failures returns one worker's way to each story's weight of failed endings, out of fineTotal.
func (b *Book) failures(c Choice) func(lo, hi int) []int {
	read, policy := b.reader(b.model.partsFor(Failure)), b.model.policy(c)
	var steps steps
	return func(lo, hi int) []int {
		page, failed := read(lo, hi), make([]int, hi-lo)
		for i := range failed {
			if b.model.flexible() {
				policy.walk(&steps, page.ledger(i).entries)
				failed[i] = steps.failures(page.ledger(i)) * (fineTotal / coarseTotal)
				continue
			}
			failed[i] = page.limits(i).failures(c)
		}
		return failed
	}
}

// moments adds up one whole number for each story, and its square.
type moments struct{ sum, squares int }

func (m *moments) add(x int)           { m.merge(moments{x, x * x}) }
func (m *moments) merge(other moments) { m.sum, m.squares = m.sum+other.sum, m.squares+other.squares }

// mean is the average over the stories, in units of total.
func (m *moments) mean(stories, total int) float64 { return float64(m.sum) / float64(stories*total) }

func (m *moments) standardError(stories, total int) float64 {
	mean := m.mean(stories, total)
	variance := float64(m.squares)/float64(stories*total*total) - mean*mean
	return math.Sqrt(max(variance, 0) / float64(max(stories-1, 1)))
}
