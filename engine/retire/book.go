package retire

import (
	"context"
	"sync"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/internal/cashflow"
	"github.com/outlast/outlast/engine/internal/onepass"
	"github.com/outlast/outlast/engine/internal/parallel"
	"github.com/outlast/outlast/engine/internal/search"
)

// keptScenarios is the most that a Book keeps: a whole number of batches, just over 20,000.
const keptScenarios = 157 * batchSize

// Book is a plan run through a sample of futures, boiled down to about 3 kB a future, or
// twice that with taxes, from which any Choice can be judged. It keeps the first 20,000 or
// so; any more are simulated afresh for each question, in constant memory. The answers are
// the same either way. Its answers never change, and it is safe for concurrent use.
type Book struct {
	model   model
	sample  cashflow.Sample
	batches []*batch
	memos   memos
}

// Stream returns a Book that keeps nothing. It suits a single question.
func Stream(sample economy.Sample, plan Plan) (*Book, error) {
	m, err := newModel(plan)
	if err != nil {
		return nil, err
	}
	s, err := cashflow.NewSample(sample)
	if err != nil {
		return nil, err
	}
	return &Book{model: m, sample: s}, nil
}

// NewBook runs the plan through the sample, on all cores.
func NewBook(ctx context.Context, sample economy.Sample, plan Plan) (*Book, error) {
	b, err := Stream(sample, plan)
	if err != nil {
		return nil, err
	}
	kept := min(b.sample.Scenarios, keptScenarios)
	batches := make([]*batch, (kept+batchSize-1)/batchSize)
	err = parallel.Each(ctx, kept, batchSize, func() func(lo, hi int) {
		f := newFiller(b.sample, needs{years: true, limits: true, byAge: true}, b.model)
		return func(lo, hi int) {
			f.fill(lo, hi)
			batches[lo/batchSize] = f.plans[0].keep()
		}
	})
	if err != nil {
		return nil, err
	}
	b.batches = batches
	return b, nil
}

// Bytes is the memory that the book holds.
func (b *Book) Bytes() int {
	total := memosBytes + b.model.Bytes()
	for _, kept := range b.batches {
		total += kept.bytes()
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
	kept, limits := min(b.sample.Scenarios, keptScenarios), 0
	if b.model.Linear() {
		limits = onepass.ScenarioBytes
	} else if !b.model.flexible() {
		limits = search.TableBytes
	}
	return b.Bytes() + kept*limits + (kept/batchSize+1)*b.model.BatchBytes(min(kept, batchSize))
}

// reader returns one worker's way to the batch of scenarios from lo up to hi. A batch
// that is not kept lasts until the next call.
func (b *Book) reader(n needs) func(lo, hi int) *batch {
	var f *filler
	return func(lo, hi int) *batch {
		if lo/batchSize < len(b.batches) {
			return b.batches[lo/batchSize]
		}
		if f == nil {
			f = newFiller(b.sample, n, b.model)
		}
		f.fill(lo, hi)
		return &f.plans[0].batch
	}
}

// accumulators collects each worker's own. They count in whole numbers, so their total
// does not depend on who read which batch.
type accumulators[T interface{ Merge(other T) }] struct {
	lock sync.Mutex
	all  []T
}

func (a *accumulators[T]) add(one T) T {
	a.lock.Lock()
	defer a.lock.Unlock()
	a.all = append(a.all, one)
	return one
}

func (a *accumulators[T]) total() T {
	for _, other := range a.all[1:] {
		a.all[0].Merge(other)
	}
	return a.all[0]
}
