package retire

import (
	"cmp"
	"context"
	"errors"
	"runtime"
	"slices"

	"github.com/outlast/outlast/engine"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/stress"
	"github.com/outlast/outlast/engine/internal/bounds"
	"github.com/outlast/outlast/engine/internal/cashflow"
	"github.com/outlast/outlast/engine/internal/parallel"
	"github.com/outlast/outlast/engine/internal/summary"
)

// Measure is what a Surface shows: the figure that Outcome gives for the same choice, in
// today's money.
//
// Failure under fixed spending without taxes is exactly that figure, from one pass for all
// the cells together. With taxes, it comes from the spending that each life can sustain.
// Anything else is exact for up to 24 rates. With more, each future is followed through a few
// cells of each row, and those where its lives begin to fail. Failure is then within a
// standard error of following every cell.
type Measure uint8

// The measures.
const (
	Failure        Measure = iota // Outcome.Failure
	ShortfallYears                // Outcome.Ruin.Years
	ShortfallDepth                // Outcome.Ruin.Depth
	Bequest                       // Outcome.Bequest.P50
	HeirsCost                     // Outcome.HeirsCost
)

// Surface holds a measure for each row, such as an annuity share, at each rate.
type Surface [][]float64

// maxCells bounds the size of a Surface.
const maxCells = 25_000

// Surface gives the measure for each of the shares at each of the rates, which must
// rise. Evenly spaced rates are quickest.
func (b *Book) Surface(ctx context.Context, rates, shares []float64, measure Measure) (Surface, error) {
	if err := validGrid(rates, shares, len(shares), measure); err != nil {
		return nil, err
	}
	var counts accumulators[*surfaceCount]
	newCount := b.model.surfaceCounts(rates, shares, measure)
	err := parallel.Each(ctx, b.model.counted(b.sample, measure), batchSize, func() func(lo, hi int) {
		read, count := b.reader(needs{limits: measure == Failure}), counts.add(newCount())
		return func(lo, hi int) { count.add(ctx, read(lo, hi)) }
	})
	if err != nil {
		return nil, err
	}
	return counts.total().surface(), nil
}

// Sweep is a Surface whose rows are different plans, such as one household with more
// and more in stocks, all with the same annuity share. Each path is simulated once.
func Sweep(ctx context.Context, sample economy.Sample, plans []Plan, rates []float64, share float64, measure Measure) (Surface, error) {
	if err := validGrid(rates, []float64{share}, len(plans), measure); err != nil {
		return nil, err
	}
	surfaces, err := Surfaces(ctx, sample, plans, rates, slices.Repeat([][]float64{{share}}, len(plans)), measure)
	return slices.Concat(surfaces...), err
}

// Surfaces gives each plan's Surface at its own shares. Each path is simulated once.
func Surfaces(ctx context.Context, sample economy.Sample, plans []Plan, rates []float64, shares [][]float64, measure Measure) ([]Surface, error) {
	models, err := newModels(plans)
	if err = cmp.Or(err, bounds.Within("the number of lists of shares", len(shares), len(plans), len(plans))); err != nil {
		return nil, err
	}
	for i := range models {
		if len(shares[i]) == 1 {
			models[i].onlyShare = &shares[i][0]
		}
	}
	return surfacesOf(ctx, sample, models, rates, shares, measure)
}

// StressedSurfaces gives each plan's Surface of Failure under the stress in the same place,
// or under none where that is nil. Each path is simulated once, for all the stresses.
func StressedSurfaces(ctx context.Context, sample economy.Sample, plans []Plan, stresses []stress.Stress, rates, shares []float64) ([]Surface, error) {
	models, err := newModels(plans)
	if err = cmp.Or(err, bounds.Within("the number of stresses", len(stresses), len(plans), len(plans))); err != nil {
		return nil, err
	}
	for i := range models {
		models[i].Stress = stresses[i]
	}
	return surfacesOf(ctx, sample, models, rates, slices.Repeat([][]float64{shares}, len(plans)), Failure)
}

func newModels(plans []Plan) ([]model, error) {
	models, err := make([]model, len(plans)), bounds.Within("the number of plans", len(plans), 1, maxCells)
	for i := 0; i < len(plans) && err == nil; i++ {
		models[i], err = newModel(plans[i])
	}
	return models, err
}

func surfacesOf(ctx context.Context, sample economy.Sample, models []model, rates []float64, shares [][]float64, measure Measure) ([]Surface, error) {
	s, err := cashflow.NewSample(sample)
	if err != nil {
		return nil, err
	}
	newCounts, counted := make([]func() *surfaceCount, len(models)), make([]int, len(models))
	for i, m := range models {
		if err := validGrid(rates, shares[i], len(shares[i]), measure); err != nil {
			return nil, err
		}
		newCounts[i], counted[i] = m.surfaceCounts(rates, shares[i], measure), m.counted(s, measure)
	}

	totals := make([]accumulators[*surfaceCount], len(models))
	err = parallel.Each(ctx, slices.Max(counted), batchSize/4, func() func(lo, hi int) {
		f, counts := newFiller(s, needs{limits: measure == Failure}, models...), make([]*surfaceCount, len(models))
		for i := range models {
			counts[i] = totals[i].add(newCounts[i]())
		}
		return func(lo, hi int) {
			f.fill(lo, hi)
			for i, count := range counts {
				if lo < counted[i] {
					count.add(ctx, &f.plans[i].batch)
				}
			}
		}
	})
	if err != nil {
		return nil, err
	}
	surfaces := make([]Surface, len(totals))
	for i := range totals {
		surfaces[i] = totals[i].total().surface()
	}
	return surfaces, nil
}

// counted is the number of the first scenarios that are behind a measure.
func (m model) counted(s cashflow.Sample, measure Measure) int {
	if measure == Failure {
		return s.Scenarios
	}
	return m.described(s)
}

// SurfaceBytes is about the most memory that a Surface or Sweep of so many cells takes
// while it is being made.
func SurfaceBytes(cells int, measure Measure) int64 {
	const scratch, perPolicy, perHistogram = 4 << 20, 6 << 10, 5 << 10
	perCore := scratch
	if measure == Bequest || measure == HeirsCost {
		perCore += cells * perHistogram
	}
	return int64(cells*perPolicy + perCore*runtime.GOMAXPROCS(0))
}

func validGrid(rates, shares []float64, rows int, measure Measure) error {
	err := cmp.Or(
		bounds.Within("the number of cells", len(rates)*rows, 1, maxCells),
		bounds.Within("the measure", int(measure), int(Failure), int(HeirsCost)),
	)
	for _, rate := range rates {
		err = cmp.Or(err, Choice{Rate: rate}.validate())
	}
	for _, share := range shares {
		err = cmp.Or(err, Choice{Share: share}.validate())
	}
	if err == nil && !slices.IsSorted(rates) {
		return errors.New("the rates of a surface must rise")
	}
	return err
}

// A surfaceCount is one worker's count towards a Surface. It has a grid or cells.
type surfaceCount struct {
	measure Measure
	grid    *summary.Grid
	cells   *summary.Cells
}

// surfaceCounts prepares what the workers share, and returns the way to each one's count.
func (m model) surfaceCounts(rates, shares []float64, measure Measure) func() *surfaceCount {
	if measure == Failure && !m.flexible() {
		levels, possible := make([]float64, len(rates)), make([]float64, len(shares))
		for i, rate := range rates {
			levels[i] = m.Monthly(rate)
		}
		for j, share := range shares {
			possible[j] = m.share(share)
		}
		return func() *surfaceCount { return &surfaceCount{grid: summary.NewGrid(levels, possible)} }
	}
	counted := summary.Measure(measure)
	if measure == HeirsCost {
		counted, shares = summary.MedianBequest, append([]float64{0}, shares...)
	}
	rows := make([]summary.Row, len(shares))
	for j, share := range shares {
		rows[j] = m.rowOfRates(rates, share, measure)
	}
	return func() *surfaceCount {
		return &surfaceCount{measure: measure, cells: summary.NewCells(m.Model, rows, counted)}
	}
}

func (s *surfaceCount) add(ctx context.Context, b *batch) {
	if s.grid != nil {
		s.grid.Add(b.limits)
	} else {
		s.cells.Add(&b.years, func() bool { return engine.Pace(ctx) == nil })
	}
}

func (s *surfaceCount) Merge(other *surfaceCount) {
	if s.grid != nil {
		s.grid.Merge(other.grid)
	} else {
		s.cells.Merge(other.cells)
	}
}

func (s *surfaceCount) surface() Surface {
	if s.grid != nil {
		return s.grid.Values()
	}
	rows := s.cells.Values()
	if s.measure != HeirsCost {
		return rows
	}
	for _, row := range rows[1:] {
		for i, bequest := range row {
			row[i] = rows[0][i] - bequest
		}
	}
	return rows[1:]
}
