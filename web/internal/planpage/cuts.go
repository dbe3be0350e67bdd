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
		ID: "success", Version: "success-" + f.shown.Version,
		Marker: &charts.Marker{X: f.values.Fraction(household.Rate), Y: measure.own, Label: "Your plan"},
		Help:   "Each line is one row of the map.",
	}
	plot := charts.Plot{X: charts.Axis{Name: rateAxis.Name, Unit: units.Percent}, Y: measure.axis, At: household.Fractions(f.shown.Rates)}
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

// turningPoint says at what spending some row beats the first, by a future in 1,000 or more.
func (f findings) turningPoint(change string) string {
	rates, failure := f.shown.Rates, f.shown.Values
	var helps []float64
	for rate, percent := range rates {
		if slices.ContainsFunc(failure, func(row []float64) bool { return row[rate] < failure[0][rate]-0.001 }) {
			helps = append(helps, percent)
		}
	}
	switch {
	case len(helps) == 0:
		return change + " does not lower your risk at any spending shown"
	case helps[len(helps)-1] == rates[len(rates)-1]:
		return fmt.Sprintf("%s helps even if you spend %g%% a year", change, helps[len(helps)-1])
	}
	return fmt.Sprintf("%s helps if you spend up to %g%% a year, and not beyond", change, helps[len(helps)-1])
}

// rangeAtOwnRate says how far the measure moves up the map's column nearest the plan.
func (f findings) rangeAtOwnRate(side side, measure measure) string {
	column, _ := slices.BinarySearch(f.shown.Rates, f.values.Number(household.Rate))
	column = min(column, len(f.shown.Rates)-1)
	last, format := len(side.rows)-1, duration
	if measure.axis.Unit == units.Percent {
		format = func(share float64) string { return units.Decimal(100*share, 0) + "%" }
	}
	return fmt.Sprintf("At %g%% spending, %s goes from %s (%s) to %s (%s)", f.shown.Rates[column], measure.noun,
		format(measure.cells[0][column]), fmt.Sprintf(side.label, f.shown.Rows[0]),
		format(measure.cells[last][column]), fmt.Sprintf(side.label, f.shown.Rows[last]))
}
