package work

import (
	"context"
	"sync"
	"time"
)

const (
	// shortestLull is longer than the gaps in a drag, and than a browser takes to paint.
	shortestLull = 100 * time.Millisecond
	longestLull  = 3 * time.Second
)

// Lull puts a pause between requests to use. Each request offers it a task, which stops the
// one before, so a busy server starts none. The zero Lull is ready.
type Lull struct {
	mu   sync.Mutex
	stop func()
}

// Offer runs the task in a moment, with its jobs at Idle priority, unless another is offered first.
// The task's context ends at the next offer, or after a few seconds.
func (l *Lull) Offer(ctx context.Context, task func(context.Context)) {
	ctx, cancel := context.WithCancel(Deferred(ctx, Idle))
	timer := time.AfterFunc(shortestLull, func() {
		defer cancel()
		defer time.AfterFunc(longestLull, cancel).Stop()
		defer func() { _ = recover() }() // the request for the same work will report it
		task(ctx)
	})
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.stop != nil {
		l.stop()
	}
	l.stop = func() {
		timer.Stop()
		cancel()
	}
}
