package fundingpage

import (
	"fmt"
	"math"
	"strings"

	"github.com/outlast/outlast/components"
	"github.com/outlast/outlast/components/charts"
	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/web/internal/markets"
)

func money(amount float64) string { return units.USD.Format(amount) }

func percent(share float64) string { return units.Plain.Group(math.Round(100*share)) + "%" }

func span(years int) string { return units.Years.Format(float64(years)) }

func (p page) describe(v form.Values, f findings) components.Answer {
	assumptions, warnings := p.markets.Assumptions(v)
	if v.Text(markets.Curve) == curve2013 {
		assumptions = strings.Replace(assumptions, "as you typed them", "as of 31 January 2013", 1)
	}
	if v.Text(planInput) == frozen && f.plan.NormalCost > 0 {
		warnings = append(warnings, "You gave a normal cost, so members still earn benefits: the plan is not frozen.")
	}
	cost := f.Cost[f.years-1]
	answer := components.Answer{
		Headline: fmt.Sprintf("The sponsor can expect to pay %s over %s.", money(cost.Mean), span(f.years)),
		Lines: []string{fmt.Sprintf("The amount is an average, valued today. The middle future costs %s; 1 in 100 costs %s or more.",
			money(cost.P50), money(cost.P99))},
		Notes: []string{
			"The sponsor is the employer, which must top up its pension fund when markets leave it short of the benefits promised.",
			assumptions + " " + f.source(v),
		},
		Warnings: warnings,
		Cards:    f.cards(),
		Figures:  []charts.Figure{f.contributions(), f.fundedRatio(), f.costChances(), f.modelCosts(), f.modelTails(), f.payments()},
		Sections: []components.Section{f.modelTable(), f.liabilityTable()},
	}
	return answer
}

// source says where the benefit payments come from.
func (f findings) source(v form.Values) string {
	if !ownPayments(v) {
		return "The benefit payments are an example."
	}
	text := "Your payments run for " + span(len(f.plan.Payments)) + " from today"
	if v.Has(liabilitiesInput) {
		text += ", scaled to the value that you gave"
	}
	return text + "."
}

func (f findings) cards() []components.Card {
	assets := f.plan.Funded * f.Today.Value
	gap := components.Card{
		Label: "Shortfall today", Value: money(f.Today.Value - assets),
		Note: fmt.Sprintf("%s of assets, for benefits worth %s.", money(assets), money(f.Today.Value)),
	}
	if assets >= f.Today.Value {
		gap.Label, gap.Value = "Surplus today", money(assets-f.Today.Value)
	}
	due := components.Card{Label: "Due this year", Value: money(f.Contributions[0].Mean), Note: "Members earn no new benefits."}
	if f.plan.NormalCost > 0 {
		due.Note = "Members earn " + money(f.plan.NormalCost*f.Today.Value) + " of new benefits."
	}
	last := len(f.funded()) - 1
	if last == 0 {
		return []components.Card{gap, due}
	}
	return []components.Card{gap, due, {
		Label: "Fully funded in " + span(last), Value: units.Chance.Format(f.FullyFunded[last]),
		Note: "The chance that assets then cover every benefit earned.",
	}}
}

func (f findings) modelTable() components.Section {
	table := charts.Table{Columns: []string{"Model", "5 years: average", "5 years: worst 1 in 100", "10 years: average", "10 years: middle", "10 years: worst 1 in 100"}}
	for _, m := range f.models {
		row := []charts.Cell{charts.Words(m.name)}
		for _, amount := range []float64{m.Cost[4].Mean, m.Cost[4].P99, m.Cost[9].Mean, m.Cost[9].P50, m.Cost[9].P99} {
			row = append(row, charts.Number(amount, units.USD))
		}
		table.Rows = append(table.Rows, row)
	}
	return components.Section{
		ID: "three-models", Title: "The same plan in three models", Table: table,
		Text: []string{"Each figure is the contributions' value today. The three models agree on each year's average returns and interest rates, and on a year's swings. " +
			"In the macro model, stocks recover after a fall. The normal model draws each year afresh, and the bootstrap reuses runs of real years."},
	}
}

func (f findings) liabilityTable() components.Section {
	table := charts.Table{Columns: []string{"Benefits due in", "Value today", "Share"}}
	for i, when := range []string{"0 to 10 years", "10 to 20 years", "20 to 30 years", "Over 30 years"} {
		share := f.Today.Buckets[i]
		table.Rows = append(table.Rows, []charts.Cell{
			charts.Words(when), charts.Number(share*f.Today.Value, units.USD), charts.Number(math.Round(1000*share)/1000, units.Percent),
		})
	}
	return components.Section{
		ID: "liabilities", Title: "When the benefits fall due", Table: table, Folded: true,
		Text: []string{fmt.Sprintf("Their duration is %s, so a fall of one point in interest rates adds about %s to their value.",
			units.Years.Format(f.Today.Duration), percent(f.Today.Duration/100))},
	}
}
