package load

import (
	"context"
	"io"
	"math/rand/v2"
	"net/http"
	"net/url"
	"runtime/pprof"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/outlast/outlast/web/internal/webtest"
)

// plainPlan has the default inputs, whose map is the usual one.
const plainPlan = "/go/1"

func TestDroppedStreamsLeakNoGoroutines(t *testing.T) {
	site := webtest.Start(t)
	room := Room{Clients: 4, Moves: 3, Every: 20 * time.Millisecond, Change: func(inputs url.Values, random *rand.Rand) {
		NewEconomy(inputs, random)
		inputs.Set("economy", "cascade")
	}}
	if report := room.Play(t.Context(), site.URL, plainPlan); len(report.Answered)+len(report.Refused) != 12 {
		t.Fatalf("%+v", report)
	}
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(50 * time.Millisecond) {
		var stacks strings.Builder
		_ = pprof.Lookup("goroutine").WriteTo(&stacks, 1)
		if text := stacks.String(); !strings.Contains(text, "outlast/web.") && !strings.Contains(text, "/work.") && !strings.Contains(text, "/engine/") {
			return
		}
		if time.Now().After(deadline) {
			t.Fatalf("still running:\n%s", &stacks)
		}
	}
}

// BenchmarkRoom sets 200 clients, each moving a slider once a second for a
// minute, against a lone one. Each has a new server: one that has already shown
// the presenter the plan, or else one that has done nothing yet.
func BenchmarkRoom(b *testing.B) {
	program := webtest.Build(b)
	for _, start := range []string{"presented", "cold"} {
		play := func(clients int) (Report, float64) {
			server := program.Launch()
			defer server.Kill()
			if start == "presented" {
				server.Get(plainPlan)
			}
			return Room{Clients: clients, Moves: 60, Every: time.Second, Change: MoveSlider}.Play(b.Context(), server.URL, plainPlan), server.PeakMB()
		}
		b.Run(start, func(b *testing.B) {
			for b.Loop() {
				alone, _ := play(1)
				room, peak := play(200)
				b.ReportMetric(Percentile(alone.Answered, 95), "lone-p95-ms")
				b.ReportMetric(Percentile(room.Answered, 50), "room-p50-ms")
				b.ReportMetric(Percentile(room.Answered, 95), "room-p95-ms")
				b.ReportMetric(Percentile(room.Answered, 95)/Percentile(alone.Answered, 95), "room/lone")
				b.ReportMetric(float64(len(room.Errors)+len(room.Refused)), "errors")
				b.ReportMetric(peak, "peak-MB")
			}
		})
	}
}

// BenchmarkBesideASolve sets a slider's moves while someone else has /timing
// solve one plan after another against the same moves on an idle server.
func BenchmarkBesideASolve(b *testing.B) {
	program := webtest.Build(b)
	play := func(other func(ctx context.Context, site string)) []time.Duration {
		server := program.Launch()
		defer server.Kill()
		server.Get(plainPlan)
		var others sync.WaitGroup
		defer others.Wait()
		ctx, cancel := context.WithCancel(b.Context())
		defer cancel()
		others.Go(func() { other(ctx, server.URL) })
		return Room{Clients: 1, Moves: 100, Every: 100 * time.Millisecond, Change: MoveSlider}.Play(ctx, server.URL, plainPlan).Answered
	}
	solve := func(ctx context.Context, site string) {
		c := client{site: site, http: http.DefaultClient}
		for seed := 2; ctx.Err() == nil; seed++ {
			err := c.fetch(ctx, http.MethodGet, "/timing?seed="+strconv.Itoa(seed), "", "Accept", "*/*")
			if err != nil && ctx.Err() == nil {
				b.Errorf("solving: %v", err)
				return
			}
		}
	}
	for b.Loop() {
		idle, beside := play(func(context.Context, string) {}), play(solve)
		b.ReportMetric(Percentile(idle, 95), "idle-p95-ms")
		b.ReportMetric(Percentile(beside, 50)/Percentile(idle, 50), "beside/idle-p50")
		b.ReportMetric(Percentile(beside, 95)/Percentile(idle, 95), "beside/idle-p95")
	}
}

// BenchmarkOverload has 200 clients each ask for a new economy every second.
func BenchmarkOverload(b *testing.B) {
	program := webtest.Build(b)
	for b.Loop() {
		server := program.Launch("--memory", "256MB")
		room := Room{Clients: 200, Moves: 20, Every: time.Second, Change: NewEconomy}.Play(b.Context(), server.URL, plainPlan)
		b.ReportMetric(float64(len(room.Answered)), "answered")
		b.ReportMetric(float64(len(room.Refused)), "refused")
		b.ReportMetric(Percentile(room.Refused, 95), "refusal-p95-ms")
		b.ReportMetric(float64(len(room.Errors)), "errors")
		b.ReportMetric(server.PeakMB()/256, "peak/bound")
	}
}

// BenchmarkTour visits every page under every economy.
func BenchmarkTour(b *testing.B) {
	program := webtest.Build(b)
	for b.Loop() {
		server := program.Launch()
		for _, economy := range []string{"cascade", "history", "bootstrap", "normal", "macro", "supa"} {
			for _, page := range []string{"/", "/economy", "/models", "/saving", "/timing", "/funding"} {
				server.Get(page + "?economy=" + economy)
			}
		}
		server.Get("/?paths=100000")
		b.ReportMetric(server.PeakMB(), "peak-MB")
	}
}

// BenchmarkMillion sets the command line's time and memory at many paths against a tenth as many.
func BenchmarkMillion(b *testing.B) {
	program := webtest.Build(b)
	measure := func(args string) (seconds, peak float64) {
		command := program.Command(strings.Fields(args)...)
		command.Stdout = io.Discard
		start, done := time.Now(), make(chan error)
		if err := command.Start(); err != nil {
			b.Fatal(err)
		}
		go func() { done <- command.Wait() }()
		for {
			select {
			case err := <-done:
				if err != nil {
					b.Fatal(err)
				}
				return time.Since(start).Seconds(), peak
			case <-time.After(10 * time.Millisecond):
				peak = max(peak, webtest.PeakMB(command.Process.Pid))
			}
		}
	}
	for name, args := range map[string]string{"run": "run outcome preset=paper", "scenarios": "scenarios years=2"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				tenthTime, tenthPeak := measure(args + " paths=100000")
				seconds, peak := measure(args + " paths=1000000")
				b.ReportMetric(seconds/tenthTime, "time/tenth")
				b.ReportMetric(peak/tenthPeak, "memory/tenth")
				b.ReportMetric(peak, "peak-MB")
			}
		})
	}
}
