package household

import (
	"context"
	"math"
	"sync"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/engine/retire"
)

// medianPaths is the most futures behind RetirementSavings: those behind the chart of savings by age.
const medianPaths = 2500

func (p Planner) settleRetirementSavings(v form.Values) (form.Values, error) {
	v, err := v.With(retirementSavings, "")
	if err != nil || !Working(v) {
		return v, err
	}
	key := v.Without(sliders()...).Query()
	median, known := p.medians.get(key)
	if !known {
		if median, err = p.simulateWork(context.Background(), v); err != nil {
			return v, err
		}
		p.medians.put(key, median)
	}
	return v.WithNumber(retirementSavings, min(math.Round(median), retirementSavings.Max))
}

// simulateWork gives the median savings at retirement. That is brief, and a form may be read from
// within one of the pool's jobs, so it takes turns with its own kind and does not wait for the pool.
func (p Planner) simulateWork(ctx context.Context, v form.Values) (float64, error) {
	sample, err := p.sample(ctx, v)
	if err != nil {
		return 0, err
	}
	plan, err := p.Plan(v, sample.Generator.Traits().Today)
	if err != nil {
		return 0, err
	}
	sample.Paths = min(sample.Paths, medianPaths)
	p.medians.turn.Lock()
	defer p.medians.turn.Unlock()
	return retire.RetirementSavings(ctx, sample, plan)
}

// medians remembers recent savings at retirement, by the inputs that they depend on.
type medians struct {
	turn, lock sync.Mutex
	known      map[string]float64
}

func (m *medians) get(key string) (median float64, known bool) {
	m.lock.Lock()
	defer m.lock.Unlock()
	median, known = m.known[key]
	return median, known
}

func (m *medians) put(key string, median float64) {
	const most = 128
	m.lock.Lock()
	defer m.lock.Unlock()
	if m.known == nil || len(m.known) == most {
		m.known = map[string]float64{}
	}
	m.known[key] = median
}
