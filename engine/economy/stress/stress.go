// Package stress makes any economy worse in one way. Each stress is a function
// from generators to generators: path i is still the same future, but for the
// stress, so the difference that it makes is not blurred by luck.
//
// A stress changes indexes only. The yield curve stays as it was, and the model
// is not told, so there is no rebound that it would not have had anyway.
package stress

import (
	"math"

	"github.com/outlast/outlast/engine/economy"
)

// Stress turns an economy into a worse one.
type Stress func(economy.Generator) economy.Generator

type stressed struct {
	economy.Generator
	generate func(p *economy.Path, seed uint64, i int)
}

func (s stressed) Generate(p *economy.Path, seed uint64, i int) { s.generate(p, seed, i) }

// changing is the stress that changes each path once it is made.
func changing(change func(p *economy.Path)) Stress {
	return func(g economy.Generator) economy.Generator {
		return stressed{g, func(p *economy.Path, seed uint64, i int) {
			g.Generate(p, seed, i)
			change(p)
		}}
	}
}

// Crash makes stocks lose the given share, which must be below 1, through the
// first year. A future that falls further anyway is left to do so.
func Crash(loss float64) Stress {
	var ceiling [13]float64
	for t := range ceiling {
		ceiling[t] = math.Pow(1-loss, float64(t)/12)
	}
	return changing(func(p *economy.Path) {
		for _, index := range [...][]float64{p.Stocks, p.InternationalStocks} {
			scale := 1.0
			for t, value := range index {
				if t < len(ceiling) {
					scale = min(1, ceiling[t]/value)
				}
				index[t] = value * scale
			}
		}
	})
}

// LowReturns takes the given share, which must be below 1, off every
// investment's growth in every year.
func LowReturns(yearly float64) Stress {
	monthly := math.Pow(1-yearly, 1.0/12)
	return changing(func(p *economy.Path) {
		for _, index := range [...][]float64{p.Stocks, p.Bonds, p.Cash, p.InternationalStocks, p.InternationalBonds} {
			scale := 1.0
			for t := range index {
				index[t] *= scale
				scale *= monthly
			}
		}
	})
}

// Inflation makes prices rise by the given yearly rates, or further in a future
// where they do so anyway, and at the model's own pace after that. Medical
// prices, wages and cash keep up. Stocks and bonds do not, as in the 1970s.
func Inflation(rates []float64) Stress {
	floor := []float64{1}
	for _, rate := range rates {
		for range 12 {
			floor = append(floor, floor[len(floor)-1]*math.Pow(1+rate, 1.0/12))
		}
	}
	return func(g economy.Generator) economy.Generator {
		return stressed{g, func(p *economy.Path, seed uint64, i int) {
			if p.CPI == nil {
				p.CPI = make([]float64, p.Months+1)
				defer func() { p.CPI = nil }()
			}
			g.Generate(p, seed, i)
			// Prices go last, as the others are scaled by what they were.
			for _, index := range [...][]float64{p.Medical, p.Wages, p.Cash, p.CPI} {
				scale := 1.0
				for t := range index {
					if t < len(floor) {
						scale = max(1, floor[t]/p.CPI[t])
					}
					index[t] *= scale
				}
			}
		}}
	}
}
