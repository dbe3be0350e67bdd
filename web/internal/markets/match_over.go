package markets

import (
	"context"
	"math"

	"github.com/outlast/outlast/engine"
	"github.com/outlast/outlast/engine/economy"
)

// MatchedOver returns markets whose matched models take the mean return of stocks
// from their source's first years alone. It is for horizons much shorter than a
// retirement, over which today's interest rates still move that mean.
func (m Markets) MatchedOver(years int) Markets {
	m.matchYears = years
	return m
}

// meanStockReturn is the mean yearly log return over the first years.
func meanStockReturn(ctx context.Context, sample economy.Sample, years int) (float64, error) {
	path, sum := economy.NewPath(12*years, economy.Stocks), 0.0
	for i := range sample.Size() {
		if i%128 == 0 {
			if err := engine.Pace(ctx); err != nil {
				return 0, err
			}
		}
		sample.Fill(path, i)
		sum += math.Log(path.Stocks[path.Months])
	}
	return sum / float64(sample.Size()*years), nil
}
