package household

import (
	"math"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/engine/retire"
)

var withRule = when("rule", "guardrails", "vpw")

// How much is spent, and how that changes.
var (
	Rate = form.Field{
		Name: "rate", Label: "Spending a year", Unit: form.Percent, Max: 1000, Default: "4.5",
		Slider: form.Slider{Min: 2, Max: 10, Step: 0.1},
		Help:   "All that you spend in the first year, as a share of your savings. The annuity and any other income pay for it first, and savings pay the rest.",
	}
	Monthly = form.Field{
		Name: "monthly", Label: "Or a month", Unit: form.Money, Max: 1e11, Blank: "amount", Instead: Rate.Name,
		Help: "The same spending as a monthly amount. Type either one, and the other follows.",
	}
	Rule = form.Field{
		Name: withRule.Field, Label: "Spending rule", Kind: form.Choice, Default: "fixed",
		Choices: []form.Option{
			{Value: "fixed", Label: "Fixed, rising with prices"},
			{Value: "guardrails", Label: "Guyton-Klinger guardrails"},
			{Value: "vpw", Label: "Variable percentage withdrawal"},
		},
		Help: "Fixed spending ignores the markets. Guardrails cut or raise it by 10% when savings fall or grow a lot. " +
			"Variable percentage spends a share of what is left each year.",
	}
	Medical = form.Field{
		Name: "medical", Label: "Medical share", Unit: form.Percent, Max: 100, Default: "20",
		Help: "The share of your spending that rises with medical prices rather than with other prices.",
	}
	Cuts = form.Field{
		Name: "cuts", Label: "When the rule says cut", Kind: form.Choice, Default: "follow", When: withRule,
		Choices: []form.Option{{Value: "follow", Label: "Follow it, however low"}, {Value: "hold", Label: "Stop at essentials"}},
		Help: "A rule can ask for less than your essentials while you still have savings, which counts as falling short. " +
			"If you would stop cutting there, you fall short only when the savings are gone.",
	}

	floor = form.Field{
		Name: "floor", Label: "Essentials a month", Unit: form.Money, Max: 1e11, Blank: "75% of spending", When: withRule,
		Help: "The least that you could live on, in today's money. A flexible plan fails if spending falls below it. " +
			"Left empty, it is 75% of your starting spending.",
	}
	drop = form.Field{
		Name: "drop", Label: "Spending falls by", Unit: form.Percent, Max: 90, Default: "25", When: withPartner,
		Help: "How much less the survivor spends after the first of you dies.",
	}
	decline = form.Field{
		Name: "decline", Label: "Yearly slowdown", Unit: form.Percent, Max: 10, Blank: "none",
		Help: "Many people spend less as they age. This is how much your spending falls each year, after inflation.",
	}
	declineAge = form.Field{
		Name: "decline_age", Label: "From your age", Whole: true, Min: 50, Max: 120, Default: "70", When: when(decline.Name),
		Help: "Spending starts to fall on the birthday after this one.",
	}
)

// usualFloor is the share of the first year's spending that is taken as essential
// where no amount is given.
const usualFloor = 0.75

// MonthlySpending is the first month's spending.
func MonthlySpending(v form.Values) float64 { return v.Number(Savings) * v.Fraction(Rate) / 12 }

// Flexible says whether spending responds to the markets.
func Flexible(v form.Values) bool { return v.Text(Rule) != "fixed" }

// Essentials is the monthly spending below which a Flexible plan fails.
func Essentials(v form.Values) float64 {
	if v.Has(floor) {
		return v.Number(floor)
	}
	return usualFloor * MonthlySpending(v)
}

func spendingOf(v form.Values) retire.Spending {
	s := retire.Spending{
		Medical: v.Fraction(Medical), Drop: v.Fraction(drop), Decline: v.Fraction(decline), DeclineFrom: v.Int(declineAge),
		Rule:  map[string]retire.Rule{"guardrails": retire.Guardrails, "vpw": retire.VariablePercentage}[v.Text(Rule)],
		Floor: v.Number(floor), Hold: v.Text(Cuts) == "hold",
	}
	if !v.Has(floor) {
		s.FloorShare = usualFloor
	}
	return s
}

// settleSpending turns a monthly amount into the rate, and holds both to what savings
// and other income could pay for in one year.
func settleSpending(v form.Values) (form.Values, error) {
	most := min(100+1200*otherIncome(v)/v.Number(Savings), Rate.Max)
	reason := ", which spends all your savings in a year."
	if most == Rate.Max {
		reason = ", which is ten times your savings in a year."
	}
	switch rate := 1200 * v.Number(Monthly) / v.Number(Savings); {
	case !v.Has(Monthly):
	case v.Given(Rate):
		if math.Abs(MonthlySpending(v)-v.Number(Monthly)) >= 1 {
			return v, Monthly.Refuse("Give either the spending rate or the monthly amount: these two disagree.")
		}
	case rate > most:
		return v, Monthly.Refuse("Monthly spending takes an amount up to " + units.USD.Exact(v.Number(Savings)*most/1200) + reason)
	default:
		return v.WithNumber(Rate, min(math.Round(rate*1e6)/1e6, most))
	}
	if v.Number(Rate) > most {
		return v, Rate.Refuse(Rate.Label + " takes a number from 0 to " + units.Decimal(most, 1) + "%" + reason)
	}
	return v, nil
}
