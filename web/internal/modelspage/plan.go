package modelspage

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/outlast/outlast/components/charts"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/web/internal/household"
)

// row is what a chart calls a model. It marks those that are not of the US.
func (s *survey) row(m *model) string {
	if m.InUS(s.values) {
		return m.Name
	}
	return m.Name + " (not US)"
}

// bars draws one figure for each model that has been judged.
func (s *survey) bars(axis charts.Axis, tone charts.Tone, figure func(*model) float64) charts.Bars {
	bars := charts.Bars{Heading: "Model", Value: axis, Series: []charts.Series{{Name: axis.Name, Tone: tone}}}
	for _, m := range s.models {
		value := unknown()
		if m.judged {
			value = figure(m)
		}
		bars.Rows, bars.Series[0].Values = append(bars.Rows, s.row(m)), append(bars.Series[0].Values, value)
	}
	return bars
}

func (s *survey) chanceAxis() charts.Axis {
	return charts.Axis{Name: "Chance of " + s.failing(), Unit: units.Chance}
}

// span words a range, whose two ends may round to the same thing.
func span(unit units.Unit, low, high float64) string {
	if unit.Format(low) == unit.Format(high) {
		return unit.Format(low)
	}
	return "from " + unit.Format(low) + " to " + unit.Format(high)
}

func (s *survey) failureFigure() charts.Figure {
	figure := charts.Figure{
		ID: "failure", Title: "Your chance of " + s.failing(), Chart: s.bars(s.chanceAxis(), charts.Alarm, failure),
		Help: "The same household and the same choices. Only the model of the economy changes.",
	}
	if s.judged() {
		kindest, hardest := extremes(s.compared(), failure)
		figure.Title += " is " + span(units.Chance, failure(kindest), failure(hardest))
	}
	for _, m := range s.models {
		if m.verdict.Cohorts > 1 {
			figure.Help += fmt.Sprintf(" %s has just %d starting years, and the retirements overlap.", m.Name, m.verdict.Cohorts)
		}
	}
	return figure
}

func (s *survey) safeFigure() charts.Figure {
	monthly := func(m *model) float64 { return s.monthly(safeRate(m)) }
	figure := charts.Figure{
		ID: "safe", Title: "Safe spending",
		Chart: s.bars(charts.Axis{Name: "Safe spending a month", Unit: units.USD}, charts.Inner, monthly),
		Help:  "The most that you can spend with a " + units.Percent.Format(s.values.Fraction(household.Risk)) + " risk, in today's money.",
	}
	if s.judged() {
		least, most := extremes(s.compared(), safeRate)
		figure.Title += " is " + span(units.USD, monthly(least), monthly(most)) + " a month"
	}
	return figure
}

func (s *survey) stressFigure() charts.Figure {
	chosen, ranked := s.chosen(), slices.Clone(s.stresses)
	planned, title := unknown(), "What matters most to your plan"
	if chosen.judged {
		planned = failure(chosen)
	}
	if chosen.judged && !slices.ContainsFunc(ranked, func(t *stress) bool { return math.IsNaN(t.failure) }) {
		slices.SortStableFunc(ranked, func(a, b *stress) int { return cmp.Compare(b.failure, a.failure) })
		before, after := units.Chance.Format(planned), units.Chance.Format(ranked[0].failure)
		title = ranked[0].Label + " matters most: it takes your risk from " + before + " to " + after
		if before == after {
			title = "None of these shocks moves your risk from " + before
		}
	}
	axis := s.chanceAxis()
	bars := charts.Bars{
		Heading: "Stress", Rows: []string{"As planned"}, Value: axis,
		Series: []charts.Series{{Name: axis.Name, Tone: charts.Alarm, Values: []float64{planned}}},
	}
	for _, t := range ranked {
		bars.Rows, bars.Series[0].Values = append(bars.Rows, t.Label), append(bars.Series[0].Values, t.failure)
	}
	help := []string{"Each is tried alone, on the " + chosen.Name + " model's futures."}
	for _, t := range s.stresses {
		help = append(help, t.Help)
	}
	return charts.Figure{ID: "stress", Size: charts.Wide, Title: title, Chart: bars, Help: strings.Join(help, " ")}
}
