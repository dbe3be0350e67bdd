package save

import (
	"math"

	"github.com/outlast/outlast/engine/economy"
)

// RealGrowth is the steady yearly rise on top of prices that takes a valid plan's pay from its first
// year to its last, on average over the sample's first hundred paths. It is 0 if either pay is.
func (p Plan) RealGrowth(sample economy.Sample) float64 {
	years := len(p.Years) - 1
	if years == 0 || p.Years[0].Pay == 0 || p.Years[years].Pay == 0 {
		return 0
	}
	growth := math.Log(p.Years[years].Pay / p.Years[0].Pay)
	if p.Indexation != Prices {
		series := economy.CPI
		if p.Indexation == Wages {
			series |= economy.Wages
		}
		path, paths := economy.NewPath(12*years, series), min(sample.Size(), 100)
		for i := range paths {
			sample.Fill(path, i)
			index := 1.0
			if p.Indexation == Wages {
				index = path.Wages[12*years]
			}
			growth += math.Log(index/path.CPI[12*years]) / float64(paths)
		}
	}
	return math.Expm1(growth / float64(years))
}
