// Package household declares the inputs of a retirement plan, and works the
// plan out through the server's pool.
package household

import (
	"fmt"
	"math"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/components/units"
)

// Family names the pages that take a household's inputs.
const Family = "plan"

// The person and the two main choices.
var (
	Age = form.Field{
		Name: "age", Label: "Age", Whole: true, Min: 50, Max: 100, Default: "65",
		Help: "Your age today. The plan starts now.",
	}
	Sex = form.Field{
		Name: "sex", Label: "Sex", Kind: form.Choice, Default: "male",
		Choices: []form.Option{{Value: "male", Label: "Man"}, {Value: "female", Label: "Woman"}},
		Help:    "Women live longer on average, so their money must last longer and their annuities cost more.",
	}
	Savings = form.Field{
		Name: "savings", Label: "Savings", Unit: form.Money, Min: 1, Max: 1e12, Default: "1000000",
		Help: "All that you have saved for retirement, not counting your home.",
	}
	Rate = form.Field{
		Name: "rate", Label: "Spending a year", Unit: form.Percent, Max: 100, Default: "4.5",
		Slider: form.Slider{Min: 2, Max: 10, Step: 0.1},
		Help:   "What you spend in the first year, as a share of your savings. The amount then rises with prices.",
	}
	Monthly = form.Field{
		Name: "monthly", Label: "Or a month", Unit: form.Money, Max: 1e11, Blank: "amount", Instead: Rate.Name,
		Help: "The same spending as a monthly amount. Type either one, and the other follows.",
	}
	Annuity = form.Field{
		Name: "annuity", Label: "Into an annuity", Unit: form.Percent, Max: 100, Default: "25",
		Slider: form.Slider{Max: 100, Step: 5},
		Help:   "The share of your savings that you hand to an insurer today, in return for a monthly income for life.",
	}
)

// The assumptions.
var (
	Until = form.Field{
		Name: "until", Label: "Plan to age", Whole: true, Min: 51, Max: 120, Blank: "for life",
		Help: "Leave this empty to allow for every length of life. Give an age to plan on reaching it for certain.",
	}
	Risk = form.Field{
		Name: "risk", Label: "Risk you accept", Unit: form.Percent, Min: 0.1, Max: 50, Default: "5",
		Help: "The chance of running out that you can live with. It sets what counts as safe spending.",
	}
	Table = form.Field{
		Name: "table", Label: "Life table", Kind: form.Choice,
		Help: "The published death rates that say how long people like you live.",
	}
	Medical = form.Field{
		Name: "medical", Label: "Medical share", Unit: form.Percent, Max: 100, Default: "20",
		Help: "The share of your spending that rises with medical prices rather than with other prices.",
	}
	Load = form.Field{
		Name: "load", Label: "Insurer's margin", Unit: form.Percent, Max: 100, Default: "10",
		Help: "What the insurer adds to the fair price of the annuity.",
	}
	Pricing = form.Field{
		Name: "pricing", Label: "Annuity prices", Kind: form.Choice, Default: "paper",
		Choices: []form.Option{{Value: "paper", Label: "As in the research paper"}},
		Help:    "How the annuity's price is worked out from interest rates and life tables.",
	}
)

// How results are shown.
var (
	Money = form.Field{
		Name: "money", Label: "Show amounts in", Kind: form.Choice, Default: "today",
		Choices: []form.Option{{Value: "today", Label: "Today's money"}, {Value: "future", Label: "Future money"}},
		Help:    "Today's money takes inflation out, so that you can compare with today's prices. Future money leaves it in.",
	}
	Span = form.Field{
		Name: "span", Label: "Spending on the map", Kind: form.Choice, Default: "usual",
		Choices: []form.Option{{Value: "usual", Label: "From 2% to 10%"}, {Value: "wide", Label: "From 1% to 20%"}},
		Help:    "The spending rates that the map covers. It widens by itself if your plan lies outside.",
	}
)

// Form declares the plan: the household's inputs, and then the economy's.
func (p Planner) Form() form.Form {
	table := Table
	table.Default = "ssa"
	for _, t := range p.env.Library.Tables() {
		table.Choices = append(table.Choices, form.Option{Value: t.ID, Label: t.Label})
	}
	groups := []form.Group{
		{Title: "You", Fields: []form.Field{Age, Sex, Savings}},
		{Title: "Your choices", Fields: []form.Field{Rate, Monthly, Annuity}, Settle: settleSpending},
		{Title: "Assumptions", Folded: true, Fields: []form.Field{Until, Risk, table, Medical, Load, Pricing}, Settle: checkUntil},
	}
	groups = append(groups, p.Markets.Groups()...)
	groups = append(groups, form.Group{Title: "Display", Folded: true, Fields: []form.Field{Money, Span}})
	return form.Form{Groups: groups, Presets: Presets()}
}

// MonthlySpending is the first month's spending.
func MonthlySpending(v form.Values) float64 { return v.Number(Savings) * v.Fraction(Rate) / 12 }

// settleSpending turns a monthly amount into the rate.
func settleSpending(v form.Values) (form.Values, error) {
	if !v.Has(Monthly) {
		return v, nil
	}
	if v.Given(Rate) {
		if math.Abs(MonthlySpending(v)-v.Number(Monthly)) >= 1 {
			return v, Monthly.Refuse("Give either the spending rate or the monthly amount: these two disagree.")
		}
		return v, nil
	}
	rate := 1200 * v.Number(Monthly) / v.Number(Savings)
	if rate > Rate.Max {
		most := units.USD.Exact(v.Number(Savings) * Rate.Max / 1200)
		return v, Monthly.Refuse("Monthly spending takes an amount up to " + most + ", which spends all your savings in a year.")
	}
	return v.WithNumber(Rate, math.Round(rate*1e6)/1e6)
}

func checkUntil(v form.Values) (form.Values, error) {
	if v.Has(Until) && v.Int(Until) <= v.Int(Age) {
		return v, Until.Refuse(fmt.Sprintf("%s takes an age above your own, %d, and up to %g.", Until.Label, v.Int(Age), Until.Max))
	}
	return v, nil
}
