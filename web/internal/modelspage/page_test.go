package modelspage_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/web/internal/webtest"
)

type verdict struct {
	Economy   string
	US        bool
	Failure   float64
	FailureSE *float64 `json:"failure_se"`
	SafeRate  float64  `json:"safe_rate"`
}

type modelsView struct {
	Models   []verdict
	Range    struct{ Lowest, Highest float64 }
	LeastBad struct{ Annuity, Failure float64 } `json:"least_bad"`
	Stresses []struct {
		Stress  string
		Failure float64
	}
}

func TestEachModelAgreesWithTheFirstPage(t *testing.T) {
	// Two servers, so that neither reads the other's results.
	models, first := webtest.Start(t), webtest.Start(t)
	for _, plan := range []string{
		"rate=4.87&annuity=33",
		"preset=couple&care_chance=30&annuity_start=80",
		"rule=guardrails&rate=6",
	} {
		plan += "&paths=100"
		var economies []string
		for _, m := range webtest.View[modelsView](models, "models", plan).Models {
			economies = append(economies, m.Economy)
			want := webtest.View[verdict](first, "outcome", plan+"&economy="+m.Economy)
			if m.Failure != want.Failure || m.SafeRate != want.SafeRate || (m.FailureSE == nil) != (m.Economy == "history") {
				t.Errorf("%s: %+v, but the first page has %+v", plan, m, want)
			}
		}
		if want := []string{"cascade", "history", "bootstrap", "normal", "macro", "supa"}; !slices.Equal(economies, want) {
			t.Errorf("economies = %v, want %v", economies, want)
		}
	}
}

func TestThePageShowsTheViewsRange(t *testing.T) {
	site := webtest.Start(t)
	for _, plan := range []string{"rate=5", "rate=4.87&annuity=33", "rate=6&economy=supa", "rate=5&economy=normal&match=supa", "rate=23.1&age=90"} {
		plan += "&paths=200"
		page := site.Page("/models?" + plan)
		own := webtest.View[verdict](site, "outcome", plan).Failure
		view := webtest.View[modelsView](site, "models", plan)
		want := units.InHundred(1-view.Range.Highest) + " to " + units.InHundred(1-view.Range.Lowest)
		if line := page.Find("#headline").Text(); !strings.Contains(line, want) || own < view.Range.Lowest || own > view.Range.Highest {
			t.Errorf("%s: %q, want a range %s that holds %g", plan, line, want, own)
		}
	}
}

func TestNoShareHasABetterWorstCase(t *testing.T) {
	site, plan := webtest.Start(t), "rate=4.5&paths=200"
	view := webtest.View[modelsView](site, "models", plan)
	least, at := math.Inf(1), 0
	for share := 0; share <= 100; share += 5 {
		worst := 0.0
		for _, m := range view.Models {
			if m.US {
				worst = max(worst, webtest.View[verdict](site, "outcome", fmt.Sprint(plan, "&annuity=", share, "&economy=", m.Economy)).Failure)
			}
		}
		if worst < least {
			least, at = worst, share
		}
	}
	if view.LeastBad.Annuity != float64(at)/100 || view.LeastBad.Failure != least {
		t.Errorf("least bad = %+v, but trying every share finds %d%% and %g", view.LeastBad, at, least)
	}
}

func TestEveryStressHurtsOnEveryEconomy(t *testing.T) {
	site, plan := webtest.Start(t), "rate=7&social_security=1500&paths=200"
	for _, m := range webtest.View[modelsView](site, "models", plan).Models {
		stresses := webtest.View[modelsView](site, "models", plan+"&economy="+m.Economy).Stresses
		for _, s := range stresses {
			if s.Failure <= m.Failure {
				t.Errorf("%s under %s fails %g, against %g as planned", s.Stress, m.Economy, s.Failure, m.Failure)
			}
		}
		if len(stresses) != 5 {
			t.Errorf("%s has %d stresses", m.Economy, len(stresses))
		}
	}
}

func TestALongerLifeIsAPlanToALaterAge(t *testing.T) {
	site := webtest.Start(t)
	stresses := webtest.View[modelsView](site, "models", "until=90&paths=200").Stresses
	if got, want := stresses[3], webtest.View[verdict](site, "outcome", "until=95&paths=200").Failure; got.Stress != "longevity" || got.Failure != want {
		t.Errorf("%+v, want %g", got, want)
	}
}

func TestAnswersStreamOnceAndThenSlidersNeedNoStream(t *testing.T) {
	for path, waiting := range map[string]string{"/": "If it is poorer, …", "/models": "Trying your plan"} {
		site := webtest.Start(t)
		update := func(query string) string { return site.Get(path+"?paths=200&"+query, "HX-Request", "true").Body }
		first := update("rate=4")
		address, ok := site.Parse(first).Find("#state").Attr("data-stream")
		if !ok || !strings.Contains(first, waiting) {
			t.Fatalf("%s did not answer ahead of the other models", path)
		}
		stream := site.Get("/" + address).Body
		drafts, done, _ := strings.Cut(stream, "event: done")
		if done == "" || strings.Contains(done, "…") {
			t.Errorf("%s: the stream did not finish the answer", path)
		}
		if path == "/models" && strings.Count(drafts, "Cascade: …") >= strings.Count(drafts, "Normal: …") {
			t.Error("the models did not fill in one by one")
		}
		for _, move := range []string{"rate=7.3", "annuity=85", "rate=2&annuity=0"} {
			if body := update(move); strings.Contains(body, "data-stream") || strings.Contains(body, "…") {
				t.Errorf("%s: %s had to wait", path, move)
			}
		}
	}
}

func TestExtremePlansHaveAnswers(t *testing.T) {
	site := webtest.Start(t)
	for _, plan := range []string{
		"rate=0&paths=1", "rate=100&annuity=100&paths=2", "age=100&paths=20", "age=50&until=120&last_start=1928&paths=20",
		"curve=0;0;0;0;0;0;0;0;0&match=cascade&paths=20", "curve=20;20;20;20;20;20;20;20;20&match=macro&block=30&paths=20",
	} {
		if text := site.Page("/models?" + plan).Find("#results").Text(); strings.Contains(text, "NaN") || strings.Contains(text, "…") {
			t.Errorf("%s: the page has a gap", plan)
		}
		webtest.View[modelsView](site, "models", plan)
	}
	if refusal := site.Refusal("models", "match=normal"); refusal.Field != "match" {
		t.Errorf("matching normal to itself: %+v", refusal)
	}
}
