// Package macro is the long horizon simulation model of Moore and Pedersen
// (2014). A business cycle moves the output gap; the gap moves inflation; a
// Taylor rule answers both with the short rate; yields are what investors expect
// of that rate, plus premia; and stocks are dividends discounted at those yields
// and a premium that jumps in contractions.
package macro

import (
	"fmt"
	"math"
	"sync"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/internal/accrue"
)

// Outlook is what a caller chooses. Rates are yearly fractions.
type Outlook struct {
	// Curve is today's yield curve, which is month 0 of every path.
	Curve economy.Curve
	// Inflation is the long-run rise in prices. Nil leaves the calibration's.
	Inflation *float64
	// StockReturn is the compound return of stocks after inflation. It moves
	// dividend growth and the equity premium alike, so valuations and volatility
	// stay as they are, and it holds from today whatever the curve. Nil leaves
	// the return to the model, in which low yields today mean low returns.
	StockReturn *float64
	// Medical is how much faster medical prices rise than others, as a log
	// change. The model has no medical prices of its own.
	Medical float64
}

// Generator simulates the model. It is an economy.Generator.
type Generator struct {
	model       *model
	curve       economy.Curve
	today       state
	unexplained [9]float64

	// Yearly log changes: of prices, and of medical prices and earnings beyond them.
	inflation, medical, growth float64
	fixedReturn                bool

	futures sync.Pool
}

// New checks an outlook and returns its generator.
func New(o Outlook) (*Generator, error) {
	if err := o.validate(); err != nil {
		return nil, err
	}
	m := fitted()
	g := &Generator{
		model: m, curve: o.Curve, today: m.typical,
		inflation: math.Log1p(m.Inflation), medical: o.Medical, growth: m.Growth,
	}
	if o.Inflation != nil {
		g.inflation = math.Log1p(*o.Inflation)
	}
	if o.StockReturn != nil {
		g.growth += math.Log1p(*o.StockReturn) - m.stockReturn
		g.fixedReturn = true
	}
	g.anchor()
	g.futures.New = func() any { return new(future) }
	return g, nil
}

func (o Outlook) validate() (err error) {
	check := func(name string, x *float64, low, high float64) {
		if err == nil && x != nil && !(*x >= low && *x <= high) {
			err = fmt.Errorf("%s is %g, and must be from %g to %g", name, *x, low, high)
		}
	}
	for i, years := range economy.Tenors() {
		check(fmt.Sprintf("curve at %g years", years), &o.Curve[i], 0, mostYield)
	}
	check("inflation", o.Inflation, -0.05, 0.20)
	check("stock return", o.StockReturn, -0.20, 0.30)
	check("medical", &o.Medical, -0.20, 0.20)
	return err
}

// Traits says that the model has the standard series and a business cycle.
func (g *Generator) Traits() economy.Traits {
	return economy.Traits{Series: economy.Standard | economy.Cycle, Today: g.curve}
}

// Generate fills p with future number i.
func (g *Generator) Generate(p *economy.Path, seed uint64, i int) {
	f, _ := g.futures.Get().(*future)
	defer g.futures.Put(f)
	f.simulate(&g.model.Parameters, g.today, p.Months, seed, i)

	for t := range p.Contraction {
		p.Contraction[t] = f.states[t].phase == contraction
	}
	g.fillPrices(p.CPI, f.states, 0)
	g.fillPrices(p.Medical, f.states, g.medical)
	g.fillPrices(p.Wages, f.states, math.Log1p(g.model.WageGrowth))
	g.fillRates(p, f)
	if p.Stocks != nil {
		g.fillPrices(p.Stocks, f.states, g.growth)
		g.fillStocks(p.Stocks, f)
	}
}

// fillPrices makes an index that outgrows consumer prices by a yearly margin.
func (g *Generator) fillPrices(index []float64, states []state, margin float64) {
	for t := range index {
		index[t] = (g.inflation + margin + states[t].cyclical + states[t].persistent) * (1. / 12)
	}
	accrue.Compound(index, index)
}
