package outlook

import (
	"math"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/internal/quantile"
)

// measure is one fan of a Summary. It is counted as log growth a year, which
// has the same order as the value itself and fits one narrow range of bins.
type measure struct {
	fan   *Fan
	index func(p *economy.Path, month int) float64
	// yearly asks for the rise over each year in place of the index.
	yearly bool
}

func (s *Summary) measures() []measure {
	cpi := func(p *economy.Path, t int) float64 { return p.CPI[t] }
	medical := func(p *economy.Path, t int) float64 { return p.Medical[t] }
	wages := func(p *economy.Path, t int) float64 { return p.Wages[t] }
	return []measure{
		{fan: &s.CPI, index: cpi},
		{fan: &s.Medical, index: medical},
		{fan: &s.Wages, index: wages},
		{fan: &s.Stocks, index: func(p *economy.Path, t int) float64 { return p.Stocks[t] }},
		{fan: &s.Bonds, index: func(p *economy.Path, t int) float64 { return p.Bonds[t] }},
		{fan: &s.Cash, index: func(p *economy.Path, t int) float64 { return p.Cash[t] }},
		{fan: &s.RealStocks, index: func(p *economy.Path, t int) float64 { return p.Stocks[t] / p.CPI[t] }},
		{fan: &s.RealBonds, index: func(p *economy.Path, t int) float64 { return p.Bonds[t] / p.CPI[t] }},
		{fan: &s.RealCash, index: func(p *economy.Path, t int) float64 { return p.Cash[t] / p.CPI[t] }},
		{fan: &s.Inflation, index: cpi, yearly: true},
		{fan: &s.MedicalInflation, index: medical, yearly: true},
		{fan: &s.WageInflation, index: wages, yearly: true},
	}
}

func (m measure) growth(p *economy.Path, year int) float64 {
	switch {
	case year == 0:
		return 0
	case m.yearly:
		return math.Log(m.index(p, 12*year) / m.index(p, 12*year-12))
	}
	return math.Log(m.index(p, 12*year)) / float64(year)
}

// value undoes growth.
func (m measure) value(growth float64, year int) float64 {
	if m.yearly {
		return math.Expm1(growth)
	}
	return math.Exp(growth * float64(year))
}

// rates is a histogram of numbers of either sign. Adding an offset moves them
// all between two powers of two, where the bins are evenly spaced.
type rates struct {
	histogram *quantile.Histogram
	offset    float64
}

// newYields covers −5% to 30%.
func newYields() rates { return rates{quantile.NewHistogram(0.55, 0.90, 10), 0.6} }

// newGrowthRates covers log growth of −1 to 1.
func newGrowthRates() rates { return rates{quantile.NewHistogram(2, 4, 11), 3} }

func (r rates) add(x float64)              { r.histogram.Add(x + r.offset) }
func (r rates) quantile(p float64) float64 { return r.histogram.Quantile(p) - r.offset }
