// Package normal draws each year's log returns and inflation from one
// multivariate normal distribution, independently of all other years.
package normal

import (
	"math"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/internal/yearly"
	"github.com/outlast/outlast/engine/economy/moments"
	"github.com/outlast/outlast/engine/internal/random"
	"github.com/outlast/outlast/engine/internal/vector"
)

const (
	yearStream = iota
	monthStream
)

// Generator is an economy.Generator. Stocks wander within the year, so that
// their months are independent and normal too. The rest grows evenly.
type Generator struct {
	process *yearly.Process
	// monthly is the volatility of stocks over a month.
	monthly float64
}

// New draws years that have the moments m. The curve starts from today's, and
// long yields then move against the surprises in bonds.
func New(m moments.Moments, today economy.Curve) (*Generator, error) {
	process, err := yearly.Plain(m, today)
	if err != nil {
		return nil, err
	}
	return &Generator{process, m.SD(moments.Stocks) / math.Sqrt(12)}, nil
}

// Matched is New for the moments of another model, from moments.Measure. Its
// bonds also earn the curve's yield, so that they hedge a liability valued on it.
func Matched(m moments.Moments, today economy.Curve) (*Generator, error) {
	process, err := yearly.Priced(m, today)
	if err != nil {
		return nil, err
	}
	return &Generator{process, m.SD(moments.Stocks) / math.Sqrt(12)}, nil
}

// Traits says that the model has the standard series, for any number of paths.
func (g *Generator) Traits() economy.Traits { return g.process.Traits() }

// Generate fills p with future number i.
func (g *Generator) Generate(p *economy.Path, seed uint64, i int) {
	stream := random.New(seed, i, yearStream)
	g.process.Fill(p, func() (shocks moments.Year) {
		for series := range shocks {
			shocks[series] = stream.Normal()
		}
		return shocks
	})
	if p.Stocks != nil {
		g.wander(p.Stocks[1:], random.New(seed, i, monthStream))
	}
}

// wander lays a Brownian bridge over each year, which leaves its end in place.
func (g *Generator) wander(stocks []float64, stream random.Stream) {
	for ; len(stocks) > 0; stocks = stocks[min(12, len(stocks)):] {
		var bridge [12]float64
		walk := 0.0
		for t := range bridge {
			walk += g.monthly * stream.Normal()
			bridge[t] = walk
		}
		for t := range bridge {
			bridge[t] -= walk * float64(t+1) / 12
		}
		vector.Exp(bridge[:], bridge[:])
		for t := range min(11, len(stocks)) {
			stocks[t] *= bridge[t]
		}
	}
}
