package retire

import (
	"context"

	"github.com/outlast/outlast/engine/economy"
)

// RetirementSavings is Book.RetirementSavings for a plan that has no Book. It follows the
// futures only as far as retirement, and so leaves out the cost of any care before then.
func RetirementSavings(ctx context.Context, sample economy.Sample, plan Plan) (float64, error) {
	plan = plan.Clone()
	plan.Care, plan.Spending.Rule, plan.Annuity.Pricer = Care{}, Fixed, nil
	months := 12 * (plan.Retirement() + 1)
	for i, person := range plan.People {
		plan.People[i].Survival = person.Survival[:min(len(person.Survival), months)]
	}
	book, err := Stream(sample, plan)
	if err != nil {
		return 0, err
	}
	return book.RetirementSavings(ctx)
}
