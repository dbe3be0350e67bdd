package parallel

import (
	"context"
	"errors"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/outlast/outlast/engine"
)

func firstItems() func(lo, hi int) int { return func(lo, _ int) int { return lo } }

func TestFoldMergesInOrder(t *testing.T) {
	want := 0
	err := Fold(t.Context(), 1000, 7, firstItems, func(lo int) {
		if lo != want {
			t.Errorf("merged block at %d, want %d", lo, want)
		}
		want += 7
	})
	if err != nil || want != 1001 {
		t.Fatalf("stopped at %d: %v", want, err)
	}
}

func TestEachVisitsEveryItemOnceAndIsPaced(t *testing.T) {
	var paced atomic.Int64
	visits := make([]int, 103)
	err := Each(engine.WithPacer(t.Context(), func() { paced.Add(1) }), len(visits), 10, func() func(lo, hi int) {
		return func(lo, hi int) {
			for i := lo; i < hi; i++ {
				visits[i]++
			}
		}
	})
	if err != nil || paced.Load() < 11 {
		t.Fatalf("paced %d times: %v", paced.Load(), err)
	}
	for i, n := range visits {
		if n != 1 {
			t.Errorf("item %d visited %d times", i, n)
		}
	}
}

func TestFoldStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	merged := 0
	err := Fold(ctx, 1<<30, 1, firstItems, func(int) { merged++; cancel() })
	if !errors.Is(err, context.Canceled) || merged > 1000 {
		t.Fatalf("merged %d blocks: %v", merged, err)
	}
}

func TestPanicBecomesAnError(t *testing.T) {
	err := Fold(t.Context(), 100, 1, func() func(lo, hi int) int {
		return func(lo, _ int) int { return 1 / (lo - 5) }
	}, func(int) {})
	if err == nil || !strings.Contains(err.Error(), "divide by zero") {
		t.Fatalf("got %v", err)
	}
}
