package futurepage

import (
	"slices"

	"github.com/outlast/outlast/components/charts"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/web/internal/household"
	"github.com/outlast/outlast/web/internal/player"
)

// film is what future.js needs, beside the charts' own numbers, to play the future.
type film struct {
	Age    int      `json:"age"`
	Curves [][9]int `json:"curves"`
	Years  []scene  `json:"years"`
	// End is shown once the last year is over, and until the film is played.
	End scene `json:"end"`
}

type scene struct {
	When    string `json:"when"`
	Caption string `json:"caption"`
	// Monthly is a month's income, with what savings add.
	Monthly float64 `json:"monthly"`
}

func (f future) film() film {
	reel := film{Age: f.years[0].Age, Curves: player.BasisPoints(f.path.Curves)}
	for i, y := range f.years {
		reel.Years = append(reel.Years, scene{f.when(i), f.caption(i), whole(max(y.income(), y.outgoings()-y.Unpaid) / 12)})
	}
	reel.End = scene{"The end", f.story(), reel.Years[len(f.years)-1].Monthly}
	return reel
}

func (f future) figure() charts.Figure {
	savings := f.savings()
	return charts.Figure{
		ID: "future", Size: charts.Wide, Title: f.title(), Chart: savings, Controls: controls(f, f.film()),
		Help: f.odds() + " Amounts are in " + f.money() + ".",
		Insets: &[]charts.Figure{
			{ID: "future-curve", Title: "10-year rate", Chart: f.curve()},
			{ID: "future-savings", Title: "Savings", Chart: savings},
			{ID: "future-prices", Title: "Prices", Chart: f.prices()},
			{ID: "future-income", Title: "To live on", Chart: f.income()},
		},
	}
}

// byAge starts a plot whose scales hold still while it is drawn a little at a time.
func (f future) byAge(name string, most float64) charts.Plot {
	first := float64(f.years[0].Age)
	return charts.Plot{
		X: charts.Axis{Name: "Your age", Unit: units.Year, Min: first, Max: first + float64(len(f.years))},
		Y: charts.Axis{Name: name, Unit: units.USD, Max: charts.RoundUp(max(most, 100))},
	}
}

func (f future) curve() charts.Plot {
	tenors, curves := economy.Tenors(), f.path.Curves
	return charts.Plot{
		X: charts.Axis{Name: "Years lent for", Unit: units.Year, Max: 30}, Y: player.YieldAxis(curves), At: tenors[:],
		Lines: []charts.Series{
			{Name: "Yield curve", Values: curves[len(curves)-1][:], Tone: charts.Accent, Bold: true},
			{Name: "At the start", Values: curves[0][:], Tone: charts.Muted, Dashed: true},
		},
	}
}

func (f future) savings() charts.Plot {
	at, balances := []float64{float64(f.years[0].Age)}, []float64{f.years[0].Opening}
	for _, y := range f.years {
		age := float64(y.Age)
		if y.Premium > 0 {
			at, balances = append(at, age+0.1), append(balances, y.Opening-y.Premium)
		}
		at, balances = append(at, age+1), append(balances, y.Closing)
	}
	plot := f.byAge(capital(f.money()), slices.Max(balances))
	plot.At, plot.Lines = at, []charts.Series{{Name: "Savings", Values: balances, Tone: charts.Accent, Bold: true}}
	return plot
}

func (f future) prices() charts.Plot {
	var at, costs []float64
	for i := range len(f.years) + 1 {
		at, costs = append(at, float64(f.years[0].Age+i)), append(costs, 100*f.path.CPI[12*i])
	}
	plot := f.byAge("A $100 basket", slices.Max(costs))
	plot.At, plot.Lines = at, []charts.Series{{Name: "Its cost", Values: costs, Tone: charts.Ink, Bold: true}}
	return plot
}

// income draws each year at its middle, but the first and the last at the edges.
func (f future) income() charts.Plot {
	years, most := f.years, 0.0
	if len(years) == 1 {
		years = slices.Repeat(years, 2)
	}
	for _, y := range years {
		most = max(most, y.income()/12, y.outgoings()/12)
	}
	plot := f.byAge("A month", most)
	for _, y := range years {
		plot.At = append(plot.At, float64(y.Age)+0.5)
	}
	plot.At[0], plot.At[len(years)-1] = plot.X.Min, plot.X.Max
	layer := func(name string, tone charts.Tone, amount func(year) float64) {
		series := charts.Series{Name: name, Tone: tone}
		for _, y := range years {
			series.Values = append(series.Values, amount(y)/12)
		}
		if slices.Max(series.Values) >= 1 {
			plot.Layers = append(plot.Layers, series)
		}
	}
	other := "Other income"
	if names := household.IncomeNames(f.values); len(names) == 1 {
		other = names[0]
	}
	layer("Social Security", charts.Category(0), func(y year) float64 { return y.SocialSecurity })
	layer("Pay", charts.Category(4), func(y year) float64 { return y.Pay })
	layer(other, charts.Category(2), func(y year) float64 { return sum(y.Incomes) })
	layer("Ladder", charts.Category(5), func(y year) float64 { return y.Ladder })
	layer("Annuity", charts.Category(1), func(y year) float64 { return y.Annuity })
	layer("From savings", charts.Outer, func(y year) float64 { return max(y.outgoings()-y.income()-y.Unpaid, 0) })
	layer("Not paid for", charts.Alarm, func(y year) float64 { return y.Unpaid })
	return plot
}
