package economypage

import (
	"fmt"
	"math"

	"github.com/outlast/outlast/components/charts"
	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/engine/economy/cascade"
	"github.com/outlast/outlast/engine/economy/outlook"
)

// record is history's ranges: those that came with the chosen calibration or, as
// the published one has none, with the default.
func (p page) record(v form.Values) []cascade.Range {
	if ranges := p.markets.Calibration(v).Ranges; len(ranges) > 0 {
		return ranges
	}
	return p.env.Library.DefaultCalibration().Ranges
}

// longest finds the series' range over the longest period within the horizon.
func (s scene) longest(ranges []cascade.Range, series string) (found cascade.Range, ok bool) {
	for _, r := range ranges {
		if r.Series == series && r.Years <= s.years() && r.Years >= found.Years {
			found, ok = r, true
		}
	}
	return found, ok
}

// comparison is a chart of simulated ranges, each above history's.
type comparison struct{ charts.Ranges }

func (c *comparison) add(name string, simulated charts.Spread, past cascade.Range) {
	c.Rows = append(c.Rows, name+", simulated", fmt.Sprintf("%s, %d–%d", name, past.FromYear, past.ToYear))
	c.Spreads = append(c.Spreads, simulated, past.Percentiles)
}

func (s scene) besideHistory(ranges []cascade.Range) []charts.Figure {
	inflation, hasInflation := s.longest(ranges, "inflation")
	stocks, hasStocks := s.longest(ranges, "real_stocks")
	short, hasShort := s.longest(ranges, "short_rate")
	long, hasLong := s.longest(ranges, "long_rate")
	if !hasInflation || !hasStocks || !hasShort || !hasLong {
		return nil
	}
	growth := comparison{charts.Ranges{Heading: "Series", Value: charts.Axis{Name: "Growth a year", Unit: units.Percent}}}
	growth.add("Inflation", growthOver(s.CPI, inflation.Years), inflation)
	growth.add("Stocks", growthOver(s.RealStocks, stocks.Years), stocks)
	rates := comparison{charts.Ranges{Heading: "Series", Value: charts.Axis{Name: "Interest a year", Unit: units.Percent}}}
	rates.add("3-month", last(s.ShortRate), short)
	rates.add("10-year", last(s.LongRate), long)
	return []charts.Figure{{
		ID: "growth-history", Chart: growth.Ranges,
		Title: fmt.Sprintf("Over %s, inflation averages %s here, and %s in history",
			units.Years.Format(float64(inflation.Years)), between(growth.Spreads[0]), between(growth.Spreads[1])),
		Help: fmt.Sprintf("Stocks are after inflation, over %s. History's periods overlap, so it holds few separate ones and shows less than could happen.",
			units.Years.Format(float64(stocks.Years))),
	}, {
		ID: "rates-history", Chart: rates.Ranges,
		Title: fmt.Sprintf("10-year rates range from %s here, and %s in history", between(rates.Spreads[2]), between(rates.Spreads[3])),
		Help:  "Treasury yields in " + s.span() + ", beside those of every month on record. The record includes the high inflation around 1980.",
	}}
}

// growthOver is an index's compound growth a year over its first years.
func growthOver(index outlook.Fan, years int) charts.Spread {
	spread := spreadAt(index, years)
	for i, value := range spread {
		spread[i] = math.Pow(value, 1/float64(years)) - 1
	}
	return spread
}
