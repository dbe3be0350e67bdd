package planpage

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/outlast/outlast/components"
	"github.com/outlast/outlast/components/charts"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/web/internal/household"
)

func (f findings) heatmap() charts.Figure {
	side, measure, risk := f.side(), f.measure(), f.values.Fraction(household.Risk)
	heatmap := f.shown.Heatmap(f.values)
	heatmap.Y, heatmap.Ys = side.axis, side.rows
	heatmap.Value, heatmap.Cells, heatmap.Steps = measure.axis, measure.cells, measure.steps
	help := "Each spot is a plan, coloured by " + measure.colour + "."
	if heatmap.Smooth = f.mapsFailure(); heatmap.Smooth {
		help += " The solid line is the most that you can spend at the risk you accept."
		heatmap.Traces = []charts.Trace{{
			Series: charts.Series{Name: units.Percent.Format(risk) + " risk", Values: side.rows, Tone: charts.Ink, Bold: true},
			At:     crossings(measure.cells, heatmap.Xs, risk),
		}}
		if best := bestRows(measure.cells, side.rows, f.shown.Paths); best != nil && side.best != "" {
			help += " The dashed line marks the least risk, where that is clear, and is no suggestion."
			heatmap.Traces = append(heatmap.Traces,
				charts.Trace{Series: charts.Series{Name: side.best, Values: best, Tone: charts.Accent, Dashed: true}, At: heatmap.Xs})
		}
	}
	if side.axis.Input == household.AnnuityStart.Name && f.values.Number(household.Annuity) == 0 {
		help += " Every row is the same, as your plan buys no annuity."
	}
	if side.axis.Input == household.Retire.Name {
		help += " Until you retire, pay covers living. Claiming ages" + f.forTwo("", " and your partner's retirement") + " stay as they are."
	}
	if len(side.rows) == 1 && f.values.Number(household.Annuity)+f.values.Number(household.Ladder) > 95 {
		help += " There is only one row, as the annuity and the ladder together may take up to all your savings."
	}
	marker := charts.Marker{X: heatmap.Place(household.MonthlySpending(f.values)), Y: side.own, Label: "Your plan"}
	if heatmap.Squeezed != (charts.Ends{}) {
		marker.Label += ": " + dollars(household.MonthlySpending(f.values))
		help += " Your plan lies far from the rest, so the scale is squeezed beyond the gap."
	}
	figure := charts.Figure{
		ID: "surface", Size: charts.Lead, Title: measure.title, Help: help + components.ClickToTry, Chart: heatmap,
		Marker:   &marker,
		Version:  fmt.Sprint(f.shown.Version, "-", f.values.Text(household.Risk), "-", household.ScantSavings(f.values)),
		Controls: mapSwitches(f.values),
	}
	if !household.Fitted(f.values) {
		figure.Chart = fixedSpan{heatmap, household.Fractions(f.shown.Rates)}
	}
	return figure
}

// fixedSpan is a map that is not fitted. Programs read its CSV, so its table goes by the rate input alone.
type fixedSpan struct {
	charts.Heatmap
	rates []float64
}

// Table implements charts.Chart.
func (m fixedSpan) Table() charts.Table {
	m.X, m.Xs, m.Top = charts.Axis{Name: household.Rate.Label, Unit: units.Percent}, m.rates, charts.Scale{}
	return m.Heatmap.Table()
}

// crossings finds the highest spending at which each row's failure passes the risk, or a
// gap where it does so off the map. A flexible plan can also fail at low spending.
func crossings(failure [][]float64, spending []float64, risk float64) []float64 {
	at := make([]float64, len(failure))
	for i, row := range failure {
		at[i] = math.NaN()
		for safe := range slices.Backward(row) {
			if row[safe] > risk {
				continue
			}
			if safe+1 < len(row) {
				at[i] = spending[safe] + (risk-row[safe])/(row[safe+1]-row[safe])*(spending[safe+1]-spending[safe])
			}
			break
		}
	}
	return at
}

// bestRows finds the row that fails least in each column, for the longest run of columns in
// which it beats the first row by more than noise, and is not one of many that hardly ever fail.
// Elsewhere it leaves gaps. It is nil if no run is long enough to draw.
func bestRows(failure [][]float64, rows []float64, paths int) []float64 {
	const shortestRun = 4
	best, from, to, start := make([]float64, len(failure[0])), 0, 0, 0
	for column := range best {
		least := 0
		for i, row := range failure {
			if row[column] < failure[least][column] {
				least = i
			}
		}
		risk := failure[least][column]
		if best[column] = rows[least]; risk < hardlyEver || !beyondNoise(failure[0][column], risk, paths) {
			start = column + 1
		} else if column+1-start > to-from {
			from, to = start, column+1
		}
	}
	if to-from < shortestRun {
		return nil
	}
	line := slices.Repeat([]float64{math.NaN()}, len(best))
	for i := from; i < to; i++ { // averaged with its neighbours, as near rows differ by noise alone
		line[i] = stat.Mean(best[max(from, i-2):min(to, i+3)], nil)
	}
	return line
}

// beyondNoise reports whether one chance exceeds another by a future in 100 and by two standard
// errors. Those are of independent samples, which overstates them for plans on the same futures.
func beyondNoise(high, low float64, paths int) bool {
	return high-low > max(0.01, 2*math.Sqrt((high*(1-high)+low*(1-low))/float64(paths)))
}
