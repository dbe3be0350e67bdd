package comparepage

import (
	"math"

	"github.com/outlast/outlast/components"
	"github.com/outlast/outlast/components/charts"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/web/internal/household"
)

// measure is a result that every plan has.
type measure struct {
	name string
	unit units.Unit
	of   func(plan) float64
}

var (
	failure  = measure{"Chance of running out", units.Chance, func(p plan) float64 { return p.outcome.Failure }}
	bequest  = measure{"Left to heirs, in the middle future", units.USD, func(p plan) float64 { return p.outcome.Bequest.P50 }}
	safeRate = measure{"Safe spending a month", units.USD, func(p plan) float64 {
		return household.MonthlyAt(p.values, p.outcome.SafeRate)
	}}
)

func (c comparison) names() []string {
	names := make([]string, len(c.plans))
	for i, p := range c.plans {
		names[i] = p.name
	}
	return names
}

func (c comparison) bars(m measure) charts.Bars {
	series := charts.Series{Name: m.name, Tone: charts.Inner}
	for _, p := range c.plans {
		series.Values = append(series.Values, m.of(p))
	}
	return charts.Bars{Heading: "Plan", Rows: c.names(), Value: charts.Axis{Name: m.name, Unit: m.unit}, Series: []charts.Series{series}}
}

func (c comparison) figures() []charts.Figure {
	riskiest, richest, spender := c.best(failure.of), c.best(bequest.of), c.best(safeRate.of)
	heirs := charts.Ranges{Heading: "Plan", Rows: c.names(), Value: charts.Axis{Name: "Left to heirs, in " + c.money(), Unit: units.USD}}
	for _, p := range c.plans {
		left := p.outcome.Bequest
		heirs.Spreads = append(heirs.Spreads, charts.Spread{left.P5, left.P25, left.P50, left.P75, left.P95})
	}
	return []charts.Figure{
		{
			ID: "failure", Chart: c.bars(failure), Help: "The chance of running out while someone is alive. Shorter is safer.",
			Title: riskiest.quoted() + " has the highest chance of running out: " + units.Chance.Format(riskiest.outcome.Failure),
		},
		{
			ID: "safe", Chart: c.bars(safeRate), Help: "The most that each plan could spend at the risk that you accept.",
			Title: spender.quoted() + " could safely spend most: " + units.USD.Format(safeRate.of(spender)) + " a month" + household.AfterTax(spender.values),
		},
		{
			ID: "heirs", Chart: heirs, Help: "What is left at the last death. Safety often costs the heirs.",
			Title: richest.quoted() + " leaves most: " + units.USD.Format(bequest.of(richest)) + " in the middle future",
		},
		c.wealth(),
	}
}

// wealth draws each plan's savings in a weak future, where plans part ways.
func (c comparison) wealth() charts.Figure {
	plot := charts.Plot{
		X: charts.Axis{Name: "Years from now", Unit: units.Years}, Y: charts.Axis{Name: "Savings, in " + c.money(), Unit: units.USD},
	}
	years := 0
	for i, p := range c.plans {
		line := charts.Series{Name: p.name, Tone: charts.Category(i), Bold: true, Dashed: i%2 == 1}
		for _, year := range p.outcome.Years {
			if year.Dead <= 0.95 {
				line.Values = append(line.Values, year.Wealth.P25)
			}
		}
		plot.Lines, years = append(plot.Lines, line), max(years, len(line.Values))
	}
	for year := range years {
		plot.At = append(plot.At, float64(year))
	}
	after := func(p plan) float64 { return p.outcome.Years[min(20, len(p.outcome.Years)-1)].Wealth.P25 }
	title := "In a weak future, " + c.best(after).quoted() + " has the most savings after 20 years"
	if after(c.best(after)) < 0.5 {
		title = "In a weak future, every plan uses up its savings"
	}
	return charts.Figure{ID: "wealth", Title: title, Chart: plot, Help: "Savings in a weak future: only 1 in 4 is worse."}
}

func (c comparison) inputsTable() components.Section {
	section := components.Section{ID: "differences", Title: "What differs", Table: charts.Table{Columns: append([]string{"Input"}, c.names()...)}}
	for _, d := range c.differ {
		row := []charts.Cell{charts.Words(d.group + ": " + d.field.Label)}
		for _, p := range c.plans {
			row = append(row, charts.Words(p.values.Describe(d.field, units.USD)))
		}
		section.Table.Rows = append(section.Table.Rows, row)
	}
	if len(c.differ) == 0 {
		section.Text = []string{"Nothing yet."}
	}
	return section
}

// known is a result, or else the gap that stands for none.
func known(is bool, v float64) float64 {
	if is {
		return v
	}
	return math.NaN()
}

func (c comparison) resultsTable() components.Section {
	table := charts.Table{Columns: append([]string{"Result"}, c.names()...)}
	for _, m := range append([]measure{
		failure,
		{"Against the first plan", units.Points, func(p plan) float64 { return p.gap.Failure }},
		{"Luck could give up to", units.Points, func(p plan) float64 { return known(p.paired, 2*p.gap.StandardError) }},
		{"Spending a month", units.USD, func(p plan) float64 { return household.MonthlySpending(p.values) }},
		{"The annuity pays a month", units.USD, func(p plan) float64 { return p.outcome.AnnuityMonthly }},
		{"The same money as a 30-year TIPS ladder", units.USD, func(p plan) float64 { return p.outcome.AnnuityPremium / p.ladderPrice }},
		safeRate,
		{"If it runs out, around age", units.Year, func(p plan) float64 { return known(p.outcome.Ruin.Seen, math.Floor(p.outcome.Ruin.Age.P50)) }},
		{"And is short for", units.Years, func(p plan) float64 { return known(p.outcome.Ruin.Seen, p.outcome.Ruin.Years) }},
		bequest,
	}, c.taxAndLadder()...) {
		row := []charts.Cell{charts.Words(m.name)}
		for _, p := range c.plans {
			row = append(row, charts.Number(m.of(p), m.unit))
		}
		table.Rows = append(table.Rows, row)
	}
	return components.Section{
		ID: "results", Title: "What that does", Table: table,
		Text: []string{"Every plan meets the same futures, so most of the luck cancels out. What remains is sampling noise, shown as two standard errors of the difference."},
	}
}
