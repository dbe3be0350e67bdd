// Package parallel spreads numbered items over all cores in such a way that
// the result does not depend on how many cores there are.
package parallel

import (
	"context"
	"fmt"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/outlast/outlast/engine"
)

// Each cuts the items 0 to n−1 into blocks of size items and works through
// them on all cores, in no fixed order. It calls start once for each worker;
// the function that start returns owns its scratch space and handles the items
// from lo up to, but not including, hi.
//
// A block should take a few milliseconds: the work is paced and cancelled
// between blocks. A panic in a worker comes back as an error.
func Each(ctx context.Context, n, size int, start func() func(lo, hi int)) error {
	return each(ctx, n, size, func(context.Context) func(lo, hi int) { return start() })
}

// Fold is Each for blocks that have a result. It hands the results to merge
// one at a time and in the order of the blocks, so floating-point sums come
// out the same on any machine size. A worker waits until its result is merged,
// so it may return the same buffer every time.
func Fold[T any](ctx context.Context, n, size int, start func() func(lo, hi int) T, merge func(T)) error {
	line := queue{turn: sync.NewCond(new(sync.Mutex))}
	return each(ctx, n, size, func(ctx context.Context) func(lo, hi int) {
		context.AfterFunc(ctx, line.abandon)
		work := start()
		return func(lo, hi int) {
			result := work(lo, hi)
			line.inTurn(lo, hi, func() { merge(result) })
		}
	})
}

func each(parent context.Context, n, size int, start func(context.Context) func(lo, hi int)) error {
	group, ctx := errgroup.WithContext(parent)
	var taken atomic.Int64
	for range min(engine.Cores(ctx), (n+size-1)/size) {
		group.Go(func() (err error) {
			defer func() {
				if cause := recover(); cause != nil {
					err = fmt.Errorf("simulation failed: %v", cause)
				}
			}()
			work := start(ctx)
			for {
				if err := engine.Pace(ctx); err != nil {
					return err
				}
				lo := int(taken.Add(int64(size))) - size
				if lo >= n {
					return nil
				}
				work(lo, min(lo+size, n))
			}
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return parent.Err()
}

// queue lets blocks through in the order of their items.
type queue struct {
	turn      *sync.Cond
	next      int
	abandoned bool
}

func (q *queue) inTurn(lo, hi int, do func()) {
	q.turn.L.Lock()
	defer q.turn.L.Unlock()
	for q.next != lo && !q.abandoned {
		q.turn.Wait()
	}
	if q.abandoned {
		return
	}
	do()
	q.next = hi
	q.turn.Broadcast()
}

func (q *queue) abandon() {
	q.turn.L.Lock()
	defer q.turn.L.Unlock()
	q.abandoned = true
	q.turn.Broadcast()
}
