package timingpage_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/outlast/outlast/web"
	"github.com/outlast/outlast/web/internal/browser"
	"github.com/outlast/outlast/web/internal/webtest"
)

func TestASolveShowsProgressAndGivesWayToAChange(t *testing.T) {
	site := webtest.StartWith(t, web.Config{Metrics: true})
	tab := browser.Open(t, site.URL, "/timing?paths=200&age=80")
	browser.Eval[bool](tab, `window.finished = [], document.addEventListener('outlast-answered', () => {
		const { stream, query } = document.getElementById('state').dataset;
		if (!stream) finished.push(new URLSearchParams(query).get('paths'));
	}), true`)

	tab.Type("#input-paths", "50000")
	tab.Until(`document.querySelector('#state progress')?.value > 0 && document.getElementById('pending').textContent.includes('first look')`)

	tab.Type("#input-paths", "300")
	tab.UntilInput("paths", "300")
	if finished := browser.Eval[[]string](tab, `finished`); slices.Contains(finished, "50000") {
		t.Errorf("the superseded solve was shown: answers came for %v futures", finished)
	}
	if got, want := tab.Text("#headline"), site.Page("/timing?paths=300&age=80").Find("#headline").Text(); got != want {
		t.Errorf("the headline is %q, want %q", got, want)
	}
	if tested := tab.Text("#section-strategies"); !strings.Contains(tested, "tested on 300 others") {
		t.Errorf("the answer is not the last one asked for: %q", tested)
	}

	for start := time.Now(); !strings.Contains(site.Get("/metrics").Body, "outlast_jobs_in_flight 0"); time.Sleep(20 * time.Millisecond) {
		if time.Since(start) > time.Minute {
			t.Fatal("the superseded solve is still running")
		}
	}
	tab.Type("#input-paths", "50000")
	tab.Until(`document.querySelector('#state progress')`) // it was stopped, so there is no answer to remember
}
