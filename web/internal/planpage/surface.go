package planpage

import (
	"math"
	"slices"

	"github.com/outlast/outlast/components"
	"github.com/outlast/outlast/components/charts"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/web/internal/household"
)

var rateAxis = charts.Axis{Name: "Spending a year, as a share of savings", Unit: units.Percent, Input: household.Rate.Name}

func (f findings) heatmap() charts.Figure {
	rates, q := household.Fractions(f.shown.Rates), household.Question(f.values)
	side, measure := f.side(), f.measure()
	heatmap := charts.Heatmap{
		X: rateAxis, Y: side.axis, Value: measure.axis,
		Xs: rates, Ys: side.rows, Cells: measure.cells, Steps: measure.steps,
	}
	help := "Each spot is a plan, coloured by " + measure.colour + "." + components.ClickToTry
	if f.mapsFailure() {
		help += " The solid line is the most that you can spend at the risk you accept. The dashed line marks the safest choice at each level of spending."
		heatmap.Traces = []charts.Trace{
			{
				Series: charts.Series{Name: units.Percent.Format(q.Risk) + " risk", Values: side.rows, Tone: charts.Ink, Bold: true},
				At:     crossings(measure.cells, rates, q.Risk),
			},
			{Series: charts.Series{Name: side.best, Values: bestRows(measure.cells, side.rows), Tone: charts.Accent, Dashed: true}, At: rates},
		}
	}
	if side.axis.Input == household.AnnuityStart.Name && q.Share == 0 {
		help += " Every row is the same, as your plan buys no annuity."
	}
	return charts.Figure{
		ID: "surface", Size: charts.Lead, Title: measure.title, Help: help, Chart: heatmap,
		Marker:   &charts.Marker{X: q.Rate, Y: side.own, Label: "Your plan"},
		Version:  f.shown.Version + "-" + f.values.Text(household.Risk),
		Controls: mapSwitches(f.values),
	}
}

// crossings finds the highest rate at which each row's failure passes the risk, or a
// gap where it does so off the map. A flexible plan can also fail at low rates.
func crossings(failure [][]float64, rates []float64, risk float64) []float64 {
	at := make([]float64, len(failure))
	for i, row := range failure {
		at[i] = math.NaN()
		for safe := range slices.Backward(row) {
			if row[safe] > risk {
				continue
			}
			if safe+1 < len(row) {
				at[i] = rates[safe] + (risk-row[safe])/(row[safe+1]-row[safe])*(rates[safe+1]-rates[safe])
			}
			break
		}
	}
	return at
}

// bestRows finds the row that fails least at each rate. It leaves a gap where all
// rows are alike to within a future in 200, or the first is that near to never failing.
func bestRows(failure [][]float64, rows []float64) []float64 {
	best := make([]float64, len(failure[0]))
	for rate := range best {
		least, most := math.Inf(1), 0.0
		for i, row := range failure {
			if row[rate] < least {
				least, best[rate] = row[rate], rows[i]
			}
			most = max(most, row[rate])
		}
		if most-least < 0.005 || failure[0][rate] < 0.005 {
			best[rate] = math.NaN()
		}
	}
	return best
}
