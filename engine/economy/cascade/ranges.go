package cascade

import (
	"math"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/internal/quantile"
)

// Range is how widely something has varied on the record.
type Range struct {
	// Series is inflation, real_stocks, short_rate or long_rate.
	Series string `json:"series"`
	// Years is the length of the overlapping periods whose compound growth a year
	// is measured. It is 0 for a yield, which is taken month by month.
	Years    int `json:"years"`
	FromYear int `json:"from_year"`
	ToYear   int `json:"to_year"`
	// Percentiles holds the 5th, 25th, 50th, 75th and 95th.
	Percentiles [5]float64 `json:"percentiles"`
}

// rangesSince is where the monthly record of the US stock market begins.
const rangesSince = Month(12 * 1926)

// Ranges measures the record since 1926, to set beside a model's futures. It
// leaves out periods of which the record holds fewer than two end to end.
func (h History) Ranges() []Range {
	modern := h.series(func(o Observation) float64 { return o.CPI }).logChange(1)
	early := h.series(func(o Observation) float64 { return o.EarlyCPI }).logChange(1)
	inflation := modern.each(func(t int) float64 {
		if known(modern[t]) {
			return modern[t]
		}
		return early[t]
	})
	stocks := h.series(func(o Observation) float64 { return math.Log1p(o.Stocks) }).minus(inflation)

	var ranges []Range
	measure := func(name string, years int, s series) {
		var values []float64
		var first, last Month
		for t, x := range s {
			if start := h.First + Month(t-max(12*years-1, 0)); known(x) && start >= rangesSince {
				if last = h.First + Month(t); values == nil {
					first = start
				}
				values = append(values, x)
			}
		}
		if len(values) > 12*years {
			percentiles := [5]float64(quantile.Each(values, 0.05, 0.25, 0.5, 0.75, 0.95))
			ranges = append(ranges, Range{name, years, int(first / 12), int(last / 12), percentiles})
		}
	}
	for _, years := range []int{1, 5, 10, 20, 30} {
		measure("inflation", years, inflation.growth(years))
		measure("real_stocks", years, stocks.growth(years))
	}
	measure("short_rate", 0, h.series(func(o Observation) float64 { return o.Yields[economy.ThreeMonths] }))
	measure("long_rate", 0, h.series(func(o Observation) float64 { return o.Yields[economy.TenYears] }))
	return ranges
}

// growth turns monthly log changes into compound growth a year, over the years
// that end in each month.
func (s series) growth(years int) series {
	total := s.total(12 * years)
	return total.each(func(t int) float64 { return math.Expm1(total[t] / float64(years)) })
}
