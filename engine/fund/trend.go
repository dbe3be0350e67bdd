package fund

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/internal/parallel"
)

// Trend is an economy's average future, as far as a fund can see it.
type Trend struct{ years []position }

// position holds the nine yields at the end of a year, then the logarithms of
// the stock and bond indexes.
type position [11]float64

const logStocks, logBonds = 9, 10

// MeasureTrend averages a sample's futures, year by year.
func MeasureTrend(ctx context.Context, sample economy.Sample, years int) (Trend, error) {
	mean := make([]position, years+1)
	err := parallel.Fold(ctx, sample.Size(), block, func() func(lo, hi int) []position {
		path, sums := economy.NewPath(12*years, needs), make([]position, years+1)
		return func(lo, hi int) []position {
			clear(sums)
			for i := lo; i < hi; i++ {
				sample.Fill(path, i)
				for year := range sums {
					floats.Add(sums[year][:logStocks], path.Curves[12*year][:])
					sums[year][logStocks] += math.Log(path.Stocks[12*year])
					sums[year][logBonds] += math.Log(path.Bonds[12*year])
				}
			}
			return sums
		}
	}, func(sums []position) {
		for year := range mean {
			floats.AddScaled(mean[year][:], 1/float64(sample.Size()), sums[year][:])
		}
	})
	return Trend{mean}, err
}

// Follow moves a generator whose trend is own onto the target trend, and leaves
// its surprises as they are. A fund's cost turns on when returns come and on how
// far long yields drift, so two models compare fairly only on one trend.
//
// Only stocks, bonds and the curve move, and only for the years measured.
func Follow(g economy.Generator, own, target Trend) economy.Generator {
	f := follower{Generator: g}
	var before position // today is the same in both
	for year := 1; year < min(len(own.years), len(target.years)); year++ {
		var after position
		floats.SubTo(after[:], target.years[year][:], own.years[year][:])
		for month := 1; month <= 12; month++ {
			var move position
			for k := range move {
				move[k] = before[k] + float64(month)/12*(after[k]-before[k])
			}
			f.moves = append(f.moves, shift{economy.Curve(move[:logStocks]), math.Exp(move[logStocks]), math.Exp(move[logBonds])})
		}
		before = after
	}
	return f
}

// shift is added to a month's yields, and multiplies its indexes.
type shift struct {
	yields        economy.Curve
	stocks, bonds float64
}

type follower struct {
	economy.Generator
	moves []shift // from month 1; the last holds for good
}

func (f follower) Generate(p *economy.Path, seed uint64, i int) {
	f.Generator.Generate(p, seed, i)
	for t := 1; t <= p.Months && len(f.moves) > 0; t++ {
		move := &f.moves[min(t, len(f.moves))-1]
		if p.Stocks != nil {
			p.Stocks[t] *= move.stocks
		}
		if p.Bonds != nil {
			p.Bonds[t] *= move.bonds
		}
		if p.Curves != nil {
			for tenor, by := range &move.yields {
				p.Curves[t][tenor] = max(p.Curves[t][tenor]+by, 0)
			}
		}
	}
}
