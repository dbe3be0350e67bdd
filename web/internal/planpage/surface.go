package planpage

import (
	"fmt"
	"math"
	"slices"

	"github.com/outlast/outlast/components/charts"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/web/internal/household"
)

var rateAxis = charts.Axis{Name: "Spending a year, as a share of savings", Unit: units.Percent, Input: household.Rate.Name}

func (f findings) heatmap() charts.Figure {
	rates, shares := household.Fractions(f.surface.Rates), household.Fractions(f.surface.Shares)
	q := household.Question(f.values)
	return charts.Figure{
		ID: "surface", Size: charts.Lead,
		Title: "Your chance of running out is " + units.Chance.Format(f.outcome.Failure),
		Help: "Each spot is a plan, coloured by its chance of running out while you are alive. " +
			"Click one to try it. Plans to the left of the solid line are within the risk that you accept.",
		Marker:  &charts.Marker{X: q.Rate, Y: q.Share, Label: "Your plan"},
		Version: f.surface.Version + "-" + f.values.Text(household.Risk),
		Chart: charts.Heatmap{
			X:     rateAxis,
			Y:     charts.Axis{Name: "Share of savings into an annuity", Unit: units.Percent, Input: household.Annuity.Name},
			Value: charts.Axis{Name: "Chance of running out", Unit: units.Chance},
			Xs:    rates, Ys: shares, Cells: f.surface.Failure, Steps: charts.ChanceSteps(),
			Traces: []charts.Trace{
				{
					Series: charts.Series{Name: units.Percent.Format(q.Risk) + " risk", Values: shares, Tone: charts.Ink, Bold: true},
					At:     crossings(f.surface.Failure, rates, q.Risk),
				},
				{
					Series: charts.Series{Name: "Best share", Values: bestShares(f.surface.Failure, shares), Tone: charts.Accent, Dashed: true},
					At:     rates,
				},
			},
		},
	}
}

// crossings finds the rate at which each row's failure passes the risk, or a
// gap where it does so off the map.
func crossings(failure [][]float64, rates []float64, risk float64) []float64 {
	at := make([]float64, len(failure))
	for i, row := range failure {
		at[i] = math.NaN()
		if over := slices.IndexFunc(row, func(p float64) bool { return p > risk }); over > 0 {
			along := (risk - row[over-1]) / (row[over] - row[over-1])
			at[i] = rates[over-1] + along*(rates[over]-rates[over-1])
		}
	}
	return at
}

// bestShares finds the share that fails least at each rate. It leaves a gap
// where all shares are alike to within a future in 200.
func bestShares(failure [][]float64, shares []float64) []float64 {
	best := make([]float64, len(failure[0]))
	for rate := range best {
		least, most := math.Inf(1), 0.0
		for share, row := range failure {
			if row[rate] < least {
				least, best[rate] = row[rate], shares[share]
			}
			most = max(most, row[rate])
		}
		if most-least < 0.005 {
			best[rate] = math.NaN()
		}
	}
	return best
}

// success cuts the map into one line for each quarter of savings annuitised.
func (f findings) success() charts.Figure {
	plot := charts.Plot{
		X:  charts.Axis{Name: rateAxis.Name, Unit: units.Percent},
		Y:  charts.Axis{Name: "Chance that the money lasts", Unit: units.Chance, Max: 1},
		At: household.Fractions(f.surface.Rates),
	}
	for i, share := range f.surface.Shares {
		if math.Mod(share, 25) != 0 {
			continue
		}
		line := charts.Series{Name: fmt.Sprintf("%g%% annuity", share), Tone: charts.Category(len(plot.Lines))}
		for _, failure := range f.surface.Failure[i] {
			line.Values = append(line.Values, 1-failure)
		}
		plot.Lines = append(plot.Lines, line)
	}
	return charts.Figure{
		ID: "success", Title: f.turningPoint(), Chart: plot, Version: "success-" + f.surface.Version,
		Marker: &charts.Marker{X: f.values.Fraction(household.Rate), Y: 1 - f.outcome.Failure, Label: "Your plan"},
		Help:   "Each line is one share of savings put into an annuity. The higher the line, the safer the plan.",
	}
}

// turningPoint says up to what spending some annuity beats none, by a future in 1,000 or more.
func (f findings) turningPoint() string {
	helps := func(rate int) bool {
		return slices.ContainsFunc(f.surface.Failure, func(row []float64) bool { return row[rate] < f.surface.Failure[0][rate]-0.001 })
	}
	for rate, percent := range slices.Backward(f.surface.Rates) {
		switch {
		case helps(rate) && rate == len(f.surface.Rates)-1:
			return fmt.Sprintf("An annuity helps even if you spend %g%% a year", percent)
		case helps(rate):
			return fmt.Sprintf("An annuity helps if you spend up to %g%% a year, and not beyond", percent)
		}
	}
	return "An annuity does not lower your risk at any spending shown"
}
