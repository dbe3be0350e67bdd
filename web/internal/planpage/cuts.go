package planpage

import (
	"fmt"
	"slices"

	"github.com/outlast/outlast/components/charts"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/web/internal/household"
)

// cuts draws every fifth row of the map as a line. For failure it shows its opposite.
func (f findings) cuts() charts.Figure {
	side, measure := f.side(), f.measure()
	figure := charts.Figure{
		ID: "success", Version: fmt.Sprint("success-", f.shown.Version, "-", household.ScantSavings(f.values)),
		Marker: &charts.Marker{X: household.MonthlySpending(f.values), Y: measure.own, Label: "Your plan"},
		Help:   "Each line is one row of the map.",
	}
	spending := f.shown.Monthly(f.values)
	across := charts.Axis{Name: household.Monthly.Label, Unit: units.USD, Min: spending[0], Max: spending[len(spending)-1]}
	plot := charts.Plot{X: across, Y: measure.axis, At: spending}
	for i := 0; i < len(side.rows); i += 5 {
		plot.Lines = append(plot.Lines, charts.Series{
			Name: fmt.Sprintf(side.label, f.shown.Rows[i]), Tone: charts.Category(i / 5), Values: slices.Clone(measure.cells[i]),
		})
	}
	if f.mapsFailure() {
		plot.Y = charts.Axis{Name: f.either("Chance that the money lasts", "Chance that spending covers essentials"), Unit: units.Chance, Max: 1}
		for _, line := range plot.Lines {
			for i, failure := range line.Values {
				line.Values[i] = 1 - failure
			}
		}
		figure.Title, figure.Marker.Y = f.turningPoint(side.change), 1-measure.own
		figure.Help += " The higher the line, the safer the plan."
	} else {
		figure.Title = f.rangeAtOwnRate(side, measure)
	}
	figure.Chart = plot
	return figure
}

// turningPoint says up to what spending some row beats the first by more than noise.
func (f findings) turningPoint(change string) string {
	spending, failure := f.shown.Monthly(f.values), f.shown.Values
	for column, amount := range slices.Backward(spending) {
		switch helps := func(row []float64) bool { return beyondNoise(failure[0][column], row[column], f.shown.Paths) }; {
		case !slices.ContainsFunc(failure, helps):
		case column == len(spending)-1:
			return change + " helps even if you spend " + dollars(amount) + " a month"
		default:
			return change + " helps if you spend up to " + dollars(amount) + " a month, but hardly beyond"
		}
	}
	return change + " does not clearly lower your risk at any spending shown"
}

// rangeAtOwnRate says how far the measure moves up the map's column nearest the plan.
func (f findings) rangeAtOwnRate(side side, measure measure) string {
	column, _ := slices.BinarySearch(f.shown.Rates, f.values.Number(household.Rate))
	column = min(column, len(f.shown.Rates)-1)
	last, format := len(side.rows)-1, duration
	switch measure.axis.Unit {
	case units.Percent:
		format = func(share float64) string { return units.Decimal(100*share, 0) + "%" }
	case units.USD:
		format = dollars
	default:
	}
	return fmt.Sprintf("At %s a month, %s goes from %s (%s) to %s (%s)", dollars(f.shown.Monthly(f.values)[column]), measure.noun,
		format(measure.cells[0][column]), fmt.Sprintf(side.label, f.shown.Rows[0]),
		format(measure.cells[last][column]), fmt.Sprintf(side.label, f.shown.Rows[last]))
}
