package comparepage

import (
	"slices"

	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/web/internal/household"
)

func (p plan) taxed() bool { return household.Taxed(p.values) }

// taxedUnlike reports whether only some of the plans work tax out.
func (c comparison) taxedUnlike() bool {
	return slices.ContainsFunc(c.plans, func(p plan) bool { return p.taxed() != c.plans[0].taxed() })
}

func (c comparison) taxBasis() string {
	if c.taxedUnlike() {
		return ""
	}
	return household.TaxBasis(c.plans[0].values)
}

func (c comparison) unlikeTaxes() []string {
	if !c.taxedUnlike() {
		return nil
	}
	return []string{"Only some of these plans work out tax. Their spending is after tax, while the others' must include it, so the same amount is a different life."}
}

// taxAndLadder lists the results that only plans with taxes or a ladder have.
func (c comparison) taxAndLadder() (all []measure) {
	if slices.ContainsFunc(c.plans, func(p plan) bool { return p.outcome.LadderMonthly > 0 }) {
		all = append(all, measure{"The ladder pays a month", units.USD, func(p plan) float64 { return p.outcome.LadderMonthly }})
	}
	if slices.ContainsFunc(c.plans, plan.taxed) {
		all = append(all, measure{"Lifetime tax, in the middle future", units.USD, func(p plan) float64 { return known(p.taxed(), p.outcome.LifetimeTax.P50) }})
	}
	return all
}
