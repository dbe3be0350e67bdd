// Package yearly is what the models that work in whole years share: it spreads
// years over months, and makes up a yield curve to go with them.
package yearly

import (
	"math"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/moments"
)

// Count is the number of years that p reaches into.
func Count(p *economy.Path) int { return (p.Months + 11) / 12 }

// Start sets today's value of each index.
func Start(p *economy.Path) {
	for _, index := range moments.Indexes(p) {
		if index != nil {
			index[0] = 1
		}
	}
}

// months is the part of a series that belongs to one year, counted from 0.
func months[T float64 | economy.Curve](series []T, year int) []T {
	if series == nil {
		return nil
	}
	return series[12*year+1 : min(12*year+13, len(series))]
}

// Spread grows each index evenly through one year, counted from 0.
func Spread(p *economy.Path, year int, changes *moments.Year) {
	for series, index := range moments.Indexes(p) {
		if index == nil {
			continue
		}
		value, growth := index[12*year], math.Exp(changes[series]/12)
		part := months(index, year)
		for t := range part {
			value *= growth
			part[t] = value
		}
	}
}

// Glide moves the curve in a straight line through one year, to end it at to.
func Glide(curves []economy.Curve, year int, to economy.Curve) {
	from, part := curves[12*year], months(curves, year)
	for t := range part {
		along := float64(t+1) / 12
		for tenor := range to {
			part[t][tenor] = from[tenor] + along*(to[tenor]-from[tenor])
		}
	}
}

// Bill is the 3-month yield at the turn of two years, from the log returns of
// cash in each.
func Bill(before, after float64) float64 { return 2 * math.Expm1((before+after)/4) }

// highestYield caps a made-up curve, as it does the cascade's.
const highestYield = 0.2

// Shape draws a curve through a 3-month and a 10-year yield. Between them it
// has the slope of Nelson and Siegel, with Diebold and Li's decay of 0.0609 a
// month, and beyond ten years it is flat.
func Shape(bill, tenYears float64) (c economy.Curve) {
	for tenor, weight := range [...]float64{1, 0.737, 0.500, 0.345, 0.167, 0.074, 0, 0, 0} {
		c[tenor] = tenYears + weight*(bill-tenYears)
	}
	return c
}

// Bounded keeps every yield between zero and the cap.
func Bounded(c economy.Curve) economy.Curve {
	for tenor, yield := range c {
		c[tenor] = min(max(yield, 0), highestYield)
	}
	return c
}
