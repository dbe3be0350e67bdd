package work_test

import (
	"context"
	"errors"
	"testing"

	"github.com/outlast/outlast/web/internal/work"
)

func TestHeldMemoryCountsAgainstThePool(t *testing.T) {
	pool := work.NewPool(100)
	impatient, cancel := context.WithCancel(t.Context())
	cancel()
	err := pool.Hold(t.Context(), 40, func() error {
		return pool.Hold(t.Context(), 1000, func() error {
			if held := pool.Counts().Bytes; held != 90 {
				t.Errorf("%d bytes are held, want 40 and half of the pool", held)
			}
			return pool.Hold(impatient, 20, func() error { return nil })
		})
	})
	if !errors.Is(err, work.ErrBusy) || pool.Counts().Bytes != 0 {
		t.Errorf("a full pool gave %v, and still holds %d bytes", err, pool.Counts().Bytes)
	}
}
