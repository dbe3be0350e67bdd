package own

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/outlast/outlast/engine/internal/random"
	"github.com/outlast/outlast/engine/internal/vector"
)

const jumpStream = factors

// withJumps adds jumps to stocks' growth. It leaves in f.shocks each month's
// surprise in the logarithm of the price, which withReversion reads.
func (f *future) withJumps(gross []float64) []float64 {
	mean, sd := f.assumptions.Stocks.monthly()
	if f.assumptions.Reversion > 0 {
		floats.Scale(sd/(1+mean), f.shocks)
	}
	j := f.assumptions.Jumps
	if j.Yearly == 0 {
		return gross
	}
	chance, typical := j.Yearly/12, math.Log1p(j.Size)-j.Spread*j.Spread/2
	makeUp := 1 / (1 + chance*j.Size)
	stream := random.New(f.seed, f.path, jumpStream)
	for t := range gross {
		gross[t] *= makeUp
		f.shocks[t] -= chance * typical
		if stream.Uniform() < chance {
			jump := typical + j.Spread*stream.Normal()
			gross[t] *= math.Exp(jump)
			f.shocks[t] += jump
		}
	}
	return gross
}

// withReversion takes back, each month, a part of the surprises so far.
func (f *future) withReversion(gross []float64) []float64 {
	if f.assumptions.Reversion == 0 {
		return gross
	}
	speed, gap, pulls := -math.Expm1(-f.assumptions.Reversion/12), 0.0, f.shocks
	for t, surprise := range f.shocks {
		pulls[t] = -speed * gap
		gap += pulls[t] + surprise
	}
	vector.Exp(pulls, pulls)
	floats.Mul(gross, pulls)
	return gross
}

func (f *future) afterCorporateDefaults(gross []float64) []float64 {
	d := f.assumptions.Defaults
	if d.Corporate == 0 {
		return gross
	}
	threshold, common, apart := distuv.UnitNormal.Quantile(d.Corporate), math.Sqrt(d.Clustering), math.Sqrt(1-d.Clustering)
	return f.afterDefaults(gross, corporate, func(shock float64) float64 {
		return distuv.UnitNormal.CDF((threshold - common*shock) / apart)
	})
}

func (f *future) afterGovernmentDefaults(gross []float64) []float64 {
	d := f.assumptions.Defaults
	if d.Government == 0 {
		return gross
	}
	threshold := distuv.UnitNormal.Quantile(d.Government)
	return f.afterDefaults(gross, government, func(shock float64) float64 {
		if shock < threshold {
			return 1
		}
		return 0
	})
}

// afterDefaults takes each year's loss off its last month. defaulted gives the
// share of bonds that default in a year with the given shock.
func (f *future) afterDefaults(gross []float64, series int, defaulted func(shock float64) float64) []float64 {
	f.correlate(series)
	for end := 12; end <= len(gross); end += 12 {
		loss := defaulted(yearly(f.shocks[end-12:end])) * (1 - f.assumptions.Defaults.Recovery)
		gross[end-1] *= max(1-loss, leastGrowth)
	}
	return gross
}
