package supa

import (
	"math"

	"github.com/outlast/outlast/engine/internal/random"
)

// year is the state of the model at the end of a year, with that year's
// changes. Returns and rates are logarithms. The comments give the symbols of
// Chen et al.
type year struct {
	inflation, wages    float64 // q, w
	realLong, realShort float64 // L, S
	long, short         float64 // l, s
	cash, bonds         float64 // c, b

	yieldGap                  float64 // X
	yieldShock, dividendShock float64 // εy, εd
	yield                     float64 // D/P, which is ln(1 + y)
	stocks                    float64 // e

	internationalStocks, internationalBonds float64 // n, o
}

const (
	meanInflation = 0.024804
	rateFloor     = -0.005
)

// today is 2018, where the fit ends.
func today() year {
	const inflation, long, short = 0.020564, 0.02631, 0.0189625
	return year{
		inflation: inflation, long: long, short: short, realLong: long - inflation, realShort: short - inflation,
		yieldGap: 0.022531, yieldShock: 0.018617, dividendShock: 0.011882, yield: 260.926 / 6194.633,
	}
}

// next draws the following year.
func (last *year) next(shocks *random.Stream) (y year) {
	inflationShock := 0.012649 * shocks.Normal()
	y.inflation = meanInflation + 0.119189*(last.inflation-meanInflation) + inflationShock
	y.wages = 0.032110 + 0.279406*last.inflation + 0.011689*shocks.Normal()

	// Chen et al. take mean inflation off the mean of L. That mean is already
	// real: doing so gives a long rate of 2.6% where their data average 5.5%.
	y.realLong = last.realLong + 0.332009*(0.025497-last.realLong) + 0.014895*shocks.Normal()
	y.realShort = last.realShort + 0.168728*(last.realLong-last.realShort) + 0.013615*shocks.Normal()
	y.long, y.short = max(y.realLong+y.inflation, rateFloor), max(y.realShort+y.inflation, rateFloor)
	y.cash = (y.short + last.short) / 2
	y.bonds = -3.087422*y.long + 4.097378*last.long - 0.231952*y.short + 0.198565*last.short + 0.008451*shocks.Normal()

	y.yieldShock, y.dividendShock = 0.135168*shocks.Normal(), 0.068625*shocks.Normal()
	y.yieldGap = 0.328464*last.yieldGap + y.yieldShock
	y.yield = math.Log1p(0.040339 * math.Exp(y.yieldGap))
	dividendGrowth := y.inflation + 0.028826 + 0.385084*y.yieldShock - 0.603282*last.yieldShock +
		y.dividendShock + 0.335391*last.dividendShock
	priceGrowth := dividendGrowth + math.Log(last.yield/y.yield)
	y.stocks = priceGrowth + math.Log1p(y.yield*math.Exp(priceGrowth/2))

	y.internationalStocks = -0.019092 + 1.002040*y.stocks + 0.090918*shocks.Normal()
	y.internationalBonds = -0.031461 + 1.161722*y.bonds + 0.096024*inflationShock + 0.086264*shocks.Normal()
	return y
}
