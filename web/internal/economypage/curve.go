package economypage

import (
	"fmt"
	"slices"

	"github.com/outlast/outlast/components/charts"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/web/internal/player"
)

// film is every month's curves, for curve.js to play.
type film struct {
	// Month is the one that the server drew.
	Month int `json:"month"`
	// Percentiles holds the five that a fan has, from low to high.
	Percentiles [5][][9]int `json:"percentiles"`
	Future      [][9]int    `json:"future"`
}

// stillYear is where the film stands until it is played: today has no range.
const stillYear = 5

func (s scene) curveFigure() charts.Figure {
	year, c := min(stillYear, s.years()), s.Curves
	reel := film{Month: 12 * year, Future: player.BasisPoints(s.future.Curves)}
	tenors, spreads := economy.Tenors(), make([]charts.Spread, len(economy.Curve{}))
	for i, curves := range [][]economy.Curve{c.P5, c.P25, c.P50, c.P75, c.P95} {
		reel.Percentiles[i] = player.BasisPoints(curves)
		for tenor, yield := range curves[reel.Month] {
			spreads[tenor][i] = yield
		}
	}
	y := player.YieldAxis(slices.Concat(c.P5, c.P95, s.future.Curves))
	plot := charts.Fan(charts.Axis{Name: "Years that the money is lent for", Unit: units.Year, Max: 30}, y, tenors[:], spreads)
	plot.Lines[0].Bold = false
	start := "Today"
	if s.replayed {
		start = "Its start"
	}
	plot.Lines = append(plot.Lines,
		charts.Series{Name: s.futureName(), Values: s.future.Curves[reel.Month][:], Tone: futureTone, Bold: true},
		charts.Series{Name: start, Values: s.future.Curves[0][:], Tone: charts.Ink, Dashed: true},
	)
	return charts.Figure{
		ID: "curve", Size: charts.Lead,
		Title: fmt.Sprintf("In %s, 10-year interest rates could be %s", units.Years.Format(float64(year)), between(spreadAt(s.LongRate, year))),
		Help: "The yield curve: what the government pays to borrow for each length of time. " +
			"It sets what bonds earn and what an annuity costs. Press Play to watch one future unfold.",
		Chart:    curveChart{plot, s.future.Curves},
		Controls: controls(reel, fmt.Sprintf("%s=%d", futureInput.Name, s.number%s.futures+1)),
	}
}

// curveChart draws one month of the film. Its table runs through all the years.
type curveChart struct {
	charts.Plot
	future []economy.Curve
}

// Table implements charts.Chart.
func (c curveChart) Table() charts.Table {
	table := charts.Table{Columns: []string{"Years from now", "3 months"}}
	for _, years := range c.At[1:] {
		table.Columns = append(table.Columns, units.Years.Format(years))
	}
	for month := 0; month < len(c.future); month += 12 {
		row := []charts.Cell{charts.Number(float64(month/12), units.Year)}
		for _, yield := range c.future[month] {
			row = append(row, charts.Number(yield, units.Percent))
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}
