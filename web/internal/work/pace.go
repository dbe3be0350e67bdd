package work

import (
	"context"
	"runtime"
	"slices"
	"time"
)

const (
	// longestYield is how long a job gives way before each block of paths. It
	// is bounded so that a stream of quick work cannot starve a slow job.
	longestYield = 20 * time.Millisecond
	// stride is how long the longest jobs run before one of their workers steps aside.
	stride = 4 * time.Millisecond
	// crowd is how many callers make a job too wanted to give way. Until it is done,
	// each of them holds a stream open and asks again at every move.
	crowd = 16
)

// pace holds a job up between blocks of paths: for as long as nobody waits
// for it, and for a while if more urgent work is running.
func (p *Pool) pace(ctx context.Context, f *flight) {
	var patience <-chan time.Time
	for yielded := false; ; {
		p.mu.Lock()
		abandoned, outranked, changed := f.callers == 0, p.outranked(f), p.changed
		if abandoned && p.placeIsNeeded(f.priority) {
			p.drop(f)
		}
		p.mu.Unlock()
		if !abandoned && (yielded || !outranked) {
			p.breathe(f)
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

// placeIsNeeded reports whether a paused job of the priority could be keeping another in line.
func (p *Pool) placeIsNeeded(priority Priority) bool {
	return slices.ContainsFunc(p.lines[min(priority, Normal):], func(line []*ticket) bool { return len(line) > 0 })
}

// breathe lets requests in between blocks, where busy workers would delay them by a time
// slice. Gosched runs those that are ready; a Quick job need not unless others stand in line.
// Only a core with nothing to run looks at the network for new ones, so the longest jobs
// step aside altogether. The shortest sleep can last a millisecond, so they do that seldom.
func (p *Pool) breathe(f *flight) {
	p.mu.Lock()
	rest, yield := f.priority > Normal && time.Since(f.rested) >= stride, f.priority > Quick || len(p.lines[Quick]) > 0
	if rest {
		f.rested = time.Now()
	}
	p.mu.Unlock()
	if rest {
		time.Sleep(time.Microsecond)
	} else if yield {
		runtime.Gosched()
	}
}

// outranked reports whether a job should give way. A Quick one never does: a first look
// lasts only until the next move, and so must not hold up the answers that can be kept.
func (p *Pool) outranked(f *flight) bool {
	return f.priority > Quick && f.callers < crowd && slices.ContainsFunc(p.running, func(t *ticket) bool { return t.priority < f.priority && t.callers > 0 })
}

// cores is how many a job that starts now should use. Quick jobs divide them, as
// each will be over before the others can give way.
func (p *Pool) cores(f *flight) int {
	p.mu.Lock()
	defer p.mu.Unlock()
	if f.priority > Quick {
		return runtime.GOMAXPROCS(0)
	}
	sharing := len(p.lines[First]) + len(p.lines[Quick])
	for _, t := range p.running {
		if t.priority <= Quick {
			sharing++
		}
	}
	return runtime.GOMAXPROCS(0) / max(sharing, 1)
}

// announce wakes the jobs that are held up. The lock is held.
func (p *Pool) announce() {
	close(p.changed)
	p.changed = make(chan struct{})
}
