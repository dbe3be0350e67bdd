package economypage

import (
	"fmt"
	"math"

	"github.com/outlast/outlast/components/charts"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/outlook"
)

func (s scene) fans() []charts.Figure {
	f := s.future
	rise := func(index []float64) func(int) float64 {
		return func(month int) float64 { return index[month]/index[month-12] - 1 }
	}
	inTodaysMoney := func(index []float64) func(int) float64 {
		return func(month int) float64 { return index[month] / f.CPI[month] }
	}
	riseAxis := charts.Axis{Name: "Rise over the year", Unit: units.Percent}
	growthAxis := charts.Axis{Name: "Growth after inflation", Unit: units.Times, Log: true}
	return []charts.Figure{{
		ID:    "inflation",
		Title: fmt.Sprintf("Everyday prices %s a year, but single years range from %s", change(yearly(s.CPI)[2], "rise", "fall"), between(last(s.Inflation))),
		Help:  "Inflation in each year, leaving out medical care. It eats away at any income that stays level.",
		Chart: s.fan(s.Inflation, riseAxis, rise(f.CPI)),
	}, {
		ID:    "medical",
		Title: fmt.Sprintf("Medical prices %s a year", change(yearly(s.Medical)[2], "rise", "fall")),
		Help:  "The price of medical care in each year. Part of a retiree's spending follows it.",
		Chart: s.fan(s.MedicalInflation, riseAxis, rise(f.Medical)),
	}, {
		ID:    "wages",
		Title: fmt.Sprintf("Wages %s a year", change(yearly(s.Wages)[2], "rise", "fall")),
		Help:  "Pay and benefits in each year, before inflation. They matter while you are still saving.",
		Chart: s.fan(s.WageInflation, riseAxis, rise(f.Wages)),
	}, {
		ID:    "short-rate",
		Title: fmt.Sprintf("In %s, cash could pay from %s", s.span(), between(last(s.ShortRate))),
		Help:  "The interest rate on 3-month government bills, which is what cash earns.",
		Chart: s.fan(s.ShortRate, charts.Axis{Name: "Interest a year", Unit: units.Percent}, func(month int) float64 {
			return f.Curves[month][economy.ThreeMonths]
		}),
	}, {
		ID:    "stocks",
		Title: s.growthTitle("stocks", s.RealStocks),
		Help:  "With dividends reinvested and no fees. Each step up the scale multiplies the value by the same amount.",
		Chart: s.fan(s.RealStocks, growthAxis, inTodaysMoney(f.Stocks)),
	}, {
		ID:    "bonds",
		Title: s.growthTitle("bonds", s.RealBonds),
		Help:  "10-year government bonds with interest reinvested. They lose when interest rates or inflation rise.",
		Chart: s.fan(s.RealBonds, charts.Axis{Name: growthAxis.Name, Unit: units.Times}, inTodaysMoney(f.Bonds)),
	}}
}

func (s scene) growthTitle(asset string, index outlook.Fan) string {
	worth := func(growth float64) string { return units.USD.Format(10 * math.Round(10*growth)) }
	end := last(index)
	return fmt.Sprintf("$100 in %s becomes %s to %s in %s, in today's money", asset, worth(end[0]), worth(end[4]), s.span())
}

// fan plots a series' range with the one future, read by month, drawn through it.
func (s scene) fan(fan outlook.Fan, y charts.Axis, future func(month int) float64) charts.Plot {
	n := len(fan.Years)
	years, spreads, trace := make([]float64, n), make([]charts.Spread, n), make([]float64, n)
	for i, year := range fan.Years {
		years[i], spreads[i], trace[i] = float64(year), spreadAt(fan, i), future(12*year)
	}
	plot := charts.Fan(charts.Axis{Name: "Years from now", Unit: units.Year, Max: float64(s.years())}, y, years, spreads)
	plot.Lines = append(plot.Lines, charts.Series{Name: s.futureName(), Values: trace, Tone: futureTone})
	plot.Shades = s.contractions()
	return plot
}

// futureTone is the colour of the one future in every chart.
const futureTone = charts.Alarm
