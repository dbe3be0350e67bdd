package household

import (
	"cmp"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/retire"
)

// Plan is the household that the inputs describe, with its annuity priced on
// today's curve.
func (p Planner) Plan(v form.Values, today economy.Curve) (retire.Plan, error) {
	plan := retire.Plan{Savings: v.Number(Savings), Spending: spendingOf(v), Portfolio: portfolioOf(v), Care: careOf(v)}
	for _, row := range v.Rows(incomes) {
		plan.Incomes = append(plan.Incomes, incomeOf(row))
	}
	for _, row := range v.Rows(expenses) {
		plan.Expenses = append(plan.Expenses, expenseOf(row, v.Int(Age)))
	}
	var err error
	if plan.People, err = p.people(v); err != nil {
		return plan, err
	}
	if plan.Taxes = p.taxes(v); Taxed(v) {
		plan.Year = cmp.Or(plan.Year, p.year(v))
	}
	if plan.Ladder, err = p.ladder(v, plan.Retirement()); err != nil {
		return plan, err
	}
	plan.Annuity, err = p.annuity(v, today)
	return plan, err
}

// Question is what the two sliders ask.
func Question(v form.Values) retire.Question {
	return retire.Question{
		Choice: retire.Choice{Rate: v.Fraction(Rate), Share: v.Fraction(Annuity)},
		Risk:   v.Fraction(Risk), FutureMoney: v.Text(Money) == "future",
	}
}
