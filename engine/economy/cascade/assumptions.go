package cascade

import "math"

// Assumptions are the long-run figures that are a matter of judgement more than
// of data. All are yearly fractions.
type Assumptions struct {
	// Inflation is the compound rate that prices return to.
	Inflation float64
	// StockReturn is the compound return on stocks after inflation, in the
	// middle future.
	StockReturn float64
	// Uncertainty is the standard error of that return's logarithm.
	Uncertainty float64
}

// Assumptions returns those that the calibration holds.
func (c Calibration) Assumptions() Assumptions {
	s, surprise := c.Stocks, c.Inflation.Mean
	shortRate := 12*c.Trend.Mean + c.ShortRate.Mean + c.ShortRate.Inflation*surprise
	return Assumptions{
		Inflation:   math.Expm1(12 * (c.Trend.Mean + surprise)),
		StockReturn: math.Expm1(12 * (s.Mean + (s.Inflation-1)*surprise + s.ShortRate*shortRate)),
		Uncertainty: 12 * s.MeanSD,
	}
}

// Assume returns the calibration with other assumptions. Today stays as it was
// observed: inflation moves to its new rate at the trend's own pace. Since all
// else follows the trend one for one, real stock returns do not depend on it.
// A loading of stocks on the short rate would spoil that, so it is folded into
// their mean.
func (c Calibration) Assume(a Assumptions) Calibration {
	monthly := func(from, to float64) float64 { return (math.Log1p(to) - math.Log1p(from)) / 12 }
	c.Trend.Mean += monthly(c.Assumptions().Inflation, a.Inflation)
	c.Stocks.ShortRate = 0
	c.Stocks.Mean += monthly(c.Assumptions().StockReturn, a.StockReturn)
	c.Stocks.MeanSD = a.Uncertainty / 12
	return c
}
