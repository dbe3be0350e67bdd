package retire

import (
	"slices"
	"unsafe"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/internal/bounds"
)

// pageSize is the number of stories on a page, which is the unit of parallel work.
const pageSize = 128

// parts says what to write of each story.
type parts uint8

const (
	withLimits parts = 1 << iota
	withLedger
)

// A page holds the limits and ledgers of a run of stories.
type page struct {
	stories int

	last       [][fineStrata]limit
	troughs    []trough
	troughEnds []int32

	entries   []entry
	entryEnds []int32
	deaths    [][coarseStrata]death
	incomes   []incomeSums
}

// section is story i's part of a list whose parts end at ends.
func section[T any](list []T, ends []int32, i int) []T {
	if i == 0 {
		return list[:ends[0]]
	}
	return list[ends[i-1]:ends[i]]
}

func (p *page) limits(i int) limits { return limits{&p.last[i], section(p.troughs, p.troughEnds, i)} }
func (p *page) ledger(i int) ledger { return ledger{section(p.entries, p.entryEnds, i), &p.deaths[i]} }

func (p *page) reset(m *model, want parts) {
	*p = page{
		last: p.last[:0], troughs: p.troughs[:0], troughEnds: p.troughEnds[:0],
		entries: p.entries[:0], entryEnds: p.entryEnds[:0], deaths: p.deaths[:0],
	}
	if want&withLedger != 0 {
		p.incomes = newIncomeSums(m)
	}
}

// clone returns a copy that outlasts the next reset.
func (p *page) clone() *page {
	return &page{
		stories: p.stories,
		last:    slices.Clone(p.last), troughs: slices.Clone(p.troughs), troughEnds: slices.Clone(p.troughEnds),
		entries: slices.Clone(p.entries), entryEnds: slices.Clone(p.entryEnds), deaths: slices.Clone(p.deaths),
		incomes: p.incomes,
	}
}

func bytesOf[T any](list []T) int {
	var item T
	return cap(list) * int(unsafe.Sizeof(item))
}

func (p *page) bytes() int {
	return bytesOf(p.last) + bytesOf(p.troughs) + bytesOf(p.troughEnds) +
		bytesOf(p.entries) + bytesOf(p.entryEnds) + bytesOf(p.deaths) +
		bytesOf(p.incomes) + 2*len(p.incomes)*8*len(p.incomes[0].amounts[0])
}

// cohortStories is the number of stories told of each cohort of a replayed record.
// With so few paths, one story each would leave the draw of deaths visible.
const cohortStories = 64

// futures is a sample as a list of stories.
type futures struct {
	economy.Sample
	stories, perPath int
	cohorts          int
	dice             dice
	// longRate is today's ten-year yield.
	longRate float64
}

func newFutures(sample economy.Sample) (futures, error) {
	traits := sample.Generator.Traits()
	f := futures{Sample: sample, perPath: 1, cohorts: traits.Cohorts, dice: newDice(sample.Seed), longRate: traits.Today.At(10)}
	if f.cohorts > 0 {
		f.perPath = cohortStories
	}
	f.stories = sample.Size() * f.perPath
	return f, bounds.Within("the number of paths", sample.Size(), 1, maxPaths)
}

// A scribe writes pages: one for each of its plans, which meet the same paths.
type scribe struct {
	futures
	want   parts
	drafts []draft
	room   *economy.Path
	path   economy.Path
}

// A draft is one plan's page in the making.
type draft struct {
	page
	flows  *flows
	story  story
	fine   [fineStrata]ending
	coarse [coarseStrata]ending
	years  int
}

func newScribe(f futures, want parts, models ...*model) *scribe {
	s := &scribe{futures: f, want: want, drafts: make([]draft, len(models))}
	years, series := 0, economy.Series(0)
	for i, m := range models {
		s.drafts[i].flows = newFlows(m)
		years, series = max(years, len(m.years)), series|m.series
	}
	s.room = economy.NewPath(12*years, series)
	return s
}

// write puts the stories from lo up to hi on each draft's page.
func (s *scribe) write(lo, hi int) {
	for j := range s.drafts {
		s.drafts[j].reset(s.drafts[j].flows.model, s.want)
	}
	for i := lo; i < hi; i++ {
		years := 0
		for j := range s.drafts {
			years = max(years, s.drafts[j].begin(s.dice, i, s.want))
		}
		s.generate(i/s.perPath, 12*years)
		for j := range s.drafts {
			d := &s.drafts[j]
			d.flows.fill(&s.path, &d.story, d.years)
			if s.want&withLimits != 0 {
				d.addLimits(d.flows, &d.fine)
			}
			if s.want&withLedger != 0 {
				d.addLedger(d.flows, &d.coarse, s.longRate)
			}
			d.stories++
		}
	}
}

// begin draws story i and returns the number of years to its last ending.
func (d *draft) begin(dice dice, i int, want parts) int {
	m, months := d.flows.model, 1
	d.story = m.story(dice, i)
	if weights := fineWeights(); want&withLimits != 0 {
		m.endings(d.fine[:], &d.story, weights[:], fineTotal)
		months = max(months, d.fine[fineStrata-1].months)
	}
	if weights := coarseWeights(); want&withLedger != 0 {
		m.endings(d.coarse[:], &d.story, weights[:], coarseTotal)
		months = max(months, d.coarse[coarseStrata-1].months)
	}
	d.years = wholeYears(months)
	return d.years
}

// generate makes only as much of path i as will be lived.
func (s *scribe) generate(i, months int) {
	s.path = *s.room
	s.path.Months = months
	for _, series := range [...]*[]float64{&s.path.CPI, &s.path.Medical, &s.path.Stocks, &s.path.Bonds, &s.path.Cash} {
		if *series != nil {
			*series = (*series)[:months+1]
		}
	}
	s.Fill(&s.path, i)
}
