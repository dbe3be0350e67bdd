package year

import (
	"github.com/outlast/outlast/engine/household"
	"github.com/outlast/outlast/engine/internal/cashflow"
)

// rounding is the least shortfall, as a share of a household's means, that the seven
// digits of a cashflow.Year can tell from none.
const rounding = 1e-5

// Rules is what all of a plan's policies share. It is safe for concurrent use.
type Rules struct {
	model               *cashflow.Model
	retires             int
	invested, tolerance float64
	// taxes is nil in a plan without them, and bridges under fixed spending.
	taxes   *taxes
	bridges *bridges
}

// NewRules prepares a plan's rules.
func NewRules(m *cashflow.Model) *Rules {
	r := &Rules{model: m, retires: m.Retires, invested: m.Invested(), tolerance: rounding * m.Scale}
	if m.TaxYears != nil {
		r.taxes = newTaxes(m)
	}
	if m.Spending.Rule != household.Fixed {
		r.bridges = newBridges(m)
	}
	return r
}

// Policy is a plan's rules for one choice of spending and of annuity.
type Policy struct {
	Rules
	// Spending is the first month's, and Share the part of savings that buys the annuity.
	Spending, Share float64
	// Floor is the monthly spending below which a year falls short.
	Floor float64
	// Rough solves each year's tax more quickly, and to some dollars instead of cents.
	Rough bool
	// rule is nil under fixed spending.
	rule *flexibleRule
}

// Policy sets the rules up for a choice. That is quick only under fixed spending.
func (r *Rules) Policy(spending, share float64) Policy {
	p := Policy{Rules: *r, Spending: spending, Share: min(share, r.model.MostShare()), Floor: spending}
	if r.bridges != nil {
		p.Floor = r.model.Spending.Essentials(spending)
		p.rule = newFlexibleRule(r, p.Spending, p.Share, p.Floor)
	}
	return p
}

// Uncut is the same rules with fixed spending.
func (r *Rules) Uncut() *Rules {
	fixed := *r
	fixed.bridges = nil
	return &fixed
}

// Tolerance is the largest shortfall that counts as none.
func (r *Rules) Tolerance() float64 { return r.tolerance }

// Model is the plan that the rules are for.
func (r *Rules) Model() *cashflow.Model { return r.model }
