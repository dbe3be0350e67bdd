package modelspage

import (
	"fmt"

	"github.com/outlast/outlast/components"
	"github.com/outlast/outlast/components/charts"
	"github.com/outlast/outlast/components/units"
)

// met counts the yardstick's points about bad futures, or about good ones, at
// which a model is wide enough.
func met(m *model, bad bool) (count, of int) {
	for _, mark := range m.profile.Yardstick {
		if mark.Bad() != bad {
			continue
		}
		if of++; mark.WideEnough {
			count++
		}
	}
	return count, of
}

func (s *survey) yardstickFigure() charts.Figure {
	bars := charts.Bars{
		Heading: "Model", Value: charts.Axis{Name: "Tests passed, of 11 on each side"},
		Series: []charts.Series{{Name: "Bad futures bad enough", Tone: charts.Alarm}, {Name: "Good futures good enough", Tone: charts.Inner}},
	}
	var harsh []string
	for _, m := range s.models {
		bars.Rows = append(bars.Rows, m.Name)
		for side := range bars.Series {
			count, of := met(m, side == 0)
			value := unknown()
			if of > 0 {
				value = float64(count)
			}
			bars.Series[side].Values = append(bars.Series[side].Values, value)
		}
		if count, of := met(m, true); 2*count > of {
			harsh = append(harsh, m.Name)
		}
	}
	title := "Bad futures are mostly as bad as the actuaries ask under " + units.List(harsh)
	switch {
	case !s.measured():
		title = "Is each model wide enough for the actuaries?"
	case len(harsh) == 0:
		title = "No model's bad futures are as bad as the actuaries ask"
	}
	return charts.Figure{
		ID: "yardstick", Size: charts.Wide, Title: title, Chart: bars,
		Help: "The American Academy of Actuaries says how far a model's stocks should be able to fall and to rise. It is a yardstick, not the truth.",
	}
}

func (s *survey) yardstickSection() components.Section {
	section := components.Section{
		ID: "ratios", Title: "Each model against the actuaries' yardstick", Folded: true,
		Text: []string{"What $1 in stocks grows to before inflation, against the American Academy of Actuaries' table of 2005 (C-3 Phase II). " +
			"A model is wide enough where it is at or below the yardstick in bad futures, and at or above it in good ones."},
		Table: charts.Table{Columns: []string{"Future", "Yardstick"}},
	}
	if !s.measured() {
		return section
	}
	for _, m := range s.models {
		section.Table.Columns = append(section.Table.Columns, m.Name)
	}
	for i, point := range s.models[0].profile.Yardstick {
		side, share := "best", 100-point.Percentile
		if point.Bad() {
			side, share = "worst", point.Percentile
		}
		row := []charts.Cell{
			charts.Words(fmt.Sprintf("%s, %s %g%%", units.Years.Format(float64(point.Years)), side, share)),
			charts.Number(point.Yardstick, units.Times),
		}
		for _, m := range s.models {
			row = append(row, charts.Number(m.profile.Yardstick[i].Model, units.Times))
		}
		section.Table.Rows = append(section.Table.Rows, row)
	}
	return section
}
