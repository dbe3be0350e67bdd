package timingpage

import (
	"fmt"
	"math"
	"slices"

	"github.com/outlast/outlast/components/charts"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/engine/timing"
)

// storyYears is how far the example futures are drawn.
const storyYears = 30

// example is one of the three example futures.
type example struct {
	id, name, opening string
	tone              charts.Tone
	timing.Story
}

func (f findings) examples() []example {
	all := []example{
		{"boom", "Boom", "In a boom", charts.Accent, f.Boom},
		{"flat", "Flat market", "In a flat market", charts.Ink, f.Flat},
		{"slump", "Slump", "In a slump", charts.Alarm, f.Slump},
	}
	for i := range all {
		all[i].Years = all[i].Years[:min(len(all[i].Years), storyYears+1)]
	}
	return all
}

func (e example) series(name string, tone charts.Tone, of func(timing.Holding) float64) charts.Series {
	series := charts.Series{Name: name, Tone: tone}
	for _, year := range e.Years {
		series.Values = append(series.Values, of(year))
	}
	return series
}

func (e example) ages() []float64 {
	return e.series("", "", func(h timing.Holding) float64 { return float64(h.Age) }).Values
}

func (f findings) stories() (figures []charts.Figure) {
	for _, e := range f.examples() {
		spent := 0.0
		layers := []charts.Series{
			e.series("Spent on annuities", charts.Accent, func(h timing.Holding) float64 { spent += h.Spent; return spent }),
			e.series("Savings", charts.Outer, func(h timing.Holding) float64 { return h.Savings }),
		}
		chart := charts.Plot{X: ageAxis, Y: charts.Axis{Name: "Today's money", Unit: f.currency()}, At: e.ages(), Layers: layers}
		if slices.ContainsFunc(e.Years, func(h timing.Holding) bool { return h.Abroad > 0 }) {
			chart.Layers = []charts.Series{
				layers[0],
				e.series("Stocks abroad", charts.Inner, func(h timing.Holding) float64 { return h.Abroad }),
				e.series("Other savings", charts.Outer, func(h timing.Holding) float64 { return h.Savings - h.Abroad }),
			}
		}
		title := e.opening + ", the rule buys nothing"
		if first := slices.IndexFunc(e.Years, func(h timing.Holding) bool { return h.Spent > 0 }); first >= 0 {
			title = fmt.Sprintf("%s, the rule spends %s from age %d", e.opening, f.money(spent), e.Years[first].Age)
		}
		figures = append(figures, charts.Figure{ID: e.id, Size: charts.Third, Title: title, Help: e.help(), Chart: chart})
	}
	return figures
}

func (e example) help() string {
	verb := "gain"
	if e.Return < 0 {
		verb = "lose"
	}
	change := verb + " " + units.Percent.Format(toTenths(math.Abs(e.Return))) + " a year after inflation"
	if math.Abs(e.Return) < 0.0005 {
		change = "only keep up with inflation"
	}
	help := fmt.Sprintf("One future, in which your investments %s for the first %d years.", change, e.Span)
	if short := slices.IndexFunc(e.Years, func(h timing.Holding) bool { return h.Unpaid >= 1 }); short >= 0 {
		help += fmt.Sprintf(" Money runs short at %d.", e.Years[short].Age-1)
	}
	return help
}

func (f findings) incomes() charts.Figure {
	chart, most := charts.Plot{X: ageAxis, Y: charts.Axis{Name: "Annuity income a month", Unit: f.currency()}}, 0.0
	for _, e := range f.examples() {
		line := e.series(e.name, e.tone, func(h timing.Holding) float64 { return h.Monthly })
		line.Dashed = e.tone == charts.Ink
		chart.At, chart.Lines, most = e.ages(), append(chart.Lines, line), max(most, slices.Max(line.Values))
	}
	figure := charts.Figure{
		ID: "income", Title: "In these three futures, annuity income reaches " + f.money(most) + " a month at most", Chart: chart,
		Help: "In today's money, so an income that does not follow prices shrinks between purchases.",
	}
	if most == 0 {
		figure.Title = "In these three futures, there is no annuity income"
	}
	return figure
}
