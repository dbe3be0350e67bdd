package fundingpage

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/outlast/outlast/components/charts"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/engine/fund"
)

const worstName = "Worst 1 in 100"

var (
	yearAxis         = charts.Axis{Name: "Year", Unit: units.Year}
	contributionAxis = charts.Axis{Name: "Contribution that year", Unit: units.USD}
	costAxis         = charts.Axis{Name: "Contributions, valued today", Unit: units.USD}
)

func count(from, n int) []float64 {
	numbers := make([]float64, n)
	for i := range numbers {
		numbers[i] = float64(from + i)
	}
	return numbers
}

func each(distributions []fund.Distribution, take func(fund.Distribution) float64) []float64 {
	values := make([]float64, len(distributions))
	for i, d := range distributions {
		values[i] = take(d)
	}
	return values
}

func mean(d fund.Distribution) float64   { return d.Mean }
func middle(d fund.Distribution) float64 { return d.P50 }
func worst(d fund.Distribution) float64  { return d.P99 }

func spread(d fund.Distribution) charts.Spread {
	return charts.Spread{d.P5, d.P25, d.P50, d.P75, d.P95}
}

// drawnYears is the horizon of a line, which needs two points.
func (f findings) drawnYears() int { return max(f.years, 2) }

func (f findings) contributions() charts.Figure {
	years := f.Contributions[:f.drawnYears()]
	middles, worsts := each(years, middle), each(years, worst)
	title := "A bad year could cost " + money(slices.Max(worsts))
	last := len(middles) // the last year in which the middle future pays
	for last > 0 && middles[last-1] == 0 {
		last--
	}
	switch {
	case slices.Max(worsts) == 0:
		title = "The sponsor is very unlikely to pay anything"
	case last == 0:
		title += ", though most cost nothing"
	case last < len(middles):
		title += fmt.Sprintf(", though after year %d most cost nothing", last)
	}
	return charts.Figure{
		ID: "contributions", Size: charts.Lead, Title: title,
		Help: "The least that the rule requires in each year, in future money. Each year is ranked on its own: no one future follows a line.",
		Chart: charts.Plot{X: yearAxis, Y: contributionAxis, At: count(1, len(years)), Lines: []charts.Series{
			{Name: "Middle future", Values: middles, Tone: charts.Accent, Bold: true},
			{Name: "Average", Values: each(years, mean), Tone: charts.Ink, Dashed: true},
			{Name: worstName, Values: worsts, Tone: charts.Alarm, Bold: true},
		}},
	}
}

func (f findings) fundedRatio() charts.Figure {
	var spreads []charts.Spread
	for _, d := range f.funded() {
		spreads = append(spreads, spread(d))
	}
	last := len(spreads) - 1
	plot := charts.Fan(charts.Axis{Name: "Years from now", Unit: units.Year}, charts.Axis{Name: "Assets over liabilities", Unit: units.Percent},
		count(0, len(spreads)), spreads).Cropped()
	plot.Lines = append(plot.Lines, charts.Series{Name: "Fully funded", Values: slices.Repeat([]float64{1}, len(spreads)), Tone: charts.Ink, Dashed: true})
	return charts.Figure{
		ID: "funded", Chart: plot,
		Title: fmt.Sprintf("In %s the plan is %s to %s funded, in 9 of 10 futures", span(last), percent(spreads[last][0]), percent(spreads[last][4])),
		Help:  "Before each year's contribution. Benefits are valued afresh on that year's interest rates, and the sponsor never takes a surplus back.",
	}
}

// costChances plots the chance that five and ten years cost more than each amount.
func (f findings) costChances() charts.Figure {
	const steps, ranks = 50, 200
	plot := charts.Plot{X: costAxis, Y: charts.Axis{Name: "Chance of paying more", Unit: units.Chance, Max: 1}}
	// Round steps that reach past the worst future in 100.
	most := cmp.Or(f.Cost[9].P99, f.Today.Value/10)
	power := math.Pow10(int(math.Floor(math.Log10(most)))) / 2
	for step := range steps + 1 {
		plot.At = append(plot.At, power*math.Ceil(most/power)*float64(step)/steps)
	}
	for i, years := range []int{5, 10} {
		line := charts.Series{Name: "Over " + span(years), Values: make([]float64, steps+1), Tone: []charts.Tone{charts.Ink, charts.Accent}[i], Bold: i == 1}
		for rank := range ranks {
			amount := f.Cost[years-1].Quantile((float64(rank) + 0.5) / ranks)
			for step := 0; step <= steps && plot.At[step] < amount; step++ {
				line.Values[step] += 1.0 / ranks
			}
		}
		plot.Lines = append(plot.Lines, line)
	}
	return charts.Figure{
		ID: "cost", Chart: plot,
		Title: fmt.Sprintf("In 19 of 20 futures, five years cost at most %s and ten %s", money(f.Cost[4].P95), money(f.Cost[9].P95)),
		Help:  "Pick an amount along the bottom, and read off the chance that contributions are worth more than that today.",
	}
}

func (f findings) modelCosts() charts.Figure {
	ranges := charts.Ranges{Heading: "Model", Value: costAxis}
	var means []float64
	for _, m := range f.models {
		cost := m.Cost[f.years-1]
		ranges.Rows, ranges.Spreads, means = append(ranges.Rows, m.name), append(ranges.Spreads, spread(cost)), append(means, cost.Mean)
	}
	title := "The cost in three models"
	if len(means) == len(compared) {
		title = "The three models put the average at " + between(means)
	}
	return charts.Figure{
		ID: "models", Title: title, Chart: ranges,
		Help: "The value today of " + span(f.years) + " of contributions. The normal and bootstrap models are matched to the macro model.",
	}
}

func (f findings) modelTails() charts.Figure {
	plot := charts.Plot{X: yearAxis, Y: contributionAxis, At: count(1, f.drawnYears())}
	var peaks []float64
	for i, m := range f.models {
		worsts := each(m.Contributions[:f.drawnYears()], worst)
		plot.Lines, peaks = append(plot.Lines, charts.Series{Name: m.name, Values: worsts, Tone: charts.Category(i), Bold: true}), append(peaks, slices.Max(worsts))
	}
	title := "A bad year in three models"
	if len(peaks) == len(compared) {
		title = "The three models put a bad year at " + between(peaks)
	}
	return charts.Figure{ID: "bad-years", Title: title, Chart: plot, Help: "Each year's contribution in the worst future in 100."}
}

func between(amounts []float64) string {
	low, high := money(slices.Min(amounts)), money(slices.Max(amounts))
	if low == high {
		return low
	}
	return low + " to " + high
}

func (f findings) payments() charts.Figure {
	payments := append(slices.Clone(f.Today.Payments), 0)
	peak := slices.Max(payments)
	return charts.Figure{
		ID: "payments", Size: charts.Wide,
		Title: fmt.Sprintf("Benefits already earned peak at %s in year %d", money(peak), 1+slices.Index(payments, peak)),
		Help:  "What the fund has promised to pay in each year, in future money.",
		Chart: charts.Plot{
			X: yearAxis, Y: charts.Axis{Name: "Benefits paid that year", Unit: units.USD}, At: count(1, len(payments)),
			Layers: []charts.Series{{Name: "Benefits", Values: payments, Tone: charts.Inner}},
		},
	}
}
