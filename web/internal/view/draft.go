package view

import (
	"context"

	"github.com/outlast/outlast/engine/economy"
)

type hurryKey struct{}

// Hurry returns a context for a reader who has nothing yet, and will take a rough answer.
func Hurry(ctx context.Context) context.Context { return context.WithValue(ctx, hurryKey{}, true) }

// Hurried reports whether a first look is worth making. A stream's reader already has one.
func Hurried(ctx context.Context) bool { return ctx.Value(hurryKey{}) != nil }

// draftPaths is how many futures a first, rough answer rests on.
const draftPaths = 500

// RoughFirst runs a calculation on the sample. If the sample is large, it first
// reports the result of a few of its futures.
func RoughFirst[T any](ctx context.Context, sample economy.Sample, run func(context.Context, economy.Sample) (T, error), report func(T)) (T, error) {
	if sample.Size() > 2*draftPaths {
		few := sample
		few.Paths = draftPaths
		if rough, err := run(ctx, few); err == nil {
			report(rough)
		}
	}
	return run(ctx, sample)
}
