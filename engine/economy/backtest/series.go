package backtest

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/cascade"
	"github.com/outlast/outlast/engine/internal/accrue"
	"github.com/outlast/outlast/engine/internal/quantile"
)

// The series that are scored. Inflation and the real returns are compound rates a
// year over the horizon, and LongRate is the 10-year yield at its end.
const (
	Inflation  = "inflation"
	LongRate   = "long_rate"
	RealStocks = "real_stocks"
	RealBonds  = "real_bonds"
)

// series reads one outcome from a path, simulated or observed.
type series struct {
	name, title string
	// over is the outcome of the years that follow a month.
	over func(p *economy.Path, month, years int) float64
	// persists is set where the naive forecast is "no change", and not "as on record".
	persists bool
}

func allSeries() []series {
	realReturn := func(p *economy.Path, index []float64, month, years int) float64 {
		return (1+growth(index, month, years))/(1+growth(p.CPI, month, years)) - 1
	}
	return []series{
		{Inflation, "Inflation", func(p *economy.Path, month, years int) float64 { return growth(p.CPI, month, years) }, true},
		{LongRate, "10-year yield", func(p *economy.Path, month, years int) float64 {
			if end := month + 12*years; end <= p.Months {
				return p.Curves[end][economy.TenYears]
			}
			return math.NaN()
		}, true},
		{RealStocks, "Stocks, after inflation", func(p *economy.Path, month, years int) float64 { return realReturn(p, p.Stocks, month, years) }, false},
		{RealBonds, "Bonds, after inflation", func(p *economy.Path, month, years int) float64 { return realReturn(p, p.Bonds, month, years) }, false},
	}
}

// growth is an index's compound rate a year, or NaN beyond its end.
func growth(index []float64, month, years int) float64 {
	if end := month + 12*years; end < len(index) {
		return math.Pow(index[end]/index[month], 1/float64(years)) - 1
	}
	return math.NaN()
}

// naive is the forecast that needs no model. For returns it is every period of the
// same length on record by now. For a series that persists it is the last year's
// value, give or take every error that such a forecast had made by now.
func (s series) naive(past *economy.Path, now, years int) []float64 {
	var outcomes []float64
	for month := 12; month+12*years <= now; month++ {
		outcome := s.over(past, month, years)
		if s.persists {
			outcome -= s.over(past, month-12, 1)
		}
		outcomes = append(outcomes, outcome)
	}
	if outcomes = slices.DeleteFunc(outcomes, math.IsNaN); s.persists && len(outcomes) > 0 {
		floats.AddConst(s.over(past, now-12, 1)-quantile.Of(outcomes, 0.5), outcomes)
	}
	return outcomes
}

// pathOf writes the record as a path, with NaN where it has nothing. Bonds are
// rolled as the cascade rolls them.
func pathOf(h cascade.History) *economy.Path {
	p := economy.NewPath(max(len(h.Months)-1, 0), economy.Curves)
	for t, o := range h.Months {
		p.Curves[t] = o.Yields
	}
	p.CPI = index(h, func(before, now cascade.Observation) float64 {
		if rise := now.CPI / before.CPI; !math.IsNaN(rise) {
			return rise
		}
		return now.EarlyCPI / before.EarlyCPI
	})
	p.Stocks = index(h, func(_, now cascade.Observation) float64 { return 1 + now.Stocks })
	p.Bonds = index(h, func(before, now cascade.Observation) float64 {
		return accrue.BondReturn(before.Yields[economy.TenYears], now.Yields[economy.TenYears])
	})
	return p
}

// index compounds the last unbroken run of gross returns, and is NaN outside it.
func index(h cascade.History, gross func(before, now cascade.Observation) float64) []float64 {
	values := slices.Repeat([]float64{math.NaN()}, len(h.Months))
	t := len(values) - 1
	for t > 0 && math.IsNaN(gross(h.Months[t-1], h.Months[t])) {
		t--
	}
	if t > 0 {
		values[t] = 1
	}
	for ; t > 0; t-- {
		values[t-1] = values[t] / gross(h.Months[t-1], h.Months[t])
	}
	return values
}
