package household

import (
	"cmp"
	"context"
	"slices"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/life"
	"github.com/outlast/outlast/engine/retire"
	"github.com/outlast/outlast/web/internal/markets"
	"github.com/outlast/outlast/web/internal/view"
	"github.com/outlast/outlast/web/internal/work"
)

// Planner works plans out. Simulating the futures is slow and does not depend
// on the two sliders, so it is done once and kept as a Study.
type Planner struct {
	env     view.Env
	Markets markets.Markets
	// studied is the inputs that a Study depends on.
	studied []form.Field
	medians *medians
	// visiting says that its economy is not the plan's own, so its paths are not worth keeping.
	visiting bool
}

// New returns a planner that uses the server's library and pool.
func New(env view.Env) Planner {
	p := Planner{env: env, Markets: markets.New(env), medians: &medians{}}
	p.studied = slices.DeleteFunc(p.Form().Fields(), func(f form.Field) bool {
		return slices.ContainsFunc(sliders(), func(slider form.Field) bool { return slider.Name == f.Name })
	})
	return p
}

// sliders lists the inputs that can change without new futures: the two choices, and how they are judged and shown.
func sliders() []form.Field {
	return append([]form.Field{Rate, Monthly, Withdrawal, Annuity, Risk, MostAnnuity}, Display()...)
}

// Study is a plan that has been run through its futures.
type Study struct {
	Plan retire.Plan
	Book *retire.Book
	// Sample is the futures behind the book.
	Sample economy.Sample
	// Lives and ModelledPrice are those that the Planner gives.
	Lives         []life.Survival
	ModelledPrice float64
	// LadderPrice is the Planner's LongestLadder.
	LadderPrice float64
	// Paths is the number of futures behind the book, of the Wanted.
	Paths, Wanted int
	key           string
}

// Bytes implements work.Result.
func (s Study) Bytes() int64 { return int64(s.Book.Bytes()) + 32<<10 }

// Rough reports whether the study is only a first look.
func (s Study) Rough() bool { return s.Paths < s.Wanted }

// WithoutBook is the study to hold while waiting in line. A book is a thousand times the
// size of its answers, and the pool cannot free one that a waiting page still has.
func (s Study) WithoutBook() Study { return s.with(nil) }

func (s Study) with(book *retire.Book) Study {
	s.Book = book
	return s
}

// roughPaths is how many futures a first look takes.
const roughPaths = 256

func (p Planner) studyKey(v form.Values) string { return studyKey(v.Only(p.studied...).Query()) }

func studyKey(inputs string) string { return "study?" + inputs }

// Study simulates the plan's futures. If that has yet to be done, it first passes a
// study of the first few to watch, if that is not nil.
func (p Planner) Study(ctx context.Context, v form.Values, watch func(Study)) (Study, error) {
	if study, ok := work.Peek[Study](p.env.Work, p.studyKey(v)); ok {
		return study, nil
	}
	if watch != nil && v.Int(markets.Paths) > 2*roughPaths {
		look, err := p.firstLook(ctx, v)
		if err != nil {
			return Study{}, err
		}
		if !look.Rough() {
			return look, nil
		}
		watch(look)
	}
	return p.study(ctx, v, p.studyKey(v), v.Int(markets.Paths), work.Normal)
}

// firstLook is a study of the first few futures. It waits behind no slow work.
func (p Planner) firstLook(ctx context.Context, v form.Values) (Study, error) {
	return p.study(ctx, v, "rough "+p.studyKey(v), min(v.Int(markets.Paths), roughPaths), work.Quick)
}

func (p Planner) study(ctx context.Context, v form.Values, key string, paths int, priority work.Priority) (Study, error) {
	if study, ok := work.Peek[Study](p.env.Work, key); ok {
		return study, nil
	}
	if err := ctx.Err(); err != nil {
		return Study{}, err
	}
	sample, err := p.sample(ctx, v)
	if err != nil {
		return Study{}, err
	}
	study := Study{Sample: sample, LadderPrice: p.LongestLadder(v), Wanted: sample.Size(), key: key}
	study.Sample.Paths = paths
	study.Paths = study.Sample.Size()

	var planErr, livesErr, priceErr error
	today := sample.Generator.Traits().Today
	study.Plan, planErr = p.Plan(v, today)
	study.Lives, livesErr = p.Lives(v)
	study.ModelledPrice, priceErr = p.ModelledPrice(v, today)
	if err := cmp.Or(planErr, livesErr, priceErr); err != nil {
		return Study{}, err
	}
	job := work.Job[Study]{Key: key, Priority: priority, Run: func(ctx context.Context, _ func(Study)) (Study, error) {
		book, err := retire.NewBook(ctx, study.Sample, study.Plan)
		return study.with(book), err
	}}
	if priority != work.Quick { // of which there are too few at once to count
		job.Bytes = int64(retire.EstimateBytes(study.Sample, study.Plan))
	}
	return work.Do(ctx, p.env.Work, job, nil)
}

// sample is the futures that the inputs name, which households share.
func (p Planner) sample(ctx context.Context, v form.Values) (economy.Sample, error) {
	return p.Markets.Shared(ctx, v, !p.visiting)
}

// book is the one that the pool has for a study, or else the study's own, or else one that keeps nothing.
func (p Planner) book(study Study) (*retire.Book, error) {
	if kept, ok := work.Peek[Study](p.env.Work, study.key); ok {
		return kept.Book, nil
	}
	if study.Book != nil {
		return study.Book, nil
	}
	return retire.Stream(study.Sample, study.Plan)
}

// Outcome answers the two sliders from a study.
func (p Planner) Outcome(ctx context.Context, study Study, v form.Values) (retire.Outcome, error) {
	type result = work.Sized[retire.Outcome]
	outcome, err := work.Do(ctx, p.env.Work, work.Job[result]{
		Key: "outcome?" + v.Only(Rate, Annuity, Risk, Money).Query() + " of " + study.key, Priority: study.priority(),
		Run: func(ctx context.Context, _ func(result)) (result, error) {
			outcome, err := study.Book.Outcome(ctx, Question(v))
			return result{Value: outcome, Size: int64((256 + 8*len(study.Plan.Incomes)) * (2 + len(outcome.Years)))}, err
		},
	}, nil)
	return outcome.Value, err
}

// stages lists the numbers of futures at which a slow map is shown before it is done.
func (s Study) stages() []int {
	var stages []int
	for paths := roughPaths; 2*paths < s.Paths; paths *= 5 {
		stages = append(stages, paths)
	}
	return stages
}

// priority is that of a question to the study. A book keeps only so many
// futures, and simulates the rest again each time.
func (s Study) priority() work.Priority {
	if s.Paths > 20_000 {
		return work.Normal
	}
	return work.Quick
}
