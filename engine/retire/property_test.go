package retire

import (
	"encoding/json"
	"flag"
	"math"
	"os"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/outlast/outlast/engine/internal/check"
)

// TestMain makes the property tests repeatable, unless a flag says otherwise.
func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1")
	_ = flag.Set("rapid.nofailfile", "true")
	if flag.Parse(); testing.Short() {
		_ = flag.Set("rapid.checks", "40")
	}
	os.Exit(m.Run())
}

func TestAnyFixedPlanEqualsThePlainRecursion(t *testing.T) {
	paths := firstPaths(4)
	rapid.Check(t, func(t *rapid.T) {
		plan, c := anyPlan(t), anyChoice(t)
		book := check.Must(Stream(paths.sample(), plan))
		failed, weights := 0, fineWeights()
		for i, path := range paths.paths {
			var endings [fineStrata]ending
			story := book.model.story(book.futures.dice, i)
			book.model.endings(endings[:], &story, weights[:], fineTotal)
			for k, e := range endings {
				l := plainLife{Plan: plan, fate: fateOf(story, e), path: path}
				if l.live(c, c.Rate, nil); l.failed {
					failed += weights[k]
				}
			}
		}
		want := float64(failed) / float64(len(paths.paths)*fineTotal)
		if got := check.Must(book.Verdict(t.Context(), Question{Choice: c})).Failure; got != want {
			t.Fatalf("failure is %v, but %v by the recursion", got, want)
		}
	})
}

func TestAnyLedgerLeavesThePlainBequest(t *testing.T) {
	paths := firstPaths(4)
	rapid.Check(t, func(t *rapid.T) {
		plan, c := anyPlan(t), anyChoice(t)
		book := check.Must(Stream(paths.sample(), plan))
		scribe, policy := newScribe(book.futures, withLedger, book.model), book.model.policy(c)
		for i, path := range paths.paths {
			scribe.write(i, i+1)
			var steps steps
			draft := &scribe.drafts[0]
			policy.walk(&steps, draft.ledger(0).entries)
			for k, d := range draft.ledger(0).deaths {
				l := plainLife{Plan: plan, fate: fateOf(draft.story, draft.coarse[k]), path: path}
				l.live(c, c.Rate, nil)
				if l.madeGood {
					continue // a ledger nets each year's flows, as the manual says
				}
				tolerance := 1e-4 * (plan.Savings + l.bequest)
				if got := plan.Savings * float64(steps[d.after].wealth()); math.Abs(got-l.bequest) > tolerance {
					t.Fatalf("the bequest is %.0f, but %.0f by the recursion", got, l.bequest)
				}
			}
		}
	})
}

func TestHeadlineEqualsItsCell(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		book := check.Must(NewBook(t.Context(), firstPaths(30).sample(), anyRule(t, anyPlan(t))))
		rates, shares := span(0, 15, 1), append(span(0, 100, 25), 0.37)
		r, s := rapid.IntRange(0, len(rates)-1).Draw(t, "rate"), rapid.IntRange(0, len(shares)-1).Draw(t, "share")
		o := check.Must(book.Outcome(t.Context(), Question{Choice: Choice{rates[r], shares[s]}, Risk: 0.1}))
		for measure, want := range []float64{o.Failure, o.Ruin.Years, o.Ruin.Depth, o.Bequest.P50, o.HeirsCost} {
			if got := check.Must(book.Surface(t.Context(), rates, shares, Measure(measure)))[s][r]; got != want {
				t.Fatalf("measure %d is %v in the surface and %v in the outcome", measure, got, want)
			}
		}
	})
}

func TestSafeRateAndBestShareAgreeWithTheSurface(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		plan, q := anyRule(t, anyPlan(t)), Question{Choice: anyChoice(t), Risk: percent(t, "risk", 50)}
		book := check.Must(NewBook(t.Context(), firstPaths(30).sample(), plan))
		v := check.Must(book.Verdict(t.Context(), q))

		byShare := slices.Concat(check.Must(book.Surface(t.Context(), []float64{q.Rate}, span(0, 100, 5), Failure))...)
		if best := slices.Min(byShare); v.BestFailure != best || v.BestShare != knot(slices.Index(byShare, best)) {
			t.Fatalf("the best share is %v, failing %v, of %v", v.BestShare, v.BestFailure, byShare)
		}
		resolution := (v.SafeRate + binOffset) / 1000
		failure := func(rate float64) float64 {
			return check.Must(book.Verdict(t.Context(), Question{Choice: Choice{min(rate, topRate), q.Share}})).Failure
		}
		if v.SafeRate > 0 && failure(v.SafeRate) > q.Risk || v.Failure <= q.Risk && v.SafeRate < q.Rate-resolution {
			t.Fatalf("the safe rate %v fails %v; the chosen rate fails %v", v.SafeRate, failure(v.SafeRate), v.Failure)
		}
		if plan.Spending.Rule == Fixed && v.SafeRate < topRate && failure(v.SafeRate+resolution) <= q.Risk {
			t.Fatalf("a rate above %v is safe too", v.SafeRate)
		}
	})
}

func TestFailureRisesWithSpendingAndFallsWithIncome(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		plan := anyPlan(t)
		richer := plan
		richer.Incomes = append(slices.Clone(plan.Incomes), anyIncome(t, len(plan.People)))
		richer.People = slices.Clone(plan.People)
		richer.People[0].SocialSecurity.Monthly += amount(t, "more", 1000)
		rows := check.Must(Sweep(t.Context(), firstPaths(30).sample(), []Plan{plan, richer}, span(1, 20, 0.1), anyChoice(t).Share, Failure))
		for i := range rows[0] {
			if !slices.IsSorted(rows[0]) || rows[1][i] > rows[0][i] {
				t.Fatalf("failure by rate is %v, and with more income %v", rows[0], rows[1])
			}
		}
	})
}

func TestScalingEveryAmountChangesNoProbability(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		plan, c, scale := anyRule(t, anyPlan(t)), anyChoice(t), rapid.SampledFrom([]float64{0.125, 3, 1000}).Draw(t, "scale")
		before := outcomeOf(firstPaths(10).sample(), plan, c)
		plan.Savings *= scale
		plan.Spending.Floor *= scale
		plan.Care.Yearly *= scale
		for i := range plan.People {
			plan.People[i].SocialSecurity.Monthly *= scale
		}
		for i := range plan.Incomes {
			plan.Incomes[i].Monthly *= scale
		}
		for i := range plan.Expenses {
			plan.Expenses[i].Amount *= scale
		}
		if after := outcomeOf(firstPaths(10).sample(), plan, c); after.Failure != before.Failure || after.BestShare != before.BestShare {
			t.Fatalf("%+v became %+v", before.Verdict, after.Verdict)
		}
	})
}

func TestAnyOutcomeIsFinite(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		plan := anyRule(t, anyPlan(t))
		plan.Savings = rapid.SampledFrom([]float64{1, 1e3, 1e6, 1e12}).Draw(t, "savings")
		q := Question{
			Choice: Choice{rapid.SampledFrom([]float64{0, 0.04, topRate}).Draw(t, "rate"), float64(rapid.IntRange(0, 1).Draw(t, "share"))},
			Risk:   percent(t, "risk", 100), FutureMoney: rapid.Bool().Draw(t, "future"),
		}
		o := check.Must(check.Must(Stream(firstPaths(rapid.IntRange(1, 3).Draw(t, "paths")).sample(), plan)).Outcome(t.Context(), q))
		if _, err := json.Marshal(o); err != nil { // which refuses NaN and infinity
			t.Fatal(err)
		}
		chances := []float64{o.Failure, o.BestFailure, o.SafeRate / topRate, o.Ruin.Depth}
		for _, year := range o.Years {
			chances = append(chances, year.Funded, year.Short, year.Dead)
		}
		if slices.Min(chances) < 0 || slices.Max(chances) > 1 || len(o.Years) == 0 {
			t.Fatalf("out of range: %+v", o)
		}
	})
}

func TestVectorAndPortableWalksAgree(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		book := check.Must(NewBook(t.Context(), firstPaths(8).sample(), anyRule(t, anyPlan(t))))
		crew := newCells(book.model, rapid.SliceOfN(rapid.Custom(anyChoice), lanes, lanes).Draw(t, "choices"), Failure).crews[0]
		for i := range book.pages[0].stories {
			var steps [2]crewSteps
			var h [2]hardships
			entries := book.pages[0].ledger(i).entries
			crew.walk(&steps[0], entries)
			crew.hardship(&h[0], &steps[0], entries)
			crew.walkEach(&steps[1], entries)
			crew.hardshipEach(&h[1], entries)
			if steps[0] != steps[1] || h[0] != h[1] {
				t.Fatalf("story %d differs: %v and %v", i, h[0], h[1])
			}
		}
	})
}

func TestResultsDependNeitherOnCoresNorOnWhatIsKept(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for rule := Fixed; rule <= VariablePercentage; rule++ {
		plan, q := couple(), Question{Choice: Choice{0.06, 0.3}, Risk: 0.1}
		plan.Spending.Rule, plan.Spending.FloorShare = rule, 0.7
		var outcomes []Outcome
		var surfaces []Surface
		for _, cores := range []int{1, 2, 5} {
			runtime.GOMAXPROCS(cores)
			book := check.Must(NewBook(t.Context(), paperSample(700), plan))
			book.pages = book.pages[:6-cores]
			outcomes = append(outcomes, check.Must(book.Outcome(t.Context(), q)))
			surfaces = append(surfaces, check.Must(book.Surface(t.Context(), span(2, 10, 1), span(0, 100, 50), Failure)))
		}
		if !reflect.DeepEqual(outcomes[:2], outcomes[1:]) || !reflect.DeepEqual(surfaces[:2], surfaces[1:]) {
			t.Errorf("rule %d gives different results", rule)
		}
	}
}

func TestWhatABookRecallsChangesNoAnswer(t *testing.T) {
	paths := firstPaths(4)
	rapid.Check(t, func(t *rapid.T) {
		plan := anyPlan(t)
		if rapid.Bool().Draw(t, "flexible") {
			plan = anyRule(t, plan)
		}
		used, choices := check.Must(Stream(paths.sample(), plan)), []Choice{anyChoice(t), anyChoice(t)}
		for range 6 {
			q := Question{
				Choice: Choice{rapid.SampledFrom(choices).Draw(t, "rate of").Rate, rapid.SampledFrom(choices).Draw(t, "share of").Share},
				Risk:   rapid.SampledFrom([]float64{0.05, 0.5}).Draw(t, "risk"), FutureMoney: rapid.Bool().Draw(t, "future"),
			}
			fresh := &Book{model: used.model, futures: used.futures}
			if got, want := check.Must(used.Outcome(t.Context(), q)), check.Must(fresh.Outcome(t.Context(), q)); !reflect.DeepEqual(got, want) {
				t.Fatalf("a used book gives %+v, and a fresh one %+v", got, want)
			}
		}
	})
}
