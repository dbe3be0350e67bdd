package modelspage

import (
	"slices"

	"github.com/outlast/outlast/components/charts"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/web/internal/household"
)

// smallMap is a heatmap with room for only every other label on its scale.
type smallMap struct{ charts.Heatmap }

// Legend implements charts.Chart.
func (m smallMap) Legend() []charts.Key {
	keys := m.Heatmap.Legend()
	for i := 1; i < len(keys); i += 2 {
		keys[i].Label = ""
	}
	return keys
}

// maps draws each model's heatmap on the one scale, at every other rate.
func (s *survey) maps() (figures []charts.Figure) {
	all, shares := household.Axes(s.values)
	var rates []float64
	for pair := range slices.Chunk(all, 2) {
		rates = append(rates, pair[0])
	}
	q := household.Question(s.values)
	for _, m := range s.models {
		heatmap := charts.Heatmap{
			X:     charts.Axis{Name: "Spending a year", Unit: units.Percent, Input: household.Rate.Name},
			Y:     charts.Axis{Name: "Into an annuity", Unit: units.Percent, Input: household.Annuity.Name},
			Value: s.chanceAxis(), Steps: charts.ChanceSteps(),
			Xs: household.Fractions(rates), Ys: household.Fractions(shares), Cells: make([][]float64, len(shares)),
		}
		figure := charts.Figure{
			ID: "map-" + m.ID, Size: charts.Third, Title: s.row(m) + ": " + pending, Version: m.grid.Version,
			Marker: &charts.Marker{X: q.Rate, Y: q.Share, Label: "You"},
			Help:   "Each spot is a plan, coloured by its chance of " + s.failing() + ".",
		}
		if m.judged {
			figure.Title = s.row(m) + ": " + units.Chance.Format(failure(m)) + " risk"
			for y, share := range shares {
				for _, rate := range rates {
					heatmap.Cells[y] = append(heatmap.Cells[y], m.grid.At(rate, share))
				}
			}
		}
		figure.Chart = smallMap{heatmap}
		figures = append(figures, figure)
	}
	return figures
}
