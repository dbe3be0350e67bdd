package retire

import (
	"context"
	"slices"

	"github.com/outlast/outlast/engine"
	"github.com/outlast/outlast/engine/internal/quantile"
)

// cells counts one measure for a list of choices, by walking every ledger for each.
type cells struct {
	measure Measure
	savings float64
	list    []cell
	crews   []*crew
	steps   *crewSteps
}

type cell struct {
	// failures counts each story's weight of failed endings.
	failures   moments
	shortfalls shortfalls
	bequests   *quantile.Histogram
}

func newCells(m *model, choices []Choice, measure Measure) *cells {
	c := &cells{measure: measure, savings: m.Savings, list: make([]cell, len(choices)), steps: new(crewSteps)}
	policies := make([]policy, len(choices))
	for i, choice := range choices {
		policies[i] = m.policy(choice)
		if measure == Bequest || measure == HeirsCost {
			c.list[i].bequests = m.newAmounts()
		}
	}
	for some := range slices.Chunk(policies, lanes) {
		c.crews = append(c.crews, newCrew(some))
	}
	return c
}

// newAmounts counts amounts per unit of savings, over a range that suits the
// household's means even where savings are a tiny part of them.
func (m *model) newAmounts() *quantile.Histogram {
	_, income := m.faceIncome(0)
	return quantile.NewHistogram((1+income)*0x1p-14, (1+income)*0x1p18, 5)
}

// add reads a page. That takes long for many cells, so it can be held up or stopped.
func (c *cells) add(ctx context.Context, p *page) {
	for i, crew := range c.crews {
		if i%8 == 7 && engine.Pace(ctx) != nil {
			return
		}
		list := c.list[i*lanes:][:len(crew.policies)]
		for story := range p.stories {
			l := p.ledger(story)
			crew.walk(c.steps, l.entries)
			if c.measure == Bequest || c.measure == HeirsCost {
				c.countBequests(list, crew, l)
			} else {
				c.countFailures(list, crew, l)
			}
		}
	}
}

func (c *cells) countBequests(list []cell, crew *crew, l ledger) {
	for _, d := range l.deaths {
		balances := &c.steps[d.after].balance
		for lane := range list {
			list[lane].bequests.AddN(crew.policies[lane].bequest(balances[lane], d), uint32(d.lives))
		}
	}
}

func (c *cells) countFailures(list []cell, crew *crew, l ledger) {
	var failures [lanes]int32
	var h hardships
	c.steps.failures(&failures, l)
	if c.measure != Failure {
		crew.hardship(&h, c.steps, l.entries)
	}
	for lane := range list {
		cell, lives := &list[lane], int(failures[lane])
		cell.failures.add(lives)
		if c.measure != Failure {
			cell.shortfalls.add(lives, h.months[lane], h.depth[lane])
		}
	}
}

func (c *cells) merge(other *cells) {
	for i := range c.list {
		cell, more := &c.list[i], &other.list[i]
		cell.failures.merge(more.failures)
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
			values[i] = cell.failures.mean(stories, coarseTotal)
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
