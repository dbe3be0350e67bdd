package retire

import (
	"cmp"
	"errors"
	"slices"

	"github.com/outlast/outlast/engine/household"
	"github.com/outlast/outlast/engine/internal/cashflow"
	"github.com/outlast/outlast/engine/internal/summary"
)

// Cohort is one starting year of a replayed record, for a household that lives as in a Trace.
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
	t, err := b.newTracer(q, needs{years: true})
	fixed, fixedErr := b.newTracer(q, needs{limits: true})
	if err = cmp.Or(err, fixedErr); err != nil {
		return nil, err
	}
	if b.sample.Cohorts == 0 {
		return nil, errors.New("this economy does not replay a record, so it has no cohorts")
	}
	cohorts := make([]Cohort, b.sample.Cohorts)
	for path := range cohorts {
		var sustainable [cashflow.FineStrata]float64
		fixed.fill(path*t.perPath, path*t.perPath+1)
		fixed.plans[0].limits.Sustainable(sustainable[:], 0, t.policy.Share, 0)
		safe, trace := min(max(sustainable[0], 0), summary.TopRate*b.model.Scale/12), t.trace(path)

		c := Cohort{Path: path, SafeRate: b.model.Rate(safe), RuinAge: trace.RuinAge, Wealth: []float64{trace.Years[0].Opening - trace.Years[0].Premium}}
		for _, y := range trace.Years {
			c.Wealth = append(c.Wealth, y.Closing)
		}
		cohorts[path] = c
	}
	slices.SortStableFunc(cohorts, func(a, b Cohort) int {
		const never = 2 * household.MaxAge
		return cmp.Or(cmp.Compare(cmp.Or(a.RuinAge, never), cmp.Or(b.RuinAge, never)), cmp.Compare(a.SafeRate, b.SafeRate))
	})
	return cohorts, nil
}
