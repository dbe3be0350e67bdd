package retire

import (
	"context"
	"sync"
	"unsafe"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/internal/parallel"
)

// keptStories is the most that a Book keeps: a whole number of pages, just over 20,000.
const keptStories = 157 * pageSize

// Book is a plan run through a sample of futures, boiled down to about 2 kB a
// future, from which any Choice can be judged. It keeps the first 20,000 or so; any
// more are simulated afresh for each question, in constant memory. The answers are
// the same either way. Its answers never change, and it is safe for concurrent use.
type Book struct {
	model   *model
	futures futures
	pages   []*page
	recall  recall
}

// Stream returns a Book that keeps nothing. It suits a single question.
func Stream(sample economy.Sample, plan Plan) (*Book, error) {
	m, err := newModel(plan)
	if err != nil {
		return nil, err
	}
	f, err := newFutures(sample)
	if err != nil {
		return nil, err
	}
	return &Book{model: m, futures: f}, nil
}

// NewBook runs the plan through the sample, on all cores.
func NewBook(ctx context.Context, sample economy.Sample, plan Plan) (*Book, error) {
	b, err := Stream(sample, plan)
	if err != nil {
		return nil, err
	}
	kept := min(b.futures.stories, keptStories)
	pages := make([]*page, (kept+pageSize-1)/pageSize)
	err = parallel.Each(ctx, kept, pageSize, func() func(lo, hi int) {
		scribe := newScribe(b.futures, b.model.partsFor(Failure)|withLedger, b.model)
		return func(lo, hi int) {
			scribe.write(lo, hi)
			pages[lo/pageSize] = scribe.drafts[0].clone()
		}
	})
	if err != nil {
		return nil, err
	}
	b.pages = pages
	return b, nil
}

// Bytes is the memory that the book holds.
func (b *Book) Bytes() int {
	total := recallBytes + len(b.model.lifetimes)*int(unsafe.Sizeof(lifetimes{})) + bytesOf(b.model.years) + 3*bytesOf(b.model.household)
	for _, p := range b.pages {
		total += p.bytes()
	}
	return total
}

// EstimateBytes is about the Bytes of NewBook(sample, plan), and seldom less. It is
// 0 if NewBook would refuse them.
func EstimateBytes(sample economy.Sample, plan Plan) int {
	b, err := Stream(sample, plan)
	if err != nil {
		return 0
	}
	const troughs = 24 // a generous average; most plans have one or two
	m, kept := b.model, min(b.futures.stories, keptStories)
	entries := wholeYears(m.household.Lifetime(0.01)) + coarseStrata*(1+m.careMonths/12)
	story := entries*int(unsafe.Sizeof(entry{})) + troughs*int(unsafe.Sizeof(trough{})) +
		int(unsafe.Sizeof([fineStrata]limit{})+unsafe.Sizeof([coarseStrata]death{}))
	page := len(m.years) * (int(unsafe.Sizeof(incomeSums{})) + 16*(m.sources()+1))
	return b.Bytes() + kept*story + (kept/pageSize+1)*page
}

// reader returns one worker's way to the page of stories from lo up to hi. A page
// that is not kept lasts until the next call.
func (b *Book) reader(want parts) func(lo, hi int) *page {
	var s *scribe
	return func(lo, hi int) *page {
		if lo/pageSize < len(b.pages) {
			return b.pages[lo/pageSize]
		}
		if s == nil {
			s = newScribe(b.futures, want, b.model)
		}
		s.write(lo, hi)
		return &s.drafts[0].page
	}
}

// A tally counts in whole numbers, so each worker can keep its own and the total
// does not depend on who read which page.
type tally[T any] interface{ merge(other T) }

// tallies collects the workers' tallies.
type tallies[T tally[T]] struct {
	lock sync.Mutex
	all  []T
}

func (t *tallies[T]) enrol(one T) T {
	t.lock.Lock()
	defer t.lock.Unlock()
	t.all = append(t.all, one)
	return one
}

func (t *tallies[T]) total() T {
	for _, other := range t.all[1:] {
		t.all[0].merge(other)
	}
	return t.all[0]
}
