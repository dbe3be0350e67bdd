package economypage

import (
	"math"
	"slices"

	"github.com/outlast/outlast/components/charts"
	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/engine/ladder"
)

// realCurveFigure sets today's real yields beside the nominal ones.
func (p page) realCurveFigure(v form.Values) charts.Figure {
	tenors, indexed := ladder.Tenors(), p.markets.RealCurve(v)
	nominal := make([]float64, len(tenors))
	for i, years := range tenors {
		nominal[i] = p.markets.Calibration(v).Cascade.Curve.At(years)
	}
	all := slices.Concat(nominal, indexed[:], []float64{0})
	verb, tenYears := "pay", indexed.At(10)
	if tenYears < 0 {
		verb = "lose"
	}
	return charts.Figure{
		ID:    "real-curve",
		Title: "Today, 10-year inflation-protected Treasuries " + verb + " " + units.Decimal(100*math.Abs(tenYears), 2) + "% a year after inflation",
		Help: "These bonds, called TIPS, rise with prices, so their yield is what you keep. The gap between the lines is the inflation " +
			"at which both kinds earn the same. " + p.markets.RealCurveLine(v),
		Chart: charts.Plot{
			X:  charts.Axis{Name: "Years that the money is lent for", Unit: units.Year, Min: tenors[0], Max: tenors[len(tenors)-1]},
			Y:  charts.Axis{Name: "Interest a year", Unit: units.Percent, Min: math.Floor(100*slices.Min(all)) / 100, Max: math.Floor(100*slices.Max(all)+1) / 100},
			At: tenors[:],
			Lines: []charts.Series{
				{Name: "TIPS, after inflation", Values: indexed[:], Tone: charts.Accent, Bold: true},
				{Name: "Ordinary Treasuries", Values: nominal, Tone: charts.Ink, Dashed: true},
			},
		},
	}
}
