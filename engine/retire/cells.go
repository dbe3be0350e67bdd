package retire

import (
	"context"

	"github.com/outlast/outlast/engine"
	"github.com/outlast/outlast/engine/internal/quantile"
)

// cells counts one measure for a list of choices, by walking every ledger for each.
type cells struct {
	measure Measure
	savings float64
	list    []cell
	steps   steps
}

type cell struct {
	policy     policy
	failures   int
	shortfalls shortfalls
	bequests   *quantile.Histogram
}

func newCells(m *model, choices []Choice, measure Measure) *cells {
	c := &cells{measure: measure, savings: m.Savings, list: make([]cell, len(choices))}
	for i, choice := range choices {
		c.list[i].policy = m.policy(choice)
		if measure == Bequest || measure == HeirsCost {
			c.list[i].bequests = newAmounts()
		}
	}
	return c
}

// newAmounts counts amounts per unit of savings.
func newAmounts() *quantile.Histogram { return quantile.NewHistogram(0x1p-14, 0x1p18, 5) }

// add reads a page. That takes long for many cells, so it can be held up or stopped.
func (c *cells) add(ctx context.Context, p *page) {
	for i := range c.list {
		if i%128 == 127 && engine.Pace(ctx) != nil {
			return
		}
		for story := range p.stories {
			c.count(&c.list[i], p.ledger(story))
		}
	}
}

func (c *cells) count(cell *cell, l ledger) {
	cell.policy.walk(&c.steps, l.entries)
	if c.measure == Failure {
		cell.failures += c.steps.failures(l)
		return
	}
	for _, d := range l.deaths {
		if cell.bequests != nil {
			cell.bequests.AddN(cell.policy.bequest(&c.steps, d), uint32(d.lives))
		} else if c.steps[d.after].failed {
			cell.shortfalls.add(cell.policy.shortfall(&c.steps, l.entries, d), d.lives)
		}
	}
}

func (c *cells) merge(other *cells) {
	for i := range c.list {
		cell, more := &c.list[i], &other.list[i]
		cell.failures += more.failures
		cell.shortfalls.merge(more.shortfalls)
		if cell.bequests != nil {
			cell.bequests.Merge(more.bequests)
		}
	}
}

func (c *cells) values(stories int) []float64 {
	values := make([]float64, len(c.list))
	for i := range values {
		switch cell := &c.list[i]; c.measure {
		case Failure:
			values[i] = float64(cell.failures) / float64(stories*coarseTotal)
		case ShortfallYears:
			values[i] = cell.shortfalls.meanYears()
		case ShortfallDepth:
			values[i] = cell.shortfalls.meanDepth()
		default:
			values[i] = c.savings * cell.bequests.Quantile(0.5)
		}
	}
	return values
}
