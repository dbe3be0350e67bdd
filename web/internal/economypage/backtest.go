package economypage

import (
	"fmt"
	"math"
	"sync"

	"github.com/outlast/outlast/components"
	"github.com/outlast/outlast/components/charts"
	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/engine/economy/backtest"
)

var builtInBacktest = sync.OnceValues(data.Backtest)

// addBacktest shows how the default fit's method fared on the past.
func (p page) addBacktest(answer *components.Answer, v form.Values) {
	record, err := builtInBacktest()
	if err != nil { // the data package's tests read it
		return
	}
	whose := ""
	if p.markets.Calibration(v).Cascade.Shape.Hold == 0 {
		whose = " This is the record of the default fit's method, not of the fit that you chose."
	}
	for _, s := range record.Scores {
		if s.Series == backtest.LongRate && s.Years == 1 {
			answer.Figures = append(answer.Figures, forecastsFigure(s, whose))
		}
	}
	answer.Figures = append(answer.Figures, coverageFigure(record.Scores, whose))
	answer.Sections = append([]components.Section{scoresSection(record.Scores, whose)}, answer.Sections...)
}

// forecastsFigure draws each of one score's forecasts at the year that it was for.
func forecastsFigure(s backtest.Score, whose string) charts.Figure {
	band := charts.Band{Name: "Range forecast a year before", Tone: charts.Outer}
	outcomes := charts.Series{Name: "What happened", Tone: charts.Ink, Bold: true}
	var years []float64
	var missed []string
	for _, f := range s.Forecasts {
		years, outcomes.Values = append(years, float64(f.Year+s.Years)), append(outcomes.Values, f.Outcome)
		band.Low, band.High = append(band.Low, f.Low), append(band.High, f.High)
		if !f.Held() {
			missed = append(missed, fmt.Sprint(f.Year+s.Years))
		}
	}
	help := "Each range should hold 9 outcomes in 10."
	if len(missed) > 0 {
		help += " Those for " + units.List(missed) + " missed."
	}
	return charts.Figure{
		ID: "backtest-yield", Help: help + whose,
		Title: fmt.Sprintf("Tried on the past, the model's range for next year's 10-year rate held %d times in %d", s.Model.Held, len(years)),
		Chart: charts.Plot{
			X: charts.Axis{Name: "End of year", Unit: units.Year, Min: years[0], Max: years[len(years)-1]}, Y: charts.Axis{Name: "Interest a year", Unit: units.Percent},
			At: years, Bands: []charts.Band{band}, Lines: []charts.Series{outcomes},
		},
	}
}

// coverageFigure has a bar for the share of each score's outcomes that its bands held.
func coverageFigure(scores []backtest.Score, whose string) charts.Figure {
	bars := charts.Bars{Heading: "Series", Value: charts.Axis{Name: "Outcomes within the range of 9 in 10 futures", Unit: units.Percent, Max: 1}}
	// Each series has a score for each horizon, and each horizon has a tone.
	tones := []charts.Tone{charts.Accent, charts.Inner, charts.Muted}
	horizons, held, all := len(tones), 0, 0
	for i, s := range scores {
		if i < horizons {
			name := fmt.Sprintf("%s ahead: %d separate periods", units.Years.Format(float64(s.Years)), s.Separate)
			bars.Series = append(bars.Series, charts.Series{Name: name, Tone: tones[i]})
		}
		if i%horizons == 0 {
			bars.Rows = append(bars.Rows, s.Title())
		}
		horizon := &bars.Series[i%horizons]
		horizon.Values = append(horizon.Values, math.Round(100*float64(s.Model.Held)/float64(len(s.Forecasts)))/100)
		held, all = held+s.Model.Held, all+len(s.Forecasts)
	}
	first, longest := scores[0].Forecasts, scores[len(scores)-1]
	return charts.Figure{
		ID: "backtest", Size: charts.Wide, Chart: bars,
		Title: fmt.Sprintf("In all, the model's ranges held %d of %d past outcomes, where 9 in 10 would be right", held, all),
		Help: fmt.Sprintf("The model was fitted again at the end of each year from %d to %d, on the data up to then. Long forecasts overlap: the record holds only %d "+
			"separate periods of %s, and none as long as a retirement. So this could expose a bad model, but cannot prove a good one.%s",
			first[0].Year, first[len(first)-1].Year, longest.Separate, units.Years.Format(float64(longest.Years)), whose),
	}
}

func scoresSection(scores []backtest.Score, whose string) components.Section {
	table := charts.Table{Columns: []string{"Series", "Years ahead", "Separate periods", "Range held", "Naive range held", "Error", "Naive error"}}
	better := 0
	for _, s := range scores {
		held := func(skill backtest.Skill) charts.Cell {
			return charts.Words(fmt.Sprintf("%d of %d", skill.Held, len(s.Forecasts)))
		}
		points := func(skill backtest.Skill) charts.Cell {
			return charts.Number(math.Round(1e4*skill.CRPS)/100, units.Plain)
		}
		table.Rows = append(table.Rows, []charts.Cell{
			charts.Words(s.Title()), charts.Number(float64(s.Years), units.Plain), charts.Number(float64(s.Separate), units.Plain),
			held(s.Model), held(s.Naive), points(s.Model), points(s.Naive),
		})
		if s.Model.CRPS < s.Naive.CRPS {
			better++
		}
	}
	return components.Section{
		ID: "backtest", Title: fmt.Sprintf("On the past, it beat a naive forecast in %d of %d tests", better, len(scores)), Folded: true, Table: table,
		Text: []string{"The naive forecast is that inflation and yields stay as they are, and that returns are like those on record. " +
			"The error is the CRPS, in percentage points, which punishes a range both for missing and for being wide. " +
			"The model's form was chosen with these years in view, so the test flatters it." + whose},
	}
}
