package engine_test

import (
	"context"
	"fmt"

	"github.com/outlast/outlast/engine"
)

// A pacer hears from a simulation between blocks of paths. This one stops the
// work at the third.
func Example() {
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	blocks := 0
	ctx = engine.WithPacer(ctx, func() {
		if blocks++; blocks == 3 {
			stop()
		}
	})
	for engine.Pace(ctx) == nil {
		fmt.Println("block", blocks)
	}
	// Output:
	// block 1
	// block 2
}
