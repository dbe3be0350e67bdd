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

// crowd fills the pool's slots and starts a line, until the function that it returns is called.
func (r room) crowd(t *testing.T) (disperse func()) {
	over, disperse := context.WithCancel(t.Context())
	for i := range runtime.GOMAXPROCS(0) + 8 {
		go func() {
			_, _ = work.Do(t.Context(), r.pool, work.Job[work.Sized[int]]{
				Key: strconv.Itoa(i), Priority: work.Normal,
				Run: func(context.Context, func(work.Sized[int])) (work.Sized[int], error) {
					<-over.Done()
					return work.Sized[int]{}, nil
				},
			}, nil)
		}()
	}
	for !r.planner.Crowded() {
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
	disperse := crowded.crowd(t)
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
