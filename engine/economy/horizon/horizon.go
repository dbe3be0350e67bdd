// Package horizon measures how an economy's returns depend on how long they are
// held. Models that agree about one year can disagree widely about thirty.
package horizon

import (
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/stat"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/internal/parallel"
	"github.com/outlast/outlast/engine/internal/quantile"
)

// mostPaths bounds the memory that Measure takes. More would not move a chart.
const mostPaths = 20_000

// Years lists the horizons that are measured.
func Years() []int { return []int{1, 2, 3, 5, 7, 10, 15, 20, 25, 30} }

// Profile describes an economy at each of the Years.
type Profile struct {
	Horizons  []Horizon `json:"horizons"`
	Yardstick []Mark    `json:"yardstick"`
}

// Horizon describes the time from today until so many years on.
type Horizon struct {
	Years int `json:"years"`
	// Volatility is the standard deviation of stocks' log return before inflation,
	// over √Years. It is the same at every horizon if years are independent.
	Volatility float64 `json:"volatility"`
	// Compound returns a year, after inflation. Balanced is 60% stocks and 40%
	// bonds, rebalanced yearly.
	Stocks   Range `json:"stocks"`
	Bonds    Range `json:"bonds"`
	Balanced Range `json:"balanced"`
}

// Range is three percentiles.
type Range struct {
	P5  float64 `json:"p5"`
	P50 float64 `json:"p50"`
	P95 float64 `json:"p95"`
}

// growth holds what 1 has grown to on each path, by one horizon.
type growth struct{ nominal, stocks, bonds, balanced []float64 }

// Measure profiles the sample, or its first 20,000 paths.
func Measure(ctx context.Context, sample economy.Sample) (Profile, error) {
	n, years := min(sample.Size(), mostPaths), Years()
	if n < 1 {
		return Profile{}, errors.New("a profile needs at least one path")
	}
	grown := make([]growth, len(years))
	for h := range grown {
		grown[h] = growth{make([]float64, n), make([]float64, n), make([]float64, n), make([]float64, n)}
	}
	err := parallel.Each(ctx, n, 128, func() func(lo, hi int) {
		p := economy.NewPath(12*years[len(years)-1], economy.CPI|economy.Stocks|economy.Bonds)
		return func(lo, hi int) {
			for i := lo; i < hi; i++ {
				sample.Fill(p, i)
				t, balanced := 0, 1.0
				for h, g := range grown {
					for ; t < 12*years[h]; t += 12 {
						balanced *= 0.6*p.Stocks[t+12]/p.Stocks[t] + 0.4*p.Bonds[t+12]/p.Bonds[t]
					}
					g.nominal[i] = p.Stocks[t]
					g.stocks[i], g.bonds[i], g.balanced[i] = p.Stocks[t]/p.CPI[t], p.Bonds[t]/p.CPI[t], balanced/p.CPI[t]
				}
			}
		}
	})
	if err != nil {
		return Profile{}, err
	}

	var profile Profile
	for h, g := range grown {
		profile.Horizons = append(profile.Horizons, Horizon{
			Years: years[h], Volatility: volatility(g.nominal, years[h]),
			Stocks: yearly(g.stocks, years[h]), Bonds: yearly(g.bonds, years[h]), Balanced: yearly(g.balanced, years[h]),
		})
		profile.Yardstick = append(profile.Yardstick, marks(g.nominal, years[h])...)
	}
	return profile, nil
}

func volatility(grown []float64, years int) float64 {
	logs := make([]float64, len(grown))
	for i, value := range grown {
		logs[i] = math.Log(value)
	}
	if len(logs) < 2 {
		return 0
	}
	return stat.PopStdDev(logs, nil) / math.Sqrt(float64(years))
}

func yearly(grown []float64, years int) Range {
	at := func(p float64) float64 { return math.Pow(quantile.Of(grown, p), 1/float64(years)) - 1 }
	return Range{at(0.05), at(0.5), at(0.95)}
}
