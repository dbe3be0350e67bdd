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

// roughPaths is how many futures a first look takes.
const roughPaths = 256

func studyKey(inputs string) string { return "study?" + inputs }

// Study simulates the plan's futures. On the way it passes a study of the
// first few to watch, if that is not nil.
func (p Planner) Study(ctx context.Context, v form.Values, watch func(Study)) (Study, error) {
	key := studyKey(v.Only(p.studied...).Query())
	if study, ok := work.Peek[Study](p.env.Work, key); ok {
		return study, nil
	}
	sample, err := p.Markets.Sample(ctx, v)
	if err != nil {
		return Study{}, err
	}
	today := sample.Generator.Traits().Today
	plan, planErr := p.Plan(v, today)
	lives, livesErr := p.Lives(v)
	price, priceErr := p.ModelledPrice(v, today)
	if err := cmp.Or(planErr, livesErr, priceErr); err != nil {
		return Study{}, err
	}
	run := func(ctx context.Context, paths int, key string) (Study, error) {
		part := sample
		part.Paths = paths
		book, err := retire.NewBook(ctx, part, plan)
		return Study{
			Plan: plan, Book: book, Sample: part, Lives: lives, ModelledPrice: price, LadderPrice: p.LongestLadder(v),
			Paths: part.Size(), Wanted: sample.Size(), key: key,
		}, err
	}
	return work.Do(ctx, p.env.Work, work.Job[Study]{
		Key: key, Priority: work.Normal, Bytes: int64(retire.EstimateBytes(sample, plan)),
		Run: func(ctx context.Context, report func(Study)) (Study, error) {
			if sample.Size() > 2*roughPaths {
				rough, err := run(ctx, roughPaths, "rough "+key)
				if err != nil {
					return Study{}, err
				}
				report(rough)
			}
			return run(ctx, sample.Paths, key)
		},
	}, watch)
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
