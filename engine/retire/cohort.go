package retire

import (
	"cmp"
	"errors"
	"slices"

	"github.com/outlast/outlast/engine/life"
)

// Cohort is one starting year of a replayed record, traced for a household that lives
// to the horizon and needs no care. The horizon is the end of a life of certain
// length, and otherwise the year in which the younger person turns 100.
type Cohort struct {
	// Path is the cohort's number in its generator.
	Path int
	// SafeRate is the highest fixed spending rate that lasts to the horizon.
	SafeRate float64
	// RuinAge is when the first shortfall comes, or 0 if none does.
	RuinAge float64
	// Wealth is savings today and at the end of each year.
	Wealth []float64
}

// Cohorts traces every cohort of a model that replays a record, worst first: by the
// age at ruin, and then by the safe rate.
func (b *Book) Cohorts(q Question) ([]Cohort, error) {
	if err := q.validate(); err != nil {
		return nil, err
	}
	if b.futures.cohorts == 0 {
		return nil, errors.New("this economy does not replay a record, so it has no cohorts")
	}
	m, err := newModel(b.model.toHorizon())
	if err != nil {
		return nil, err
	}
	scribe, policy := newScribe(b.futures, withLimits|withLedger, m), b.model.policy(q.Choice)
	cohorts := make([]Cohort, b.futures.cohorts)
	for i := range cohorts {
		scribe.write(i*cohortStories, i*cohortStories+1)
		cohorts[i] = m.trace(&scribe.drafts[0].page, &policy, q.FutureMoney)
		cohorts[i].Path = i
	}
	slices.SortStableFunc(cohorts, func(a, b Cohort) int {
		const never = 2 * maxAge
		return cmp.Or(cmp.Compare(cmp.Or(a.RuinAge, never), cmp.Or(b.RuinAge, never)), cmp.Compare(a.SafeRate, b.SafeRate))
	})
	return cohorts, nil
}

// toHorizon is the plan with nothing left to chance but the economy.
func (m *model) toHorizon() Plan {
	plan := m.Plan
	plan.Care, plan.People = Care{}, slices.Clone(plan.People)
	if m.certain {
		return plan
	}
	youngest := slices.MinFunc(plan.People, func(a, b Person) int { return a.Age - b.Age }).Age
	for i, person := range plan.People {
		plan.People[i].Survival = life.Certain(12 * max(m.horizon-(person.Age-youngest), 1))
	}
	return plan
}

// trace follows the page's one story, whose endings are all alike.
func (m *model) trace(p *page, policy *policy, future bool) Cohort {
	var sustainable [fineStrata]float64
	p.limits(0).sustainable(&sustainable, float64(policy.share))
	c := Cohort{SafeRate: min(max(sustainable[0], 0), topRate)}

	var steps steps
	l := p.ledger(0)
	policy.walk(&steps, l.entries)
	d := l.deaths[0]
	if ruin := steps[d.after].ruin; ruin != 0 {
		_, years := policy.ruin(&steps, l.entries, ruin)
		c.RuinAge = float64(m.People[0].Age) + years
	}
	for at, prices := d.after, d.prices; ; at, prices = l.entries[at-1].after, l.entries[at-1].prices {
		if !future {
			prices = 1
		}
		c.Wealth = append(c.Wealth, m.Savings*float64(steps[at].wealth()*prices))
		if at == 0 {
			slices.Reverse(c.Wealth)
			return c
		}
	}
}
