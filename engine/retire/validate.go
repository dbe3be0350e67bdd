package retire

import (
	"cmp"
	"errors"
	"fmt"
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

// within is nil if low ≤ x ≤ high, which is never so for NaN.
func within[T int | float64](name string, x, low, high T) error {
	if x >= low && x <= high {
		return nil
	}
	return fmt.Errorf("%s is %v, and must be from %v to %v", name, x, low, high)
}

// Validate reports the first thing in the plan that is out of range or contradictory.
func (p Plan) Validate() error {
	err := cmp.Or(
		within("savings", p.Savings, 1, maxAmount),
		within("the number of people", len(p.People), 1, 2),
		within("the number of incomes and expenses", len(p.Incomes)+len(p.Expenses), 0, MaxItems),
		p.Spending.validate(),
		validMix(p.Portfolio.Mix),
		validMix(p.Portfolio.Final),
		within("the glide path's length", p.Portfolio.GlideYears, 0, maxYears),
		within("the fee", p.Portfolio.Fee, 0, 0.2),
		p.Annuity.Validate(),
		within("the annuity's price", p.Annuity.Price, 1e-9, 1e9),
		within("the chance of care", p.Care.Chance, 0, 1),
		within("the cost of care", p.Care.Yearly, 0, maxAmount),
		within("the years of care", p.Care.Years, 0, MaxCareYears),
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
		within("the age", p.Age, 0, maxAge),
		p.Survival.Validate(),
		within("the longest life, in months,", p.Survival.Months(), 1, 12*maxYears),
		within("the Social Security benefit", p.SocialSecurity.Monthly, 0, maxAmount),
		within("the claiming age", p.SocialSecurity.claimAge(), earliestClaim, latestClaim),
	)
}

func (s Spending) validate() error {
	return cmp.Or(
		within("the medical share of spending", s.Medical, 0, 1),
		within("the drop in spending", s.Drop, 0, 0.95),
		within("the decline in spending", s.Decline, 0, 0.1),
		within("the age at which spending declines", s.DeclineFrom, 0, maxAge),
		within("the spending rule", int(s.Rule), int(Fixed), int(VariablePercentage)),
		within("the floor", s.Floor, 0, maxAmount),
		within("the floor's share of spending", s.FloorShare, 0, 1),
	)
}

func validMix(m Mix) error {
	const rounding = 1e-9
	return cmp.Or(
		within("the share in bonds", m.Bonds, 0, 1),
		within("the share in cash", m.Cash, 0, 1),
		within("the share in bonds and cash", m.Bonds+m.Cash, 0, 1+rounding),
	)
}

func (in Income) validate(people int) error {
	return cmp.Or(
		within("the owner", in.Owner, 0, people-1),
		within("the amount", in.Monthly, 0, maxAmount),
		validAges(in.From, in.To),
		within("the survivor's share", in.Survivor, 0, 1),
		within("the fixed raise", in.Raise.Fixed, 0, 0.2),
		within("the share of inflation", in.Raise.CPI, 0, 1),
		within("the cap on raises", in.Raise.Cap, 0, 1),
	)
}

func (e Expense) validate() error {
	return cmp.Or(
		within("the amount", e.Amount, 0, maxAmount),
		validAges(e.From, e.To),
		within("the years between", e.Every, 0, maxYears),
	)
}

func validAges(from, to int) error {
	if to != 0 && to <= from {
		return fmt.Errorf("it ends at %d, which is not after its start at %d", to, from)
	}
	return within("the starting age", from, 0, maxAge)
}

func (c Choice) validate() error {
	return cmp.Or(within("the spending rate", c.Rate, 0, topRate), within("the annuity's share", c.Share, 0, 1))
}
