package retire

import (
	"cmp"
	"context"
	"errors"
	"runtime"
	"slices"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/internal/bounds"
	"github.com/outlast/outlast/engine/internal/parallel"
)

// Measure is what a Surface shows. Each is exactly the figure that Outcome gives for
// the same choice in today's money.
type Measure uint8

// The measures. Failure under fixed spending takes one pass for all the cells
// together; anything else follows each cell's savings year by year.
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
	var surveys tallies[*survey]
	err := parallel.Each(ctx, b.futures.stories, pageSize, func() func(lo, hi int) {
		read, s := b.reader(b.model.partsFor(measure)), surveys.enrol(newSurvey(b.model, rates, shares, measure))
		return func(lo, hi int) { s.add(ctx, read(lo, hi)) }
	})
	if err != nil {
		return nil, err
	}
	return surveys.total().surface(b.futures.stories), nil
}

// Sweep is a Surface whose rows are different plans, such as one household with more
// and more in stocks, all with the same annuity share. Each path is simulated once.
func Sweep(ctx context.Context, sample economy.Sample, plans []Plan, rates []float64, share float64, measure Measure) (Surface, error) {
	shares := []float64{share}
	f, err := newFutures(sample)
	if err = cmp.Or(err, validGrid(rates, shares, len(plans), measure)); err != nil {
		return nil, err
	}
	models, want := make([]*model, len(plans)), parts(0)
	for i, plan := range plans {
		if models[i], err = newModel(plan); err != nil {
			return nil, err
		}
		want |= models[i].partsFor(measure)
	}

	rows := make([]tallies[*survey], len(models))
	err = parallel.Each(ctx, f.stories, pageSize/4, func() func(lo, hi int) {
		scribe, surveys := newScribe(f, want, models...), make([]*survey, len(models))
		for i, m := range models {
			surveys[i] = rows[i].enrol(newSurvey(m, rates, shares, measure))
		}
		return func(lo, hi int) {
			scribe.write(lo, hi)
			for i, s := range surveys {
				s.add(ctx, &scribe.drafts[i].page)
			}
		}
	})
	if err != nil {
		return nil, err
	}
	surface := make(Surface, len(rows))
	for i := range rows {
		surface[i] = rows[i].total().surface(f.stories)[0]
	}
	return surface, nil
}

// SurfaceBytes is about the most memory that a Surface or Sweep of so many cells takes
// while it is being made.
func SurfaceBytes(cells int, measure Measure) int64 {
	const scratch, perCell, perHistogram = 4 << 20, 1 << 10, 5 << 10
	size := scratch + cells*perCell
	if measure == Bequest || measure == HeirsCost {
		size += cells * perHistogram
	}
	return int64(size * runtime.GOMAXPROCS(0))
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

func (m *model) partsFor(measure Measure) parts {
	if measure == Failure && !m.flexible() {
		return withLimits
	}
	return withLedger
}

// A survey is one worker's count towards a Surface. It has one of the two.
type survey struct {
	onePass *onePass
	cells   *cells
	rates   int
}

func newSurvey(m *model, rates, shares []float64, measure Measure) *survey {
	if m.partsFor(measure) == withLimits {
		return &survey{onePass: newOnePass(rates, shares), rates: len(rates)}
	}
	if measure == HeirsCost {
		shares = append([]float64{0}, shares...)
	}
	var choices []Choice
	for _, share := range shares {
		for _, rate := range rates {
			choices = append(choices, Choice{rate, share})
		}
	}
	return &survey{cells: newCells(m, choices, measure), rates: len(rates)}
}

func (s *survey) add(ctx context.Context, p *page) {
	if s.onePass != nil {
		s.onePass.add(p)
	} else {
		s.cells.add(ctx, p)
	}
}

func (s *survey) merge(other *survey) {
	if s.onePass != nil {
		addAll(s.onePass.counts, other.onePass.counts)
	} else {
		s.cells.merge(other.cells)
	}
}

func (s *survey) surface(stories int) Surface {
	if s.onePass != nil {
		return s.onePass.surface(stories)
	}
	rows := slices.Collect(slices.Chunk(s.cells.values(stories), s.rates))
	if s.cells.measure != HeirsCost {
		return rows
	}
	for _, row := range rows[1:] {
		for i, bequest := range row {
			row[i] = rows[0][i] - bequest
		}
	}
	return rows[1:]
}

func addAll[T int | float64](sums, more []T) {
	for i, x := range more {
		sums[i] += x
	}
}
