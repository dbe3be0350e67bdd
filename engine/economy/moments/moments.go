// Package moments measures an economy's one-year means, volatilities and
// correlations, to which the normal and bootstrap models can be matched.
package moments

import (
	"context"
	"errors"
	"math"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/internal/parallel"
)

// The places of the series in a Year.
const (
	Stocks = iota
	CPI
	Cash
	Bonds
	Medical
	Wages
	Count
)

// Year is one year's log change in each index.
type Year [Count]float64

// Horizon is the number of years of each path that Measure pools: about the
// length of a retirement.
const Horizon = 30

// Moments describes a year picked at random.
type Moments struct {
	Mean       Year
	Covariance [Count]Year
}

// SD is the volatility of one series.
func (m *Moments) SD(series int) float64 { return math.Sqrt(max(m.Covariance[series][series], 0)) }

// Correlation is that of two series within a year, or 0 if either is constant.
func (m *Moments) Correlation(a, b int) float64 {
	if scale := m.SD(a) * m.SD(b); scale > 0 {
		return m.Covariance[a][b] / scale
	}
	return 0
}

// Of gives the moments of a year drawn from the list, which must not be empty.
func Of(years []Year) Moments {
	var s sums
	for _, year := range years {
		s.add(year)
	}
	return s.moments()
}

// Measure pools the first Horizon years of every path. The very first year
// alone would not do: it depends on where the economy stands today.
func Measure(ctx context.Context, sample economy.Sample) (Moments, error) {
	if sample.Size() < 1 {
		return Moments{}, errors.New("moments need at least one path")
	}
	var total sums
	err := parallel.Fold(ctx, sample.Size(), 128, func() func(lo, hi int) sums {
		path := economy.NewPath(12*Horizon, economy.Standard&^economy.Curves)
		return func(lo, hi int) (block sums) {
			for i := lo; i < hi; i++ {
				sample.Fill(path, i)
				for year := range Horizon {
					block.add(YearOf(path, year))
				}
			}
			return block
		}
	}, total.merge)
	return total.moments(), err
}

// Indexes lists a path's indexes in the order of a Year.
func Indexes(p *economy.Path) [Count][]float64 {
	return [Count][]float64{Stocks: p.Stocks, CPI: p.CPI, Cash: p.Cash, Bonds: p.Bonds, Medical: p.Medical, Wages: p.Wages}
}

// YearOf reads one year, counted from 0, off a path that has all six indexes.
func YearOf(p *economy.Path, year int) (changes Year) {
	for series, index := range Indexes(p) {
		changes[series] = math.Log(index[12*year+12] / index[12*year])
	}
	return changes
}

type sums struct {
	n        float64
	values   Year
	products [Count]Year
}

func (s *sums) add(year Year) {
	s.n++
	for a, x := range year {
		s.values[a] += x
		for b, y := range year {
			s.products[a][b] += x * y
		}
	}
}

func (s *sums) merge(other sums) {
	s.n += other.n
	for a := range Count {
		s.values[a] += other.values[a]
		for b := range Count {
			s.products[a][b] += other.products[a][b]
		}
	}
}

func (s *sums) moments() (m Moments) {
	for a := range Count {
		m.Mean[a] = s.values[a] / s.n
		for b := range Count {
			m.Covariance[a][b] = (s.products[a][b] - s.values[a]*s.values[b]/s.n) / s.n
		}
	}
	return m
}
