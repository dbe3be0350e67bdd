package work

import (
	"context"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

func TestALullRunsOnlyTheLastTaskAndEndsAtTheNextOffer(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var lull Lull
		var started, ended atomic.Int64
		offer := func(wait time.Duration, wantStarted, wantEnded int64) {
			t.Helper()
			lull.Offer(t.Context(), func(ctx context.Context) {
				started.Add(1)
				<-ctx.Done()
				ended.Add(1)
			})
			if time.Sleep(wait); started.Load() != wantStarted || ended.Load() != wantEnded {
				t.Errorf("%d tasks have started and %d ended, want %d and %d", started.Load(), ended.Load(), wantStarted, wantEnded)
			}
		}
		for range 20 {
			offer(shortestLull/2, 0, 0)
		}
		offer(2*shortestLull, 1, 0)
		offer(shortestLull/2, 1, 1)
		offer(2*longestLull, 2, 2)
	})
}
