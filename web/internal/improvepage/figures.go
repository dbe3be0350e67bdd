package improvepage

import (
	"fmt"
	"math"
	"slices"

	"github.com/outlast/outlast/components/charts"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/engine/improve"
	"github.com/outlast/outlast/web/internal/household"
)

func (f findings) bars() charts.Figure {
	value := charts.Axis{Name: "More safe spending a month", Unit: units.USD}
	chart, gains := charts.Bars{Heading: "Change", Value: value}, charts.Series{Name: value.Name, Tone: charts.Accent}
	for _, t := range f.ranking.Trials {
		chart.Rows, gains.Values = append(chart.Rows, f.named(t).label), append(gains.Values, 0)
		if t.Helps {
			gains.Values[len(gains.Values)-1] = shownGain(t.Score)
		}
	}
	figure := charts.Figure{
		ID: "levers", Size: charts.Lead, Title: fmt.Sprintf("Of the changes that we tried, %d of %d let you spend more", len(f.helpful()), len(chart.Rows)),
		Help: "Each bar is one change alone, at its best setting, or for an annuity the least that gets most of the gain. $0 means no gain, or none beyond luck.",
	}
	if len(chart.Rows) > 1 && len(f.helpful()) == len(chart.Rows) {
		figure.Title = fmt.Sprintf("All %d changes that we tried let you spend more", len(chart.Rows))
	}
	if f.ranking.Rough {
		figure.Title, gains.Tone = "A rough first look, which may change", charts.Inner
	}
	chart.Series = []charts.Series{gains}
	figure.Chart = chart
	return figure
}

// tradeOff draws what each plan leaves as its spending rises: solid while that is safe.
func (f findings) tradeOff() []charts.Figure {
	now, best, at := f.ranking.Now, f.best, f.best.Present.Monthly
	if len(at) < 2 || slices.Max(slices.Concat(best.Present.Bequest, best.Combined.Bequest)) < 1 {
		return nil
	}
	chart := charts.Plot{X: charts.Axis{Name: "Spending a month", Unit: units.USD}, Y: charts.Axis{Name: "Left to heirs", Unit: units.USD}, At: at}
	var unsafe []charts.Series
	add := func(name string, tone charts.Tone, t improve.TradeOff, safe float64) {
		solid := charts.Series{Name: name, Tone: tone, Bold: true, Values: slices.Clone(t.Bequest)}
		dashed := charts.Series{Name: "Not safe", Tone: charts.Muted, Dashed: true, Values: slices.Clone(t.Bequest)}
		for i, spending := range at {
			if spending > safe+0.01 {
				solid.Values[i] = math.NaN()
			} else if spending < safe-0.01 {
				dashed.Values[i] = math.NaN()
			}
		}
		chart.Lines, unsafe = append(chart.Lines, solid), append(unsafe, dashed)
	}
	add("Your plan", charts.Ink, best.Present, now.SafeMonthly)
	if best.Helps {
		add("Best combination", charts.Accent, best.Combined, best.SafeMonthly)
	}
	cost := 100 * (best.Present.Bequest[0] - best.Present.Bequest[1]) / (at[1] - at[0])
	title := "Each $100 more a month costs your heirs about " + dollars(rounded(max(cost, 0)))
	chart.Lines = append(chart.Lines, unsafe...)
	figure := charts.Figure{
		ID: "tradeoff", Title: title, Chart: chart,
		Help:   "The more you spend, the less you leave in the middle future. Each solid line ends where spending stops being safe.",
		Marker: &charts.Marker{X: household.MonthlySpending(f.values), Y: now.Bequest, Label: "You"},
	}
	if len(best.Claims.Gains) == 0 {
		figure.Size = charts.Wide
	}
	return []charts.Figure{figure}
}

// claimMap colours each pair of claiming ages by what it gives up against the best.
func (f findings) claimMap() []charts.Figure {
	m, own := f.best.Claims, f.ranking.Now.Settings
	if len(m.Gains) == 0 {
		return nil
	}
	all := slices.Concat(m.Gains...)
	most, least := slices.Max(all), slices.Min(all)
	chart := charts.Heatmap{
		X: charts.Axis{Name: "You claim at", Unit: units.Year, Input: "claim_age"}, Y: charts.Axis{Name: "Your partner claims at", Unit: units.Year, Input: "partner_claim_age"},
		Value: charts.Axis{Name: "Safe spending given up, a month", Unit: units.USD},
	}
	chart.Steps = roundSteps(most - least)
	for _, years := range m.Ages[0] {
		chart.Xs = append(chart.Xs, float64(years))
	}
	for j, row := range m.Gains {
		cells := make([]float64, len(row))
		for i, there := range row {
			cells[i] = rounded(most - there)
		}
		chart.Ys, chart.Cells = append(chart.Ys, float64(m.Ages[1][j])), append(chart.Cells, cells)
	}
	return []charts.Figure{{
		ID: "claims", Title: "When you both claim can make a difference of " + dollars(rounded(most-least)) + " a month", Chart: chart,
		Help:   "The palest squares are the best pairs of ages. Darker ones give up more safe spending. The map rests on fewer futures than the ranking.",
		Marker: &charts.Marker{X: float64(own.Claims[0]) / 12, Y: float64(own.Claims[1]) / 12, Label: "You"},
	}}
}

// roundSteps is the last few of 1, 2, 5, 10, 20 and so on below a top. Fine steps near
// the best show which ages are nearly as good.
func roundSteps(top float64) []float64 {
	const most = 5
	steps := []float64{1}
	for power := 1.0; power < top; power *= 10 {
		steps = append(steps, 2*power, 5*power, 10*power)
	}
	steps = slices.DeleteFunc(steps, func(step float64) bool { return step > 1 && step >= top })
	return steps[max(len(steps)-most, 0):]
}
