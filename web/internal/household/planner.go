package household

import (
	"cmp"
	"context"
	"fmt"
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
func (s Study) Bytes() int64 { return int64(s.Book.Bytes()) + planBytes }

// planBytes is about what a study holds beside its book.
const planBytes = 32 << 10

// Rough reports whether the study is only a first look.
func (s Study) Rough() bool { return s.Paths < s.Wanted }

// WithoutBook is the study to hold while waiting in line. A book is a thousand times the
// size of its answers, and the pool cannot free one that a waiting page still has.
func (s Study) WithoutBook() Study { return s.with(nil) }

func (s Study) with(book *retire.Book) Study {
	s.Book = book
	return s
}

// A first look takes roughPaths futures or, while other households wait in line, fewestPaths.
const roughPaths, fewestPaths = 256, 64

func studyKey(inputs string) string { return "study?" + inputs }

// Study simulates the plan's futures. If that will take a while, it first passes a
// FirstLook to watch, if that is not nil.
func (p Planner) Study(ctx context.Context, v form.Values, watch func(Study)) (Study, error) {
	inputs := v.Only(p.studied...).Query()
	if study, ok := work.Peek[Study](p.env.Work, studyKey(inputs)); ok {
		return study, nil
	}
	if watch != nil {
		var look Study
		if err := p.FirstLook(ctx, v, func(_ context.Context, s Study) error { look = s; return nil }); err != nil {
			return Study{}, err
		}
		if look.Rough() {
			watch(look)
		}
	}
	return p.study(ctx, v, inputs, v.Int(markets.Paths))
}

// FirstLook calls use with a study of the first few futures, unless the whole Study is small, or is at
// hand with no line to ask it. It waits behind no job. Others wait for use, so that must be brief.
func (p Planner) FirstLook(ctx context.Context, v form.Values, use func(context.Context, Study) error) error {
	inputs := v.Only(p.studied...).Query()
	if study, ok := work.Peek[Study](p.env.Work, studyKey(inputs)); ok && (!p.env.Work.Crowded(work.Quick) || p.hasOutcome(study, v)) {
		return nil
	}
	if prepared, err := p.prepare(ctx, v, inputs); err != nil || prepared.Wanted <= 2*roughPaths {
		return err
	}
	return p.env.Work.Turn(ctx, func(ctx context.Context) error {
		paths := roughPaths
		if p.Crowded() || p.env.Work.Crowded(work.First) {
			paths = fewestPaths
		}
		look, err := p.study(ctx, v, inputs, paths)
		if err != nil {
			return err
		}
		return use(ctx, look)
	})
}

// Crowded reports whether households are waiting in line, so that each should ask for less.
func (p Planner) Crowded() bool {
	return p.env.Work.Crowded(work.Normal) || p.env.Work.Crowded(work.Background)
}

// study simulates the first so many futures.
func (p Planner) study(ctx context.Context, v form.Values, inputs string, paths int) (Study, error) {
	if err := ctx.Err(); err != nil {
		return Study{}, err
	}
	prepared, err := p.prepare(ctx, v, inputs)
	if err != nil {
		return Study{}, err
	}
	study, job := prepared.Study, work.Job[Study]{Priority: work.Normal, Bytes: prepared.bookBytes}
	study.Sample.Paths = min(paths, study.Sample.Paths)
	if study.Paths = study.Sample.Size(); study.Rough() {
		study.key = fmt.Sprintf("first %d of %s", study.Paths, study.key)
		job = work.Job[Study]{Priority: work.Quick}
	}
	job.Key, job.Run = study.key, func(ctx context.Context, _ func(Study)) (Study, error) {
		book, err := retire.NewBook(ctx, study.Sample, study.Plan)
		return study.with(book), err
	}
	return work.Do(ctx, p.env.Work, job, nil)
}

// preparation is a study that has yet to meet its futures. It outlasts the books made from it.
type preparation struct {
	Study
	bookBytes int64
}

// Bytes implements work.Result.
func (preparation) Bytes() int64 { return planBytes }

func (p Planner) prepare(ctx context.Context, v form.Values, inputs string) (preparation, error) {
	key := fmt.Sprintf("preparation, visiting %t?%s", p.visiting, inputs)
	if known, ok := work.Peek[preparation](p.env.Work, key); ok {
		return known, nil
	}
	sample, err := p.sample(ctx, v)
	if err != nil {
		return preparation{}, err
	}
	today := sample.Generator.Traits().Today
	plan, planErr := p.Plan(v, today)
	lives, livesErr := p.Lives(v)
	price, priceErr := p.ModelledPrice(v, today)
	if err := cmp.Or(planErr, livesErr, priceErr); err != nil {
		return preparation{}, err
	}
	return work.Keep(p.env.Work, key, preparation{Study{
		Plan: plan, Sample: sample, Lives: lives, ModelledPrice: price, LadderPrice: p.LongestLadder(v),
		Wanted: sample.Size(), key: studyKey(inputs),
	}, int64(retire.EstimateBytes(sample, plan))}), nil
}

// sample is the futures that the inputs name, which households share.
func (p Planner) sample(ctx context.Context, v form.Values) (economy.Sample, error) {
	return p.Markets.Shared(ctx, v, !p.visiting)
}

// book is the study's own, or else the one that the pool has for it, or else one that keeps nothing.
func (p Planner) book(study Study) (*retire.Book, error) {
	if study.Book != nil {
		return study.Book, nil
	}
	if kept, ok := work.Peek[Study](p.env.Work, study.key); ok {
		return kept.Book, nil
	}
	return retire.Stream(study.Sample, study.Plan)
}

// Outcome answers the two sliders from a study.
func (p Planner) Outcome(ctx context.Context, study Study, v form.Values) (retire.Outcome, error) {
	type result = work.Sized[retire.Outcome]
	outcome, err := work.Do(ctx, p.env.Work, work.Job[result]{
		Key: outcomeKey(study, v), Priority: study.priority(),
		Run: func(ctx context.Context, _ func(result)) (result, error) {
			outcome, err := study.Book.Outcome(ctx, Question(v))
			return result{Value: outcome, Size: int64((256 + 8*len(study.Plan.Incomes)) * (2 + len(outcome.Years)))}, err
		},
	}, nil)
	return outcome.Value, err
}

func outcomeKey(study Study, v form.Values) string {
	return "outcome?" + v.Only(Rate, Annuity, Risk, Money).Query() + " of " + study.key
}

func (p Planner) hasOutcome(study Study, v form.Values) bool {
	_, known := work.Peek[work.Sized[retire.Outcome]](p.env.Work, outcomeKey(study, v))
	return known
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
