package retire

import (
	"context"
	"slices"

	"github.com/outlast/outlast/engine/internal/cashflow"
	"github.com/outlast/outlast/engine/internal/parallel"
	"github.com/outlast/outlast/engine/internal/search"
	"github.com/outlast/outlast/engine/internal/summary"
	"github.com/outlast/outlast/engine/internal/year"
)

// Verdict is the chance that a choice fails, and what would do better.
type Verdict struct {
	// Failure is the chance of being alive in a month that cannot be paid for, or
	// under a flexible rule in a year with spending below the floor.
	Failure float64
	// StandardError is Failure's sampling error. It is 0 if Cohorts is not.
	StandardError float64
	// Cohorts is the number of overlapping cohorts, where a record is replayed.
	Cohorts int
	// SafeRate is the highest rate, with this share, that fails no more often than the
	// accepted risk: to about 0.01 points, or 0.1 under a flexible rule. It is 0 if
	// there is none. Under a flexible rule it must also be within UncutRisk as fixed
	// spending, and SafeRateCapped says that more would not be.
	SafeRate       float64
	SafeRateCapped bool
	// BestShare is the annuity share, in steps of 5%, that fails least at this rate;
	// the smallest if several tie. BestFailure is its chance of failure, as a Surface has it.
	BestShare, BestFailure float64
}

// Verdict is the part of Outcome that costs least.
func (b *Book) Verdict(ctx context.Context, q Question) (Verdict, error) {
	if err := q.validate(); err != nil {
		return Verdict{}, err
	}
	var judged accumulators[*verdictCount]
	job := b.newVerdictJob(q)
	err := parallel.Each(ctx, b.sample.Scenarios, batchSize, func() func(lo, hi int) {
		read, count := b.reader(needs{limits: true}), judged.add(job.newCount())
		return func(lo, hi int) { count.add(read(lo, hi), true) }
	})
	if err != nil {
		return Verdict{}, err
	}
	return judged.total().verdict(ctx)
}

// shareSteps is the number of steps from no annuity to all.
const shareSteps = 20

// shares lists those that a verdict tries.
func (m model) shares() []float64 {
	var shares []float64
	for step := 0.0; step/shareSteps <= m.MostShare()+1e-9; step++ {
		shares = append(shares, step/shareSteps)
	}
	return shares
}

// A verdictJob is a question, with the parts of its verdict that the book already knows.
type verdictJob struct {
	book *Book
	Question
	policy *year.Policy

	safeRate             float64
	byShare              []float64
	knowsRate, knowsBest bool
	// shares is the row of a flexible rule's policies behind byShare.
	shares []summary.Row
}

func (b *Book) newVerdictJob(q Question) *verdictJob {
	j := &verdictJob{book: b, Question: q, policy: b.model.policy(q.Choice)}
	j.safeRate, j.knowsRate = b.memos.safeRates.get(shareAtRisk{q.Share, q.Risk})
	if j.byShare, j.knowsBest = b.memos.byShare.get(q.Rate); !j.knowsBest && b.model.flexible() {
		j.shares = []summary.Row{b.model.rowOfShares(q.Rate)}
	}
	return j
}

// A verdictCount is one worker's count towards a Verdict.
type verdictCount struct {
	*verdictJob
	failures failureCounter
	moments  summary.Moments
	// Each of these is nil if it is known, or does not suit the plan.
	safe  *summary.SafeSpending
	grid  *summary.Grid
	cells *summary.Cells
}

func (j *verdictJob) newCount() *verdictCount {
	m := j.book.model
	c := &verdictCount{verdictJob: j, failures: failureCounter{model: m, policy: j.policy}}
	if j.shares != nil {
		c.cells = summary.NewCells(m.Model, j.shares, summary.Failure)
	}
	if !m.flexible() && !j.knowsRate {
		c.safe = summary.NewSafeSpending(j.policy.Share, m.Scale)
	}
	if !m.flexible() && !j.knowsBest {
		c.grid = summary.NewGrid([]float64{j.policy.Spending}, m.shares())
	}
	return c
}

// add counts a batch. Without headline, the caller sees to the moments.
func (c *verdictCount) add(b *batch, headline bool) {
	if headline {
		for _, weight := range c.failures.in(b) {
			c.moments.Add(weight)
		}
	}
	if c.safe != nil {
		c.safe.Add(b.limits)
	}
	if c.grid != nil {
		c.grid.Add(b.limits)
	}
	if c.cells != nil {
		c.cells.Add(&b.years, nil)
	}
}

func (c *verdictCount) Merge(other *verdictCount) {
	c.moments.Merge(other.moments)
	if c.safe != nil {
		c.safe.Merge(other.safe)
	}
	if c.grid != nil {
		c.grid.Merge(other.grid)
	}
	if c.cells != nil {
		c.cells.Merge(other.cells)
	}
}

func (c *verdictCount) verdict(ctx context.Context) (v Verdict, err error) {
	b := c.book
	v.Failure, v.StandardError = b.estimate(&c.moments, b.model.totalWeight())
	v.Cohorts = b.sample.Cohorts

	byShare, safeRate := c.byShare, c.safeRate
	if c.grid != nil {
		byShare = slices.Concat(c.grid.Values()...)
	} else if c.cells != nil {
		byShare = c.cells.Values()[0]
	}
	b.memos.byShare.put(c.Rate, byShare)
	v.BestFailure = slices.Min(byShare)
	v.BestShare = float64(slices.Index(byShare, v.BestFailure)) / shareSteps

	if b.model.flexible() {
		start, err := b.safeStart(ctx, c.Question, v.Failure)
		v.SafeRate, v.SafeRateCapped = start.rate, start.capped
		return v, err
	}
	if c.safe != nil {
		safeRate = b.model.Rate(c.safe.At(c.Risk))
	}
	b.memos.safeRates.put(shareAtRisk{c.Share, c.Risk}, safeRate)
	if v.SafeRate = safeRate; v.Failure <= c.Risk && !b.model.Linear() {
		v.SafeRate = max(safeRate, c.Rate) // which was simulated, where the other was searched for
	}
	return v, nil
}

// estimate is the mean of a count over the scenarios, and its standard error.
func (b *Book) estimate(m *summary.Moments, total int) (mean, standardError float64) {
	if b.sample.Cohorts == 0 {
		standardError = m.StandardError(b.sample.Scenarios, total)
	}
	return m.Mean(b.sample.Scenarios, total), standardError
}

// totalWeight is that of the lifetimes on which a scenario's failure is counted.
func (m model) totalWeight() int {
	if m.Linear() {
		return cashflow.FineTotal
	}
	return cashflow.CoarseTotal
}

// A failureCounter is one worker's way to the failures under one policy: from the limits of
// a linear plan, and otherwise by following year by year every life that is not far from its limit.
type failureCounter struct {
	model   model
	policy  *year.Policy
	walk    year.Walk
	weights [batchSize]int
}

// in gives each scenario's weight of failed lives, out of totalWeight.
func (c *failureCounter) in(b *batch) []int {
	if c.model.Linear() {
		summary.FailedWeights(c.weights[:], b.limits, c.policy.Spending, c.policy.Share)
		return c.weights[:b.limits.Len()]
	}
	table, screens := b.limits.(*search.Table)
	for i := range b.years.Len() {
		failing, near := year.Failures(0), year.AllLives
		if screens {
			failing, near = table.Screen(i, c.policy.Spending, c.policy.Share, c.model.Scale)
		}
		if near != 0 {
			failing |= c.walk.Failures(c.policy, b.years.At(i), near)
		}
		c.weights[i] = failing.Weight()
	}
	return c.weights[:b.years.Len()]
}
