package planpage

import (
	"fmt"
	"slices"

	"github.com/outlast/outlast/components/charts"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/engine/retire"
	"github.com/outlast/outlast/web/internal/household"
)

func sum(amounts []float64) float64 {
	total := 0.0
	for _, amount := range amounts {
		total += amount
	}
	return total
}

// otherIncome is all regular income but the annuity.
func otherIncome(s retire.Sources) float64 { return s.Income() - s.Annuity - s.Windfalls }

// outgoings is a month's spending, costs and tax, paid or not.
func outgoings(s retire.Sources) float64 { return s.Income() + s.Savings + s.Unpaid }

// incomeColours are those left by Social Security, the annuity and the red of a shortfall.
var incomeColours = [...]int{2, 4, 5, 6, 7}

// namedIncomes is how many incomes get a colour of their own.
const namedIncomes = len(incomeColours)

func (f findings) sources() charts.Figure {
	years := f.likelyYears()
	plot := charts.Plot{X: ageAxis, Y: charts.Axis{Name: "A month, in " + f.money(), Unit: units.USD}, At: ages(years)}
	layer := func(name string, tone charts.Tone, amount func(retire.Sources) float64) {
		values := byAge(years, func(y retire.Year) float64 { return max(amount(y.Sources), 0) })
		if slices.Max(values) >= 0.5 {
			plot.Layers = append(plot.Layers, charts.Series{Name: name, Tone: tone, Values: values})
		}
	}
	layer("Social Security", charts.Category(0), func(s retire.Sources) float64 { return s.SocialSecurity })
	names := household.IncomeNames(f.values)
	for i, name := range names[:min(len(names), namedIncomes)] {
		layer(name, charts.Category(incomeColours[i]), func(s retire.Sources) float64 { return s.Incomes[i] })
	}
	if len(names) > namedIncomes {
		layer("The other incomes", charts.Muted, func(s retire.Sources) float64 { return sum(s.Incomes[namedIncomes:]) })
	}
	layer("TIPS ladder", charts.Muted, func(s retire.Sources) float64 { return s.Ladder })
	layer("Pay", charts.Inner, func(s retire.Sources) float64 { return s.Pay })
	layer("Windfalls", charts.Faint, func(s retire.Sources) float64 { return min(s.Windfalls, s.Windfalls+s.Savings) })
	layer("Annuity", charts.Category(1), func(s retire.Sources) float64 { return s.Annuity })
	layer("Savings", charts.Outer, func(s retire.Sources) float64 { return s.Savings })
	layer("Not paid for", charts.Alarm, func(s retire.Sources) float64 { return s.Unpaid })
	plot.Lines = []charts.Series{{
		Name: "Spending and costs", Tone: charts.Ink, Values: byAge(years, func(y retire.Year) float64 { return outgoings(y.Sources) }),
	}}
	if f.taxed() {
		plot.Lines[0].Name = "Spending, costs and tax"
		plot.Lines = append(plot.Lines, charts.Series{
			Name: "After tax", Tone: charts.Ink, Dashed: true, Values: byAge(years, func(y retire.Year) float64 { return outgoings(y.Sources) - y.Sources.Tax }),
		})
	}
	help := "Where each year's money comes from, on average over the futures in which " + f.forTwo("you are", "either of you is") +
		" alive. Income above the line is saved." + f.ifWorking("", " Until "+f.retirementAge()+", the line includes the pay that you live on.")
	if len(f.study.Plan.Windfalls) > 0 {
		help += " Of a windfall, only what is spent in its year is shown; the rest joins your savings."
	}
	retired := f.retired(years)
	return charts.Figure{ID: "sources", Title: f.sourcesTitle(retired[0], retired[min(20, len(retired)-1)]), Chart: plot, Help: help}
}

func (f findings) sourcesTitle(now, later retire.Year) string {
	when := f.ifWorking("now", fmt.Sprintf("at %d", now.Age))
	covered := func(s retire.Sources) string {
		switch share := (otherIncome(s) + s.Annuity) / outgoings(s); {
		case !(share < 0.995):
			return "all"
		case share < 0.005:
			return "none"
		default:
			return wholePercent(share)
		}
	}
	first, last := covered(now.Sources), covered(later.Sources)
	switch {
	case first == "none" && last == "none":
		return fmt.Sprintf("Savings pay for everything, %s and at %d", when, later.Age)
	case now.Age == later.Age:
		return fmt.Sprintf("Income pays for %s of your spending", first)
	case first == last:
		return fmt.Sprintf("Income pays for %s of your spending, %s and at %d", first, when, later.Age)
	}
	return fmt.Sprintf("Income pays for %s of your spending %s, and %s at %d", first, when, last, later.Age)
}
