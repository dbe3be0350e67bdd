package timingpage

import (
	"fmt"
	"math"

	"github.com/outlast/outlast/components"
	"github.com/outlast/outlast/components/charts"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/engine/timing"
)

const (
	neverName = "Never buy"
	onceName  = "Buy once"
	ruleName  = "Yearly rule"
)

// rivals lists the three strategies that the charts set side by side.
func (f findings) rivals() (names []string, scores []timing.Score) {
	return []string{neverName, onceName, ruleName}, []timing.Score{f.Never, f.BestFixed, f.Dynamic}
}

// single puts a single purchase into words.
func single(p timing.Purchase) string {
	if p.Share == 0 {
		return "no purchase"
	}
	return fmt.Sprintf("%s of savings at %d", percent(p.Share), p.Age)
}

// toTenths rounds a fraction to tenths of a percent.
func toTenths(fraction float64) float64 { return math.Round(1000*fraction) / 1000 }

func (f findings) bars(value charts.Axis, of func(timing.Score) float64) charts.Bars {
	names, scores := f.rivals()
	series := charts.Series{Name: value.Name, Tone: charts.Accent}
	for _, score := range scores {
		series.Values = append(series.Values, of(score))
	}
	return charts.Bars{Heading: "Strategy", Rows: names, Value: value, Series: []charts.Series{series}}
}

func (f findings) shortfalls() charts.Figure {
	never, rule := units.Chance.Format(f.Never.Shortfall.Value), units.Chance.Format(f.Dynamic.Shortfall.Value)
	title := "The yearly rule takes the chance of running short from " + never + " to " + rule
	if never == rule {
		title = "The chance of running short is " + never + ", with the yearly rule or without"
	}
	return charts.Figure{
		ID: "shortfall", Title: title,
		Help: "The yearly rule decides afresh each year. “" + onceName + "” is the best single purchase at a set age: " + single(f.Fixed) + ".",
		Chart: f.bars(charts.Axis{Name: "Chance of running short", Unit: units.Chance},
			func(s timing.Score) float64 { return s.Shortfall.Value }),
	}
}

func (f findings) equivalents() charts.Figure {
	title := "No purchase is worth measurably more to you than never buying"
	switch {
	case f.beats(f.BestFixed):
		title = "The yearly rule is worth about " + f.money(twoFigures(f.BestFixed.Behind.Value)) + " more than buying once"
	case f.beats(f.Never) || f.measurable(f.TodayGain):
		title = "Buying once is as good as the yearly rule, and better than never"
	}
	return charts.Figure{
		ID: "worth", Title: title,
		Help:  "At your level of caution, each way of buying is as good as being sure to leave this much at the end.",
		Chart: f.bars(charts.Axis{Name: "Worth to you", Unit: f.currency()}, func(s timing.Score) float64 { return s.Equivalent.Value }),
	}
}

// percentile is that of a strategy's final wealth.
func percentile(s timing.Score, nth int) float64 { return s.Final[nth-1] }

func (f findings) finals() charts.Figure {
	names, scores := f.rivals()
	chart := charts.Ranges{Heading: "Strategy", Rows: names, Value: charts.Axis{Name: "Left at the end", Unit: f.currency()}}
	for _, s := range scores {
		chart.Spreads = append(chart.Spreads, charts.Spread{percentile(s, 5), percentile(s, 25), percentile(s, 50), percentile(s, 75), percentile(s, 95)})
	}
	return charts.Figure{
		ID: "final", Title: f.ending("In the middle future", 50), Chart: chart,
		Help: "What is left at the end, less any spending that went unpaid on the way.",
	}
}

func (f findings) worstFinals() charts.Figure {
	const shown = 25
	names, scores := f.rivals()
	chart := charts.Plot{
		X: charts.Axis{Name: "Share of futures that end with less", Unit: units.Percent},
		Y: charts.Axis{Name: "Left at the end", Unit: f.currency()},
	}
	for nth := 1; nth <= shown; nth++ {
		chart.At = append(chart.At, float64(nth)/100)
	}
	for i, tone := range []charts.Tone{charts.Muted, charts.Ink, charts.Accent} {
		chart.Lines = append(chart.Lines, charts.Series{Name: names[i], Values: scores[i].Final[:shown], Tone: tone, Dashed: i == 1, Bold: i == 2})
	}
	return charts.Figure{
		ID: "worst", Title: f.ending("In a 1-in-100 bad future", 1), Chart: chart,
		Help: "The worst quarter of futures, close up. An amount below zero is spending that went unpaid.",
	}
}

// ending compares the rule with never buying at one percentile.
func (f findings) ending(where string, nth int) string {
	end := func(s timing.Score) string {
		if final := percentile(s, nth); final < 0 {
			return f.money(-final) + " short"
		}
		return "with " + f.money(percentile(s, nth))
	}
	never, rule := end(f.Never), end(f.Dynamic)
	if never == rule {
		return where + " you end " + rule + " either way"
	}
	return where + " the rule ends " + rule + ", and never buying " + never
}

func (f findings) sideBySide() components.Section {
	table := charts.Table{Columns: []string{"Strategy", "Runs short", "Give or take", "Worth to you", "Give or take", "Behind the rule", "Give or take"}}
	names := []string{neverName, "Best purchase today: " + single(f.Today), "Best at any set age: " + single(f.Fixed), ruleName}
	for i, s := range []timing.Score{f.Never, f.BestToday, f.BestFixed, f.Dynamic} {
		table.Rows = append(table.Rows, []charts.Cell{
			charts.Words(names[i]),
			charts.Number(toTenths(s.Shortfall.Value), units.Percent), charts.Number(toTenths(2*s.Shortfall.SE), units.Percent),
			charts.Number(s.Equivalent.Value, f.currency()), charts.Number(twoFigures(2*s.Equivalent.SE), f.currency()),
			charts.Number(s.Behind.Value, f.currency()), charts.Number(twoFigures(2*s.Behind.SE), f.currency()),
		})
	}
	return components.Section{ID: "strategies", Title: "The strategies side by side", Table: table, Text: []string{fmt.Sprintf(
		"The strategies were chosen on %s futures, and then tested on %s others that they had never seen. "+
			"“Give or take” is two standard errors: it allows for the luck of that draw, not for the model being wrong.",
		units.Plain.Group(float64(f.Training)), units.Plain.Group(float64(f.Paths)))}}
}
