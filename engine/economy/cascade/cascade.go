// Package cascade is the economic scenario generator of Miller, Hartman and
// Bégin. Inflation comes first; it drives wages and the short rate; the short
// rate drives the yield curve; and inflation and the short rate drive stocks.
package cascade

import (
	"math"
	"slices"
	"sync"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/internal/accrue"
	"github.com/outlast/outlast/engine/internal/random"
)

// Each process has a random stream of its own. The numbers are part of what a
// seed means, so new ones go at the end.
const (
	inflationStream = iota
	medicalStream
	wageStream
	rateStream
	slopeStream
	curvatureStream
	stockStream
	regimeStream
	trendStream
	doubtStream
)

// Generator simulates the cascade. It is an economy.Generator.
type Generator struct {
	calibration Calibration
	futures     sync.Pool
}

// New checks a calibration and returns its generator.
func New(c Calibration) (*Generator, error) {
	if err := c.Validate(); err != nil {
		return nil, err
	}
	g := &Generator{calibration: c}
	held := c.heldBack()
	g.futures.New = func() any { return &future{Calibration: &g.calibration, held: held} }
	return g, nil
}

// Traits says that the cascade has the standard series, for any number of paths.
func (g *Generator) Traits() economy.Traits {
	return economy.Traits{Series: economy.Standard, Today: g.calibration.Curve}
}

// Generate fills p with future number i, one series at a time.
func (g *Generator) Generate(p *economy.Path, seed uint64, i int) {
	f, _ := g.futures.Get().(*future)
	defer g.futures.Put(f)
	f.reset(seed, i, p.Months)

	f.simulateInflation()
	accrue.Compound(p.CPI, f.inflation)
	if p.Medical != nil {
		f.fillMedical(p.Medical)
	}
	if p.Wages != nil {
		f.fillWages(p.Wages)
	}
	// Stocks that do not load on the short rate multiply whatever is left in it by zero.
	if p.Cash != nil || p.Bonds != nil || p.Curves != nil || p.Stocks != nil && f.Stocks.ShortRate != 0 {
		f.simulateShortRate()
		accrue.RollCash(p.Cash, f.shortRate)
	}
	if p.Stocks != nil {
		f.fillStocks(p.Stocks)
	}
	if p.Bonds != nil || p.Curves != nil {
		f.simulateShape()
		f.held.takeFrom(f.slope, f.curvature)
		f.fillBonds(p.Bonds)
		f.fillCurves(p)
	}
}

// future is the working space for one path: the series that later stages of the
// cascade read. Element t of each belongs to month t, and 0 to today.
type future struct {
	*Calibration
	held heldBack
	seed uint64
	path int

	trend, inflation []float64
	realLevel        []float64 // level less expected inflation
	level, shortRate []float64 // the 3-month yield, transformed and as quoted
	slope, curvature []float64
	scratch          []float64
	// faded is what Shape.Fade leaves of 1. It is the same in every future.
	faded []float64
}

// reset makes room for whole years, since a year's wages need all its inflation.
func (f *future) reset(seed uint64, path, months int) {
	f.seed, f.path = seed, path
	n := (months+11)/12*12 + 1
	for _, series := range []*[]float64{&f.trend, &f.inflation, &f.realLevel, &f.level, &f.shortRate, &f.slope, &f.curvature, &f.scratch} {
		*series = slices.Grow((*series)[:0], n)[:n]
	}
	for t := len(f.faded); t < n; t++ {
		f.faded = append(f.faded, math.Pow(f.Shape.Fade, float64(t)))
	}
}

// drawShocks fills every month of z after today with a standard normal number.
func (f *future) drawShocks(z []float64, stream int) {
	s := random.New(f.seed, f.path, stream)
	s.Normals(z[1:])
}
