package own

import (
	"math"
	"slices"
	"sync"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/internal/random"
)

// leastGrowth is the worst that a month can do. A normal return has no floor
// of its own, and an index must stay above zero.
const leastGrowth = 0.01

// Generator simulates Assumptions. It is an economy.Generator. Medical prices
// follow other prices, and the yield curve is flat at government bonds' mean.
type Generator struct {
	assumptions Assumptions
	root        [factors][factors]float64
	curve       economy.Curve
	futures     sync.Pool
}

// New checks the assumptions and returns their generator.
func New(a Assumptions) (*Generator, error) {
	if err := a.validate(); err != nil {
		return nil, err
	}
	root, err := a.Correlations.root()
	if err != nil {
		return nil, err
	}
	g := &Generator{assumptions: a, root: root}
	for tenor := range g.curve {
		g.curve[tenor] = a.Government.Mean
	}
	g.futures.New = func() any { return &future{Generator: g} }
	return g, nil
}

// Assumptions is what the generator was made from.
func (g *Generator) Assumptions() Assumptions { return g.assumptions }

// Traits says that the economy has corporate bonds besides the standard series.
func (g *Generator) Traits() economy.Traits {
	return economy.Traits{Series: economy.Standard | economy.Corporate, Today: g.curve}
}

// Generate fills p with future number i.
func (g *Generator) Generate(p *economy.Path, seed uint64, i int) {
	f, _ := g.futures.Get().(*future)
	defer g.futures.Put(f)
	f.reset(seed, i, p.Months)

	a := &g.assumptions
	if p.CPI != nil || p.Medical != nil || p.Wages != nil {
		growth := f.growth(inflation)
		accumulate(p.CPI, growth, 1)
		accumulate(p.Medical, growth, 1)
		accumulate(p.Wages, growth, math.Pow(1+a.RealWages, 1./12))
	}
	if p.Bonds != nil {
		accumulate(p.Bonds, f.afterGovernmentDefaults(f.growth(government)), 1)
	}
	if p.Corporate != nil {
		accumulate(p.Corporate, f.afterCorporateDefaults(f.growth(corporate)), 1)
	}
	if p.Stocks != nil {
		accumulate(p.Stocks, f.withReversion(f.withJumps(f.growth(stocks))), 1)
	}
	value := 1.0
	for t := range p.Cash {
		p.Cash[t] = value
		value *= 1 + a.Cash/12
	}
	for t := range p.Curves {
		p.Curves[t] = g.curve
	}
}

// accumulate fills index, if there is one, with the running product of each
// month's growth times extra.
func accumulate(index, growth []float64, extra float64) {
	if index == nil {
		return
	}
	value := 1.0
	index[0] = value
	for t, gross := range growth[:len(index)-1] {
		value *= gross * extra
		index[t+1] = value
	}
}

// future is the working space for one path. Its slices cover whole years, and
// element t belongs to month t+1.
type future struct {
	*Generator
	seed uint64
	path int

	independent [factors][]float64
	drawn       [factors]bool
	// shocks and gross belong to the series that is being filled.
	shocks, gross []float64
}

func (f *future) reset(seed uint64, path, months int) {
	f.seed, f.path, f.drawn = seed, path, [factors]bool{}
	n := (months + 11) / 12 * 12
	resize := func(series []float64) []float64 { return slices.Grow(series[:0], n)[:n] }
	f.shocks, f.gross = resize(f.shocks), resize(f.gross)
	for i := range f.independent {
		f.independent[i] = resize(f.independent[i])
	}
}

// growth is each month's gross growth of one series, before any jump or default.
func (f *future) growth(series int) []float64 {
	mean, sd := f.assumptions.rates()[series].monthly()
	clear(f.shocks)
	if sd > 0 {
		f.correlate(series)
	}
	for t, shock := range f.shocks {
		if f.gross[t] = 1 + mean + sd*shock; f.gross[t] < leastGrowth {
			f.gross[t] = leastGrowth
		}
	}
	return f.gross
}

// correlate puts one series' standard normal shocks in f.shocks.
func (f *future) correlate(series int) {
	clear(f.shocks)
	for factor, weight := range f.root[series] {
		if weight == 0 {
			continue
		}
		z := f.independent[factor]
		if !f.drawn[factor] {
			stream := random.New(f.seed, f.path, factor)
			stream.Normals(z)
			persist(z, f.assumptions.Persistence)
			f.drawn[factor] = true
		}
		for t := range f.shocks {
			f.shocks[t] += weight * z[t]
		}
	}
}

// persist moves each year's twelve shocks together, so that the yearly shock
// becomes ρ·Z₋ + √(1−ρ²)·Z. Within a year they stay independent and standard.
func persist(z []float64, rho float64) {
	if rho == 0 || len(z) == 0 {
		return
	}
	last, keep := yearly(z[:12]), math.Sqrt(1-rho*rho)
	for year := range slices.Chunk(z[12:], 12) {
		fresh := yearly(year)
		last = rho*last + keep*fresh
		shift := (last - fresh) / math.Sqrt(12)
		for t := range year {
			year[t] += shift
		}
	}
}

// yearly is the standard normal shock that a year's monthly ones add up to.
func yearly(months []float64) float64 {
	sum := 0.0
	for _, z := range months {
		sum += z
	}
	return sum / math.Sqrt(12)
}
