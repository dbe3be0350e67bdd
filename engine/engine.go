// Package engine is the root of Outlast's arithmetic. Nothing below it knows
// of HTTP, HTML, files or the clock, and the same inputs give the same numbers
// on any number of cores.
package engine

import (
	"context"
	"runtime"
)

type (
	pacerKey struct{}
	coresKey struct{}
)

// WithCores returns a context whose simulations use at most n cores. Splitting
// a short job costs more than it gains when the other cores have work of their own.
func WithCores(ctx context.Context, n int) context.Context {
	return context.WithValue(ctx, coresKey{}, max(n, 1))
}

// Cores is the number of cores that a simulation may use.
func Cores(ctx context.Context) int {
	if n, ok := ctx.Value(coresKey{}).(int); ok {
		return min(n, runtime.GOMAXPROCS(0))
	}
	return runtime.GOMAXPROCS(0)
}

// WithPacer returns a context whose simulations call pace between blocks of
// paths, from several goroutines at once. A server blocks in pace to let more
// urgent work go first.
func WithPacer(ctx context.Context, pace func()) context.Context {
	return context.WithValue(ctx, pacerKey{}, pace)
}

// Pace marks a point at which long work may be held up or stopped. It returns
// the context's error once the work is no longer wanted.
func Pace(ctx context.Context) error {
	if pace, ok := ctx.Value(pacerKey{}).(func()); ok {
		pace()
	}
	return ctx.Err()
}
