package work

import (
	"context"
	"runtime"
	"time"

	"golang.org/x/sync/semaphore"
)

const (
	// longestWait is how long a job may stand in line before it is refused.
	longestWait = 10 * time.Second
	// longestYield is how long a job gives way before each block of paths. It
	// is bounded so that a stream of quick work cannot starve a slow job.
	longestYield = 20 * time.Millisecond
	// crowd is how many callers make a job too wanted to give way. Until it is done,
	// each of them holds a stream open and asks again at every move.
	crowd = 16
)

// longestLine is how many jobs of a priority may wait. One more is refused at once.
func longestLine(priority Priority) int {
	if priority == Quick {
		return 2048
	}
	return 8 * max(2, runtime.GOMAXPROCS(0))
}

type clientKey struct{}

// For returns a context whose jobs count against the named client's places in line.
func For(ctx context.Context, client string) context.Context {
	return context.WithValue(ctx, clientKey{}, client)
}

type place struct {
	client string
	line   Priority
}

// admit waits for a slot and for memory. The function that it returns gives
// them back, and is called with the lock held.
func (p *Pool) admit(ctx context.Context, f *flight, bytes int64) (release func(), err error) {
	release = func() {}
	if bytes > p.budget {
		return release, ErrTooLarge
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	line := f.priority
	if err := p.acquire(ctx, line, p.slots[line], 1); err != nil {
		return release, err
	}
	if err := p.acquire(ctx, line, p.memory, bytes); err != nil {
		p.slots[line].Release(1)
		return release, err
	}
	f.running = true
	p.reserved += bytes
	p.cache.trim(p.budget - p.reserved)
	return func() {
		p.reserved -= bytes
		p.memory.Release(bytes)
		p.slots[line].Release(1)
	}, nil
}

// acquire takes n of a resource, letting go of the lock while it waits.
func (p *Pool) acquire(ctx context.Context, line Priority, resource *semaphore.Weighted, n int64) error {
	if n == 0 || resource.TryAcquire(n) {
		return nil
	}
	if line != Quick {
		p.dropAbandoned()
	}
	// One client may fill half the line, so there is always room for another.
	client, _ := ctx.Value(clientKey{}).(string)
	mine := place{client, line}
	if p.places[mine] >= longestLine(line)/2 || p.queued[line] >= longestLine(line) {
		p.counts.Refused++
		return ErrBusy
	}
	ctx, cancel := context.WithTimeout(ctx, longestWait)
	defer cancel()
	p.queued[line]++
	p.places[mine]++
	p.mu.Unlock()
	err := resource.Acquire(ctx, n)
	p.mu.Lock()
	p.queued[line]--
	if p.places[mine]--; p.places[mine] == 0 {
		delete(p.places, mine)
	}
	if err != nil {
		p.counts.Refused++
		return ErrBusy
	}
	return nil
}

// dropAbandoned ends the grace of paused jobs, as their place is needed.
func (p *Pool) dropAbandoned() {
	for _, f := range p.flights {
		if f.callers == 0 {
			p.drop(f)
		}
	}
}

// pace holds a job up between blocks of paths: for as long as nobody waits
// for it, and for a while if more urgent work is running.
func (p *Pool) pace(ctx context.Context, f *flight) {
	var patience <-chan time.Time
	for yielded := false; ; {
		p.mu.Lock()
		abandoned, outranked, changed := f.callers == 0, p.outranked(f), p.changed
		priority := f.priority
		if abandoned && p.queued[Normal]+p.queued[Background] > 0 {
			p.drop(f)
		}
		p.mu.Unlock()
		if !abandoned && (yielded || !outranked) {
			breathe(priority)
			return
		}
		if patience == nil {
			patience = time.After(longestYield)
		}
		select {
		case <-changed:
		case <-patience:
			yielded = true
		case <-ctx.Done():
			return
		}
	}
}

// breathe lets requests in between blocks, where busy workers would delay them by a
// time slice. Gosched runs those that are ready. Only a core with nothing to run looks
// at the network for new ones, so the longest jobs step aside altogether.
func breathe(priority Priority) {
	switch priority {
	case Normal:
		runtime.Gosched()
	case Background:
		time.Sleep(time.Microsecond)
	}
}

func (p *Pool) outranked(f *flight) bool {
	if f.priority == Quick || f.callers >= crowd {
		return false
	}
	for _, other := range p.flights {
		if other.priority < f.priority && other.running && other.callers > 0 {
			return true
		}
	}
	return false
}

// cores is how many a job that starts now should use. Quick jobs divide them, as
// each will be over before the others can give way.
func (p *Pool) cores(f *flight) int {
	p.mu.Lock()
	defer p.mu.Unlock()
	sharing := 1
	for _, other := range p.flights {
		if f.priority == Quick && other.priority == Quick && other != f {
			sharing++
		}
	}
	return runtime.GOMAXPROCS(0) / sharing
}

// announce wakes the jobs that are held up. The lock is held.
func (p *Pool) announce() {
	close(p.changed)
	p.changed = make(chan struct{})
}
