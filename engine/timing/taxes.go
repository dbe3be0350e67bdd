package timing

import (
	"context"

	"gonum.org/v1/gonum/stat"

	"github.com/outlast/outlast/engine/internal/parallel"
	"github.com/outlast/outlast/engine/retire"
)

// estimateTaxes sets the tax that every future pays at each age. That starts from the plan's
// average with no annuity. But poor futures pay less than the average, and it is they that run
// short, so it is scaled down until never buying fails as often as it does with tax in full.
func (m *model) estimateTaxes(ctx context.Context) error {
	const halvings = 5
	if m.Plan.Taxes.Law == nil {
		return nil
	}
	sample := m.sample
	sample.Paths = leastTraining
	book, err := retire.Stream(sample, m.Plan)
	if err != nil {
		return err
	}
	full, err := book.Outcome(ctx, retire.Question{Choice: retire.Choice{Rate: m.Rate}})
	if err != nil {
		return err
	}
	setScale := func(scale float64) {
		// Tax on pay that covers living is part of that living.
		for t := m.flows.Retires; t < m.years; t++ {
			m.taxes[t] = scale * full.Years[min(t, len(full.Years)-1)].Sources.Tax
		}
	}
	low, high := 0.0, 1.0
	for range halvings {
		setScale((low + high) / 2)
		failure, err := m.failureWithout(ctx, sample.Paths)
		if err != nil {
			return err
		}
		if failure > full.Failure+slightChance {
			high = (low + high) / 2
		} else {
			low = (low + high) / 2
		}
	}
	if high < 1 {
		high = (low + high) / 2
	}
	setScale(high)
	return nil
}

// slightChance is a difference in failure that is no reason to scale a tax.
const slightChance = 0.001

// failureWithout is the chance of running short with no annuity, on the sample's first futures.
func (m *model) failureWithout(ctx context.Context, paths int) (float64, error) {
	chances := make([]float64, paths)
	err := parallel.Each(ctx, paths, block, func() func(lo, hi int) {
		simulator, walker, f := m.newSimulator(), m.newWalker(), make(future, m.years)
		return func(lo, hi int) {
			for i := lo; i < hi; i++ {
				simulator.fill(f, scoringPaths+i)
				walker.walk(f, once{})
				chances[i] = walker.shortfall
			}
		}
	})
	return stat.Mean(chances, nil), err
}
