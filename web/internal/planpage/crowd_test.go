package planpage

import (
	"context"
	"reflect"
	"runtime"
	"strconv"
	"strings"
	"testing"
	"time"
	"weak"

	"github.com/outlast/outlast/components"
	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/web/internal/household"
	"github.com/outlast/outlast/web/internal/view"
	"github.com/outlast/outlast/web/internal/work"
)

const poolBytes = 200 << 20

// room is the page on a pool of its own, with a small plan.
type room struct {
	page
	pool   *work.Pool
	values form.Values
}

func newRoom(t *testing.T, pathBytes int64) room {
	t.Helper()
	library, err := data.NewLibrary()
	if err != nil {
		t.Fatal(err)
	}
	r := room{pool: work.NewPool(poolBytes)}
	r.planner = household.New(view.Env{Library: library, Work: r.pool, MostPaths: 10_000, PathBytes: pathBytes, Now: time.Now})
	if r.values, err = r.planner.Form().Parse(form.ParseQuery("age=80&rate=8&annuity=20&paths=600")); err != nil {
		t.Fatal(err)
	}
	return r
}

// crowd fills the slots of a priority and starts a line, until the function that it returns is called.
func (r room) crowd(t *testing.T, priority work.Priority) (disperse func()) {
	over, disperse := context.WithCancel(t.Context())
	for i := range runtime.GOMAXPROCS(0) + 8 {
		go func() {
			_, _ = work.Do(t.Context(), r.pool, work.Job[work.Sized[int]]{
				Key: strconv.Itoa(i), Priority: priority,
				Run: func(context.Context, func(work.Sized[int])) (work.Sized[int], error) {
					<-over.Done()
					return work.Sized[int]{}, nil
				},
			}, nil)
		}()
	}
	for !r.pool.Crowded(priority) {
		runtime.Gosched()
	}
	return disperse
}

// forget makes the pool drop its largest and stalest results.
func (r room) forget(bytes int64) {
	work.Keep(r.pool, "filler", work.Sized[int]{Size: poolBytes - r.pool.Counts().Bytes + bytes})
}

func (r room) ask(t *testing.T, draft func(components.Answer)) components.Answer {
	t.Helper()
	answer, err := r.answer(view.Hurry(t.Context()), r.values, draft)
	if err != nil {
		t.Fatal(err)
	}
	return answer
}

func TestACrowdMakesTheFirstAnswerRougherAndTheLastNoDifferent(t *testing.T) {
	alone := newRoom(t, 0).ask(t, func(components.Answer) {})

	crowded := newRoom(t, poolBytes/2)
	disperse := crowded.crowd(t, work.Normal)
	var drafts []components.Answer
	settled := crowded.ask(t, func(draft components.Answer) {
		drafts = append(drafts, draft)
		disperse()
	})
	if first := drafts[0]; !first.Rough || !strings.Contains(first.Pending, "rough first look, from 64 futures") {
		t.Errorf("the first answer says %q", first.Pending)
	}
	if settled.Rough || settled.Headline != alone.Headline || !reflect.DeepEqual(settled.Lines, alone.Lines) || !reflect.DeepEqual(settled.Cards, alone.Cards) {
		t.Errorf("it settles on %v, and alone on %v", settled.Cards, alone.Cards)
	}
}

func TestAMoveThatWouldStandInLineGetsAFirstLookUnlessItIsKnown(t *testing.T) {
	r := newRoom(t, 0)
	r.ask(t, func(components.Answer) {})
	disperse := r.crowd(t, work.Quick)
	defer disperse()
	r.ask(t, func(components.Answer) { t.Error("a known answer came as a draft") })

	r.values, _ = r.values.With(household.Rate, "9.5")
	var drafts []components.Answer
	settled := r.ask(t, func(draft components.Answer) {
		drafts = append(drafts, draft)
		disperse()
	})
	if len(drafts) != 1 || !drafts[0].Rough || settled.Rough || drafts[0].Headline != settled.Headline {
		t.Errorf("%d drafts settle on %q", len(drafts), settled.Headline)
	}
}

func TestAfterWorkingAheadEitherSliderMovesWithNoSimulation(t *testing.T) {
	const typical = "age=80&savings=300000&social_security_paid=2000&monthly=3500&paths=300"
	for _, query := range []string{typical, typical + "&span=fit&partner_age=78"} {
		r := newRoom(t, 0)
		inputs := r.planner.Form()
		start, err := inputs.Parse(form.ParseQuery(query))
		if err != nil {
			t.Fatal(err)
		}
		r.values = start
		r.ask(t, func(components.Answer) {})
		if err := r.planner.WorkAhead(t.Context(), start); err != nil {
			t.Fatal(err)
		}
		study, _ := r.planner.Study(t.Context(), start, nil)
		for move, want := range map[string]int64{"withdrawal=7": 0, "withdrawal=9": 0, "annuity=100": 0, "annuity=0": 0, "withdrawal=7&annuity=60": 1} {
			moved, _ := inputs.Change(start, form.ParseQuery(move))
			before := r.pool.Counts().Started
			_, _ = r.planner.Outcome(t.Context(), study, moved)
			_, _ = r.planner.Suggest(t.Context(), study, moved)
			if started := r.pool.Counts().Started - before; started != want {
				t.Errorf("%s, then %s, started %d jobs", query, move, started)
			}
		}
	}
}

func TestAPageThatWaitsForOtherOutlooksLetsItsBookGo(t *testing.T) {
	r := newRoom(t, 0)
	study, err := r.planner.Study(t.Context(), r.values, nil)
	if err != nil {
		t.Fatal(err)
	}
	book, waited := weak.Make(study.Book), false
	r.ask(t, func(components.Answer) {
		r.forget(poolBytes)
		if runtime.GC(); book.Value() != nil {
			t.Error("the book is still held")
		}
		waited = true
	})
	if !waited {
		t.Error("the page never waited")
	}
}

func TestAMoveAfterTheBookIsGoneTakesItsHeadlineFromTheMap(t *testing.T) {
	r := newRoom(t, 0)
	r.ask(t, func(components.Answer) {})
	r.forget(1 << 20)
	r.values, _ = r.values.With(household.Rate, "9.5")
	var first components.Answer
	settled := r.ask(t, func(draft components.Answer) {
		if first.Headline == "" {
			first = draft
		}
	})
	if !first.Rough || first.Headline != settled.Headline || !reflect.DeepEqual(first.Figures[0].Chart.Table(), settled.Figures[0].Chart.Table()) {
		t.Errorf("%q, rough %t, settles on %q", first.Headline, first.Rough, settled.Headline)
	}
}
