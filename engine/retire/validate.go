package retire

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/outlast/outlast/engine/internal/bounds"
)

// The limits of a plan.
const (
	// MaxItems is the most incomes and expenses that a plan may have in all.
	MaxItems = 50
	// MaxCareYears is the longest spell of care.
	MaxCareYears = 10

	maxAge    = 140
	maxYears  = 120
	maxAmount = 1e15
	maxPaths  = 10_000_000
)

// validate reports the first thing in the plan that is out of range or contradictory.
func (p Plan) validate() error {
	err := cmp.Or(
		bounds.Within("savings", p.Savings, 1, maxAmount),
		bounds.Within("the number of people", len(p.People), 1, 2),
		bounds.Within("the number of incomes and expenses", len(p.Incomes)+len(p.Expenses), 0, MaxItems),
		p.Spending.validate(),
		validMix(p.Portfolio.Mix),
		validMix(p.Portfolio.Final),
		bounds.Within("the glide path's length", p.Portfolio.GlideYears, 0, maxYears),
		bounds.Within("the fee", p.Portfolio.Fee, 0, 0.2),
		p.Annuity.Validate(),
		bounds.Within("the annuity's price", p.Annuity.Price, 1e-9, 1e9),
		bounds.Within("the chance of care", p.Care.Chance, 0, 1),
		bounds.Within("the cost of care", p.Care.Yearly, 0, maxAmount),
		bounds.Within("the years of care", p.Care.Years, 0, MaxCareYears),
	)
	if err == nil && p.Annuity.Joint && len(p.People) == 1 {
		err = errors.New("a joint annuity needs two people")
	}
	for i, person := range p.People {
		err = cmp.Or(err, numbered("person", i, person.validate()))
	}
	for i, income := range p.Incomes {
		err = cmp.Or(err, numbered("income", i, income.validate(len(p.People))))
	}
	for i, expense := range p.Expenses {
		err = cmp.Or(err, numbered("expense", i, expense.validate()))
	}
	return err
}

func numbered(kind string, index int, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s %d: %w", kind, index+1, err)
}

func (p Person) validate() error {
	return cmp.Or(
		bounds.Within("the age", p.Age, 0, maxAge),
		p.Survival.Validate(),
		bounds.Within("the longest life, in months,", p.Survival.Months(), 1, 12*maxYears),
		bounds.Within("the Social Security benefit", p.SocialSecurity.Monthly, 0, maxAmount),
		bounds.Within("the claiming age", p.SocialSecurity.claimAge(), earliestClaim, latestClaim),
	)
}

func (s Spending) validate() error {
	return cmp.Or(
		bounds.Within("the medical share of spending", s.Medical, 0, 1),
		bounds.Within("the drop in spending", s.Drop, 0, 0.95),
		bounds.Within("the decline in spending", s.Decline, 0, 0.1),
		bounds.Within("the age at which spending declines", s.DeclineFrom, 0, maxAge),
		bounds.Within("the spending rule", int(s.Rule), int(Fixed), int(VariablePercentage)),
		bounds.Within("the floor", s.Floor, 0, maxAmount),
		bounds.Within("the floor's share of spending", s.FloorShare, 0, 1),
	)
}

func validMix(m Mix) error {
	const rounding = 1e-9
	return cmp.Or(
		bounds.Within("the share in bonds", m.Bonds, 0, 1),
		bounds.Within("the share in cash", m.Cash, 0, 1),
		bounds.Within("the share in bonds and cash", m.Bonds+m.Cash, 0, 1+rounding),
	)
}

func (in Income) validate(people int) error {
	return cmp.Or(
		bounds.Within("the owner", in.Owner, 0, people-1),
		bounds.Within("the amount", in.Monthly, 0, maxAmount),
		validAges(in.From, in.To),
		bounds.Within("the survivor's share", in.Survivor, 0, 1),
		bounds.Within("the fixed raise", in.Raise.Fixed, 0, 0.2),
		bounds.Within("the share of inflation", in.Raise.CPI, 0, 1),
		bounds.Within("the cap on raises", in.Raise.Cap, 0, 1),
	)
}

func (e Expense) validate() error {
	return cmp.Or(
		bounds.Within("the amount", e.Amount, 0, maxAmount),
		validAges(e.From, e.To),
		bounds.Within("the years between", e.Every, 0, maxYears),
	)
}

func validAges(from, to int) error {
	if to != 0 && to <= from {
		return fmt.Errorf("it ends at %d, which is not after its start at %d", to, from)
	}
	return bounds.Within("the starting age", from, 0, maxAge)
}

func (c Choice) validate() error {
	return cmp.Or(bounds.Within("the spending rate", c.Rate, 0, topRate), bounds.Within("the annuity's share", c.Share, 0, 1))
}
