package modelspage

import (
	"fmt"
	"slices"

	"github.com/outlast/outlast/components/charts"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/engine/economy/horizon"
)

func percent(rate float64) string { return units.Decimal(100*rate, 1) + "%" }

func longest(m *model) horizon.Horizon { return m.profile.Horizons[len(m.profile.Horizons)-1] }

// byHorizon plots one line for each model.
func (s *survey) byHorizon(y string, figure func(horizon.Horizon) float64) charts.Plot {
	plot := charts.Plot{X: charts.Axis{Name: "Years held", Unit: units.Year}, Y: charts.Axis{Name: y, Unit: units.Percent}}
	for _, years := range horizon.Years() {
		plot.At = append(plot.At, float64(years))
	}
	for i, m := range s.models {
		line := charts.Series{Name: m.Name, Tone: charts.Category(i)}
		for _, h := range m.profile.Horizons {
			line.Values = append(line.Values, figure(h))
		}
		plot.Lines = append(plot.Lines, line)
	}
	return plot
}

func (s *survey) volatilityFigure() charts.Figure {
	figure := charts.Figure{
		ID: "volatility", Title: "Do stocks grow safer with time?",
		Chart: s.byHorizon("Volatility of stocks, a year", func(h horizon.Horizon) float64 { return h.Volatility }),
		Help: "A line is flat if each year forgets the last, rises if the long-run return is in doubt, and falls if bad years tend to be made good. " +
			"History's rests on few separate spans.",
	}
	if s.measured() {
		calmest, wildest := extremes(s.compared(), func(m *model) float64 { return longest(m).Volatility })
		figure.Title = fmt.Sprintf("Over %d years, stocks swing least under %s and most under %s", longest(calmest).Years, calmest.Name, wildest.Name)
	}
	return figure
}

// funnel draws each model's poor and good returns, which close in on each other.
// Its table has the middle ones too, and every horizon.
type funnel struct {
	charts.Plot
	middle charts.Plot
}

func (s *survey) funnel(pick func(horizon.Horizon) horizon.Range) funnel {
	const y = "Return a year, after inflation"
	poor := s.byHorizon(y, func(h horizon.Horizon) float64 { return pick(h).P5 })
	good := s.byHorizon(y, func(h horizon.Horizon) float64 { return pick(h).P95 })
	for i := range poor.Lines {
		poor.Lines[i].Name += ", poor"
		good.Lines[i].Name += ", good"
	}
	poor.Lines = append(poor.Lines, good.Lines...)
	return funnel{poor, s.byHorizon(y, func(h horizon.Horizon) float64 { return pick(h).P50 })}
}

// Drawing leaves out the first years, whose wide range would flatten the rest.
func (f funnel) Drawing() charts.Drawing {
	plot, first := f.Plot, slices.Index(f.At, 5)
	plot.At, plot.Lines = plot.At[first:], slices.Clone(plot.Lines)
	for i, line := range plot.Lines {
		plot.Lines[i].Values = line.Values[min(first, len(line.Values)):]
	}
	return plot.Drawing()
}

// Legend names each model once.
func (f funnel) Legend() []charts.Key { return f.middle.Legend() }

// Table implements charts.Chart.
func (f funnel) Table() charts.Table {
	all := f.middle
	all.Lines = slices.Concat(all.Lines, f.Lines)
	return all.Table()
}

func (s *survey) returnFigures() []charts.Figure {
	figure := func(id, earn, help string, pick func(horizon.Horizon) horizon.Range) charts.Figure {
		f := charts.Figure{ID: id, Title: earn + " " + pending, Chart: s.funnel(pick)}
		f.Help = help + " Nine in ten of a model's futures lie between its two lines."
		if s.measured() {
			middle := func(m *model) float64 { return pick(longest(m)).P50 }
			least, most := extremes(slices.DeleteFunc(s.compared(), func(m *model) bool { return !m.InUS(s.values) }), middle)
			f.Title = fmt.Sprintf("%s %s to %s a year in the US models' middle futures, over %d years", earn, percent(middle(least)), percent(middle(most)), longest(most).Years)
		}
		return f
	}
	return []charts.Figure{
		figure("stocks", "Stocks earn", "With dividends.", func(h horizon.Horizon) horizon.Range { return h.Stocks }),
		figure("bonds", "Bonds earn", "Government bonds.", func(h horizon.Horizon) horizon.Range { return h.Bonds }),
		figure("balanced", "A 60/40 mix earns", "60% stocks and 40% bonds, rebalanced each year.", func(h horizon.Horizon) horizon.Range { return h.Balanced }),
	}
}
