// Package outlook describes the range of futures that an economy holds.
package outlook

import (
	"context"
	"errors"
	"math"
	"runtime"
	"sync"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/internal/parallel"
)

// Percentiles holds five percentiles of something across futures.
type Percentiles[T any] struct {
	P5  []T `json:"p5"`
	P25 []T `json:"p25"`
	P50 []T `json:"p50"`
	P75 []T `json:"p75"`
	P95 []T `json:"p95"`
}

// Fan is the percentiles of a series in each of Years, 0 being today.
type Fan struct {
	Years []int `json:"years"`
	Percentiles[float64]
}

// Summary is the range of an economy's futures.
type Summary struct {
	// Paths is the number of futures summed up.
	Paths int `json:"paths"`

	// The indexes of a Path at the end of each year.
	CPI     Fan `json:"cpi"`
	Medical Fan `json:"medical_cpi"`
	Wages   Fan `json:"wages"`
	Stocks  Fan `json:"stocks"`
	Bonds   Fan `json:"bonds"`
	Cash    Fan `json:"cash"`
	// The three investments again, in today's money.
	RealStocks Fan `json:"real_stocks"`
	RealBonds  Fan `json:"real_bonds"`
	RealCash   Fan `json:"real_cash"`

	// The rise over each year, from year 1.
	Inflation        Fan `json:"inflation"`
	MedicalInflation Fan `json:"medical_inflation"`
	WageInflation    Fan `json:"wage_inflation"`

	// The 3-month and 10-year yields at the end of each year.
	ShortRate Fan `json:"short_rate"`
	LongRate  Fan `json:"long_rate"`

	// Curves holds each tenor's percentiles in each month, from month 0.
	Curves Percentiles[economy.Curve] `json:"curves"`
}

// block is the number of paths that a worker makes before it counts them.
const block = 32

// Bytes is about how much memory Summarize takes while it runs.
func Bytes(years int) int64 {
	const histogramsAYear, pathAYear = 260 << 10, 12 * 15 * 8
	return int64(years+1) * int64(histogramsAYear+runtime.GOMAXPROCS(0)*block*pathAYear)
}

// Summarize runs the sample for the given years. Its memory does not grow with
// the number of paths: percentiles come from histograms, whose bins are 0.05
// points wide for yields and 0.1 points of yearly growth for the rest.
func Summarize(ctx context.Context, sample economy.Sample, years int) (Summary, error) {
	if years < 1 || sample.Size() < 1 {
		return Summary{}, errors.New("an outlook needs at least one year and one path")
	}
	summary := Summary{Paths: sample.Size()}
	measures := summary.measures()
	tallies := make([]tally, years+1)
	for year := range tallies {
		tallies[year].start(year, len(measures))
	}
	err := parallel.Each(ctx, sample.Size(), block, func() func(lo, hi int) {
		paths := make([]*economy.Path, block)
		for i := range paths {
			paths[i] = economy.NewPath(12*years, economy.Standard)
		}
		return func(lo, hi int) {
			for i := lo; i < hi; i++ {
				sample.Fill(paths[i-lo], i)
			}
			for year := range tallies {
				tallies[year].add(paths[:hi-lo], measures)
			}
		}
	})
	if err != nil {
		return Summary{}, err
	}
	for year := range tallies {
		tallies[year].report(&summary, measures)
	}
	return summary, nil
}

// tally counts what happens in one year. Workers share it: whole-number counts
// come out the same in any order.
type tally struct {
	mu         sync.Mutex
	year       int
	firstMonth int
	growth     []rates    // by measure
	yields     [][9]rates // by month and tenor
}

func (t *tally) start(year, measures int) {
	t.year, t.firstMonth = year, max(12*year-11, 0)
	for range measures {
		t.growth = append(t.growth, newGrowthRates())
	}
	t.yields = make([][9]rates, 12*year-t.firstMonth+1)
	for month := range t.yields {
		for tenor := range t.yields[month] {
			t.yields[month][tenor] = newYields()
		}
	}
}

func (t *tally) add(paths []*economy.Path, measures []measure) {
	t.mu.Lock()
	defer t.mu.Unlock()
	for i, m := range measures {
		for _, p := range paths {
			t.growth[i].add(m.growth(p, t.year))
		}
	}
	for month := range t.yields {
		tenors := &t.yields[month]
		for _, p := range paths {
			for tenor, yield := range &p.Curves[t.firstMonth+month] {
				tenors[tenor].add(yield)
			}
		}
	}
}

func (t *tally) report(s *Summary, measures []measure) {
	for i, m := range measures {
		if t.year > 0 || !m.yearly {
			m.fan.extend(t.year, func(p float64) float64 { return m.value(t.growth[i].quantile(p), t.year) })
		}
	}
	for month := range t.yields {
		s.Curves.add(func(p float64) (curve economy.Curve) {
			for tenor, yields := range t.yields[month] {
				curve[tenor] = round(yields.quantile(p))
			}
			return curve
		})
	}
	yearEnd := t.yields[len(t.yields)-1]
	s.ShortRate.extend(t.year, yearEnd[economy.ThreeMonths].quantile)
	s.LongRate.extend(t.year, yearEnd[economy.TenYears].quantile)
}

func (p *Percentiles[T]) add(quantile func(p float64) T) {
	p.P5 = append(p.P5, quantile(0.05))
	p.P25 = append(p.P25, quantile(0.25))
	p.P50 = append(p.P50, quantile(0.50))
	p.P75 = append(p.P75, quantile(0.75))
	p.P95 = append(p.P95, quantile(0.95))
}

func (f *Fan) extend(year int, quantile func(p float64) float64) {
	f.Years = append(f.Years, year)
	f.add(func(p float64) float64 { return round(quantile(p)) })
}

// round keeps six decimals, which is more than a histogram can tell.
func round(x float64) float64 { return math.Round(x*1e6) / 1e6 }
