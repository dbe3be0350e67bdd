package savingpage

import (
	"fmt"
	"math"

	"github.com/outlast/outlast/components"
	"github.com/outlast/outlast/components/charts"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/engine/save"
)

var ageAxis = charts.Axis{Name: "Your age", Unit: units.Year}

func spread(d save.Distribution) charts.Spread {
	return charts.Spread{d.P5, d.P25, d.P50, d.P75, d.P95}
}

func ages(from, count int) []float64 {
	all := make([]float64, count)
	for i := range all {
		all[i] = float64(from + i)
	}
	return all
}

func (f findings) moneyAxis(name string) charts.Axis {
	return charts.Axis{Name: name + ", in " + f.money(), Unit: f.currency()}
}

func (f findings) figures() []charts.Figure {
	if f.plan.Annuity.Share == 0 {
		return []charts.Figure{f.balanceFigure(), f.lastingFigure(), f.mixFigure()}
	}
	return []charts.Figure{f.balanceFigure(), f.pensionFigure(), f.lastingFigure(), f.mixFigure()}
}

func (f findings) balanceFigure() charts.Figure {
	spreads := make([]charts.Spread, len(f.Years))
	for y, balance := range f.Years {
		spreads[y] = spread(balance)
	}
	title := fmt.Sprintf("Half of futures end between %s and %s", f.amount(f.Balance.P25), f.amount(f.Balance.P75))
	if f.amount(f.Balance.P25) == f.amount(f.Balance.P75) {
		title = "Your savings come to " + f.amount(f.Balance.P50)
	}
	return charts.Figure{
		ID: "balance", Size: charts.Lead, Title: title,
		Help:  "Your savings at each age. Half of the futures lie above the line and half below.",
		Chart: charts.Fan(ageAxis, f.moneyAxis("Savings"), ages(f.values.Int(age), len(spreads)), spreads),
	}
}

func (f findings) pensionFigure() charts.Figure {
	pension, help := spread(f.Pension), "It depends on how your savings grow, and on interest rates on the day you retire."
	if f.values.Has(price) {
		help = "It depends on how your savings grow. The annuity's price is the one that you gave."
	}
	return charts.Figure{
		ID: "pension", Title: fmt.Sprintf("In 19 of 20 futures your pension is at least %s a month", f.amount(f.Pension.P5)), Help: help,
		Chart: charts.Bars{
			Heading: "Future", Value: f.moneyAxis("A month"),
			Rows:   []string{"Poor (1 in 20 is worse)", "Weak (1 in 4 is worse)", "Middle", "Good (1 in 4 is better)", "Great (1 in 20 is better)"},
			Series: []charts.Series{{Name: "Monthly pension", Tone: charts.Inner, Values: pension[:]}},
		},
	}
}

func (f findings) lastingFigure() charts.Figure {
	const namedAge, oldest = 90, 105
	from := f.values.Int(retireAge)
	lasting := append([]float64{1}, f.Lasting[:min(len(f.Lasting), oldest-from)]...)
	alive := make([]float64, len(lasting))
	for y := range alive {
		alive[y] = f.plan.Retirement.Survival.At(12 * y)
	}
	named := min(max(namedAge-from, 10), len(lasting)-1)
	return charts.Figure{
		ID: "lasting", Title: fmt.Sprintf("If you live to %d, your money lasts in %s of 100 futures", from+named, units.InHundred(lasting[named])),
		Help: "Each future carries on from its own savings, prices and interest rates. When the lump sum is gone, only the pension is left.",
		Chart: charts.Plot{
			X: ageAxis, Y: charts.Axis{Name: "Share of futures", Unit: units.Chance, Max: 1}, At: ages(from, len(lasting)),
			Lines: []charts.Series{
				{Name: "Your money has lasted", Tone: charts.Accent, Bold: true, Values: lasting},
				{Name: "You are alive", Tone: charts.Muted, Dashed: true, Values: alive},
			},
		},
	}
}

func (f findings) mixFigure() charts.Figure {
	held := make([]save.Mix, 0, len(f.plan.Years)+1)
	for _, year := range f.plan.Years {
		held = append(held, year.Mix)
	}
	held = append(held, f.plan.Retirement.Mix)
	var layers []charts.Series
	for i, name := range []string{stocks.Label, corporate.Label, government.Label, cash.Label} {
		layer, sum := charts.Series{Name: name, Tone: []charts.Tone{charts.Accent, charts.Inner, charts.Outer, charts.Faint}[i]}, 0.0
		for _, mix := range held {
			share := []float64{mix.Stocks, mix.Corporate, mix.Government, mix.Cash}[i]
			layer.Values, sum = append(layer.Values, share), sum+share
		}
		if sum > 0 {
			layers = append(layers, layer)
		}
	}
	first, last := wholePercent(held[0].Stocks), wholePercent(f.plan.Retirement.Mix.Stocks)
	title := "Stocks go from " + first + " of your savings to " + last
	if first == last {
		title = "You start and end with " + first + " in stocks"
	}
	return charts.Figure{
		ID: "mix", Title: title, Help: "How your savings are invested at each age. You keep the last mix in retirement.",
		Chart: charts.Plot{
			X: ageAxis, Y: charts.Axis{Name: "Share of savings", Unit: units.Percent, Max: 1},
			At: ages(f.values.Int(age), len(held)), Layers: layers,
		},
	}
}

// statistics names the rows of a table of distributions.
var statistics = []string{"1st", "5th", "10th", "25th", "Median", "75th", "90th", "95th", "99th", "Mean", "Standard deviation"}

// statistic is the figure in row i of such a table.
func statistic(d save.Distribution, i int) float64 {
	percentiles := d.Percentiles()
	return append(percentiles[:], d.Mean, d.SD)[i]
}

func (f findings) rangeSection() components.Section {
	table := charts.Table{Columns: []string{"Percentile", "Savings", "Lump sum", "Monthly pension"}}
	if f.Replacement != nil {
		table.Columns = append(table.Columns, "Share of last pay")
	}
	for i, name := range statistics {
		row := []charts.Cell{charts.Words(name)}
		for _, d := range []save.Distribution{f.Balance, f.LumpSum, f.Pension} {
			row = append(row, charts.Number(statistic(d, i), f.currency()))
		}
		if f.Replacement != nil {
			row = append(row, charts.Number(toTenths(statistic(*f.Replacement, i)), units.Percent))
		}
		table.Rows = append(table.Rows, row)
	}
	return components.Section{
		ID: "range", Title: fmt.Sprintf("The whole range at %d", f.values.Int(retireAge)), Table: table,
		Text: []string{"In " + f.money() + ". At the 10th percentile, 10 futures in 100 do worse. " +
			"A few very lucky futures pull the mean up, so the median is the better guide."},
	}
}

// toTenths rounds a share to a tenth of a point.
func toTenths(share float64) float64 { return math.Round(1000*share) / 1000 }
