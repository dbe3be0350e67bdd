package retire

import (
	"slices"
	"testing"

	"github.com/outlast/outlast/engine/household"
	"github.com/outlast/outlast/engine/internal/check"
)

// plainSuggestion applies the rule to every share's safe rate.
func plainSuggestion(safe []float64, within func(step int) bool) (step int, kind string) {
	if within(0) {
		return 0, "none"
	}
	for step := range safe {
		if within(step) {
			return step, "enough"
		}
	}
	if slices.Max(safe) < 1.0025*safe[0] {
		return 0, "not enough"
	}
	return slices.IndexFunc(safe, func(r float64) bool { return r >= safe[0]+0.8*(slices.Max(safe)-safe[0]) }), "not enough"
}

func TestSuggestionAgreesWithAskingAboutEveryShare(t *testing.T) {
	flexible, taxed := withRule(caseStudy(), Guardrails, 0, true), caseStudy()
	taxed.Year, taxed.Taxes = 2026, household.Taxes{Law: law(), Traditional: [2]float64{600_000}}
	kinds := map[string]int{}
	for name, plan := range map[string]Plan{"single": caseStudy(), "couple": couple(), "flexible": flexible, "taxed": taxed} {
		book, other := check.Must(NewBook(t.Context(), paperSample(150), plan)), check.Must(NewBook(t.Context(), paperSample(150), plan))
		ask := func(rate float64, step int) Outcome {
			return check.Must(other.Outcome(t.Context(), Question{Choice: Choice{rate, shareAt(step)}, Risk: 0.1}))
		}
		var safe []float64
		for step := range 11 {
			safe = append(safe, ask(0.5, step).SafeRate)
		}
		for _, rate := range []float64{0.8 * safe[0], (safe[0] + slices.Max(safe)) / 2, 1.3 * slices.Max(safe)} {
			want, kind := plainSuggestion(safe, func(step int) bool { return ask(rate, step).Failure <= 0.1 })
			kinds[kind]++
			got, o := check.Must(book.Suggest(t.Context(), Question{Choice: Choice{Rate: rate}, Risk: 0.1}, 0.5)), ask(rate, want)
			if got.Share != shareAt(want) || got.Enough != (kind != "not enough") || !got.Enough && (got.SafeRate != safe[want] || got.Gain != safe[want]-safe[0]) {
				t.Errorf("%s at %.4f: got %+v, want %s at step %d, with safe rates %.4f", name, rate, got, kind, want, safe)
			}
			if want > 0 && (got.Failure != o.Failure || got.HeirsCost != o.HeirsCost || got.Premium != o.AnnuityPremium || got.Cash != 1e6-o.AnnuityPremium) {
				t.Errorf("%s at %.4f: got %+v, but the outcome has %g, %g and %g", name, rate, got, o.Failure, o.HeirsCost, o.AnnuityPremium)
			}
		}
	}
	if len(kinds) < 3 {
		t.Errorf("the cases were only %v", kinds)
	}
}

func TestSuggestionKeepsToItsLimits(t *testing.T) {
	suggest := func(rate, most, heirs, ladder float64) Suggestion {
		plan := caseStudy()
		plan.Heirs, plan.Ladder = heirs, household.Ladder{Share: ladder, Years: 10}
		book := check.Must(NewBook(t.Context(), paperSample(300), plan))
		return check.Must(book.Suggest(t.Context(), Question{Choice: Choice{Rate: rate}, Risk: 0.05}, most))
	}
	free := suggest(0.07, 1, 0, 0)
	for name, c := range map[string]struct {
		got   Suggestion
		most  float64
		limit Limit
	}{
		"a year's spending":     {free, 0.9, ByReserve},
		"a cap between steps":   {suggest(0.07, 0.33, 0, 0), 0.3, ByCap},
		"a cap of nothing":      {suggest(0.07, 0, 0, 0), 0, ByCap},
		"a ladder":              {suggest(0.07, 0.5, 0, 0.6), 0.3, ByReserve},
		"a large sum to leave":  {suggest(0.07, 1, 800_000, 0), 0.1, ByHeirs},
		"all of it to be left":  {suggest(0.07, 1, 1e6, 0), 0, ByHeirs},
		"spending it in a year": {suggest(1, 1, 0, 0), 0, ByReserve},
	} {
		if c.got.Most != c.most || c.got.Limit != c.limit || c.got.Share > c.most || c.got != free && c.got.Share >= free.Share {
			t.Errorf("%s: got %+v, want at most %g by limit %d, and less than %g", name, c.got, c.most, c.limit, free.Share)
		}
	}
}

func TestSuggestionLeavesTheHeirsTheirSumInTheMedian(t *testing.T) {
	plan := caseStudy()
	plan.Portfolio.Bonds = 1
	ask := func(book *Book, c Choice) Outcome {
		return check.Must(book.Outcome(t.Context(), Question{Choice: c, Risk: 0.05}))
	}
	book, q := check.Must(NewBook(t.Context(), paperSample(300), plan)), Question{Choice: Choice{Rate: 0.07}, Risk: 0.05}
	free := check.Must(book.Suggest(t.Context(), q, 0.5))
	plan.Heirs = 1.02 * ask(book, Choice{free.SafeRate, free.Share}).Bequest.P50
	book = check.Must(NewBook(t.Context(), paperSample(300), plan))
	got := check.Must(book.Suggest(t.Context(), q, 0.5))
	if left := ask(book, Choice{got.SafeRate, got.Share}).Bequest.P50; got.Share >= free.Share || got.Limit != ByHeirs || left < plan.Heirs {
		t.Errorf("to leave %.0f: got %+v, which leaves %.0f; with no sum the share is %g", plan.Heirs, got, left, free.Share)
	}
}

func TestAGainThatRestsOnAFewFuturesIsNoneToSuggest(t *testing.T) {
	for paths, suggests := range map[int]bool{8: false, 1000: true} {
		book := check.Must(NewBook(t.Context(), paperSample(paths), caseStudy()))
		safe := func(share float64) float64 {
			return check.Must(book.Verdict(t.Context(), Question{Choice: Choice{0.09, share}, Risk: 0.05})).SafeRate
		}
		got := check.Must(book.Suggest(t.Context(), Question{Choice: Choice{Rate: 0.09}, Risk: 0.05}, 0.5))
		if safe(0.5) < (1+LeastGain)*safe(0) || (got.Share > 0) != suggests || (got.Gain > 0) != suggests {
			t.Errorf("on %d futures, half in an annuity takes the safe rate from %g to %g; got %+v", paths, safe(0), safe(0.5), got)
		}
	}
}

// BenchmarkSuggestion gives what it adds to a move of the spending slider, where no share is enough.
func BenchmarkSuggestion(b *testing.B) {
	plan := caseStudy()
	plan.Portfolio.Bonds = 1
	book, q := check.Must(NewBook(b.Context(), paperSample(benchPaths), plan)), Question{Choice: Choice{0.07, 0.25}, Risk: 0.05}
	best := race(b,
		func() { q.Rate += 1e-5; check.Must(book.Outcome(b.Context(), q)) },
		func() { check.Must(book.Suggest(b.Context(), q, 0.5)) })
	b.ReportMetric(best[1]/best[0], "suggestion/outcome")
}
