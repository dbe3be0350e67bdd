// Package supa is CSIRO's model of the Australian economy, Simulation of
// Uncertainty for Pension Analysis, as fitted to 1992–2018 by Chen et al. (2021,
// Annals of Actuarial Science, doi:10.1017/S1748499520000305).
//
// The model takes yearly steps, and every year's end is exactly the model's.
// What it lacks has a stand-in:
//
//   - Within a year, stocks wander to their year's end along a Brownian bridge.
//     Everything else moves in even steps.
//   - It has two interest rates. The rest of the curve is drawn through them.
//   - It has no medical prices. They follow consumer prices.
package supa

import (
	"math"
	"sync"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/internal/accrue"
	"github.com/outlast/outlast/engine/internal/random"
)

// The numbers of the random streams are part of what a seed means.
const (
	yearStream = iota
	stockStream
	internationalStream
)

// The yearly volatilities of the bridges: those of the model's stock returns.
const (
	stockVolatility         = 0.112
	internationalVolatility = 0.145
)

// Generator simulates SUPA. It is an economy.Generator.
type Generator struct {
	shape economy.Curve
	years sync.Pool
}

// New returns the generator of the published fit.
func New() *Generator {
	return &Generator{shape: shape(), years: sync.Pool{New: func() any { return new([]year) }}}
}

// Traits says that SUPA adds international stocks and bonds to the standard series.
func (g *Generator) Traits() economy.Traits {
	start := today()
	return economy.Traits{Series: economy.Standard | economy.InternationalStocks | economy.InternationalBonds, Today: g.curve(&start)}
}

// Generate fills p with future number i.
func (g *Generator) Generate(p *economy.Path, seed uint64, i int) {
	room, _ := g.years.Get().(*[]year)
	defer g.years.Put(room)
	years, shocks := (*room)[:0], random.New(seed, i, yearStream)
	years = append(years, today())
	for t := 0; 12*t < p.Months; t++ {
		years = append(years, years[t].next(&shocks))
	}
	*room = years

	inflation := func(y *year) float64 { return y.inflation }
	glide(p.CPI, years, inflation)
	glide(p.Medical, years, inflation)
	glide(p.Wages, years, func(y *year) float64 { return y.wages })
	glide(p.Cash, years, func(y *year) float64 { return y.cash })
	glide(p.Bonds, years, func(y *year) float64 { return y.bonds })
	glide(p.InternationalBonds, years, func(y *year) float64 { return y.internationalBonds })
	wander(p.Stocks, years, func(y *year) float64 { return y.stocks }, stockVolatility, random.New(seed, i, stockStream))
	wander(p.InternationalStocks, years, func(y *year) float64 { return y.internationalStocks },
		internationalVolatility, random.New(seed, i, internationalStream))
	g.fillCurves(p.Curves, years)
}

// glide fills an index that spreads each year's change evenly over its months.
func glide(index []float64, years []year, change func(*year) float64) {
	value, growth := 1.0, 1.0
	for t := range index {
		index[t] = value
		if t%12 == 0 && t+1 < len(index) {
			growth = math.Exp(change(&years[t/12+1]) / 12)
		}
		value *= growth
	}
}

// wander fills an index whose months are random, but add up to each year's change.
func wander(index []float64, years []year, change func(*year) float64, volatility float64, shocks random.Stream) {
	var z [12]float64
	sd := volatility / math.Sqrt(12)
	for start := 1; start < len(index); start += 12 {
		shocks.Normals(z[:])
		rest := change(&years[start/12+1])
		for _, shock := range z {
			rest -= sd * shock
		}
		for t := start; t < min(start+12, len(index)); t++ {
			index[t] = rest/12 + sd*z[t-start]
		}
	}
	accrue.Compound(index, index)
}
