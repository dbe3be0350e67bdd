package planpage

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/outlast/outlast/components"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/engine/retire"
	"github.com/outlast/outlast/web/internal/household"
)

// assumptions gathers what the answer rests on, with its values.
func (f findings) assumptions() []components.Assumption {
	return []components.Assumption{
		{Topic: "Household", Text: f.household(), Chief: true},
		{Topic: "Social Security", Text: f.socialSecurity(), Chief: true},
		{Topic: "Spending", Text: f.spending() + f.deferred() + f.rule()},
		f.taxAssumption(),
		{Topic: "The annuity", Text: components.AnnuityMeans + " " + f.price()},
		f.ladderAssumption(),
		{Topic: "Investments", Text: f.investments()},
		{Topic: "The economy", Text: f.economy, Chief: true},
		{Topic: "Futures", Text: components.FutureMeans + " " + f.lifespan() + f.elsewhere.meanings()},
	}
}

// household says who the plan is for, and what they have.
func (f findings) household() string {
	var people []string
	for _, person := range f.study.Plan.People {
		people = append(people, strconv.Itoa(person.Age))
	}
	return fmt.Sprintf("You are %s, with %s in savings.%s Amounts are in %s.",
		units.List(people), units.USD.Exact(f.values.Number(household.Savings)), f.work(), f.money())
}

// rule explains a flexible rule, after a space.
func (f findings) rule() string {
	essentials := " Essentials are " + dollars(household.Essentials(f.values)) + " a month."
	switch f.study.Plan.Spending.Rule {
	case retire.Guardrails:
		return " Guyton and Klinger's guardrails cut spending in bad times and raise it in good ones." + essentials
	case retire.VariablePercentage:
		return " With variable percentage withdrawal, you spend your income and a growing share of savings." + essentials
	}
	return ""
}

func (f findings) price() string {
	if household.QuoteHolds(f.values) {
		return f.quote()
	}
	return fmt.Sprintf("Each %s buys %s a month from %s.",
		units.USD.Exact(household.QuotedPremium), dollars(household.QuotedPremium/f.study.Plan.Annuity.Price), f.annuityKind()) +
		f.ifWorking("", " That is at "+f.retirementAge()+", on today's interest rates; each future buys at its own"+f.forTwo(".", ", if you are both alive."))
}

func (f findings) investments() string {
	portfolio, percent := f.study.Plan.Portfolio, units.Percent.Format
	stocks := func(m retire.Mix) float64 { return 1 - m.Bonds - m.Cash }
	var parts []string
	for i, share := range []float64{stocks(portfolio.Mix), portfolio.Bonds, portfolio.Cash} {
		if share > 1e-9 {
			parts = append(parts, percent(share)+" in "+[]string{"stocks", "bonds", "cash"}[i])
		}
	}
	text := "You invest " + units.List(parts) + ", and pay " + percent(portfolio.Fee) + " a year in fees."
	if portfolio.GlideYears > 0 {
		text += " Stocks move to " + percent(stocks(portfolio.Final)) + " over " + units.Years.Format(float64(portfolio.GlideYears)) + "."
	}
	return text
}

func (f findings) lifespan() string {
	if f.values.Has(household.Until) {
		return f.forTwo("You live", "You both live") + " to " + f.values.Text(household.Until) + " for certain."
	}
	return "Lifespans come from this table: " + strings.TrimSuffix(f.values.Label(household.Table), ".") + "."
}
