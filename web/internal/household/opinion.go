package household

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/retire"
	"github.com/outlast/outlast/web/internal/markets"
	"github.com/outlast/outlast/web/internal/work"
)

// Opinion is the question of how a plan fares under one model, and perhaps one
// stress. Its slow answers are worked out in the background.
type Opinion struct {
	planner Planner
	values  form.Values
	stress  Stress
	columns Columns
	// inputs spells out what the plan's futures depend on.
	inputs string
}

// Opinion asks about the plan under a model. Its figures are those of the first
// page with that model chosen. Its Grid has the given columns.
func (p Planner) Opinion(v form.Values, columns Columns, model markets.Model, stress Stress) Opinion {
	v = model.Under(v)
	p.visiting = !p.env.Work.Crowded(work.Background) // unless a line of households is visiting too
	return Opinion{p, v, stress, columns, v.Only(p.studied...).Query()}
}

// study is the first page's study of the same plan, if the pool still has it.
func (o Opinion) study() (Study, bool) {
	if o.stress.ID != "" {
		return Study{}, false
	}
	return work.Peek[Study](o.planner.env.Work, studyKey(o.inputs))
}

// Grid is the chance of failure wherever the two sliders can go. It is a
// thousandth of the size of a Study, so many can be kept.
type Grid struct {
	// Surface has the map's rates and shares. If the plan's own were typed, and
	// fall between them, it has those too.
	Surface
}

// Bytes implements work.Result.
func (g Grid) Bytes() int64 { return Map{Columns: Columns{Rates: g.Rates}, Rows: g.Shares}.Bytes() }

// At is the chance of failure at a rate and a share that the grid has, in percent.
func (g Grid) At(rate, share float64) float64 {
	return g.Failure[slices.Index(g.Shares, share)][slices.Index(g.Rates, rate)]
}

func (o Opinion) gridAxes() (rates, shares []float64, key string) {
	rates, shares = slices.Clone(o.columns.Rates), Shares(o.values)
	key = fmt.Sprintf("grid under %q at %s", o.stress.ID, o.columns.key())
	include := func(axis []float64, f form.Field) []float64 {
		at, found := slices.BinarySearch(axis, o.values.Number(f))
		if found {
			return axis
		}
		key += " with " + o.values.Only(f).Query()
		return slices.Insert(axis, at, o.values.Number(f))
	}
	rates, shares = include(rates, Rate), include(shares, Annuity)
	return rates, shares, key + "?" + o.inputs
}

// HasGrid reports whether Grid would answer at once.
func (o Opinion) HasGrid() bool {
	_, _, key := o.gridAxes()
	_, ok := work.Peek[Grid](o.planner.env.Work, key)
	return ok
}

// Grid runs the plan through its futures, and keeps only the chances of failure.
func (o Opinion) Grid(ctx context.Context) (Grid, error) {
	rates, shares, key := o.gridAxes()
	return work.Do(ctx, o.planner.env.Work, work.Job[Grid]{
		Key: key, Priority: work.Background, Bytes: retire.SurfaceBytes(len(rates)*len(shares), retire.Failure),
		Run: func(ctx context.Context, _ func(Grid)) (Grid, error) {
			book, err := o.book(ctx)
			if err != nil {
				return Grid{}, err
			}
			hash := sha256.Sum256([]byte(key))
			failure, err := book.Surface(ctx, Fractions(rates), Fractions(shares), retire.Failure)
			return Grid{Surface{Rates: rates, Shares: shares, Failure: failure, Version: hex.EncodeToString(hash[:8])}}, err
		},
	}, nil)
}

// book is the study's, or else one that keeps nothing.
func (o Opinion) book(ctx context.Context) (*retire.Book, error) {
	if study, ok := o.study(); ok {
		return study.Book, nil
	}
	sample, plan, err := o.setting(ctx)
	if err != nil {
		return nil, err
	}
	return retire.Stream(sample, plan)
}

func (o Opinion) setting(ctx context.Context) (economy.Sample, retire.Plan, error) {
	sample, err := o.planner.sample(ctx, o.values)
	if err != nil {
		return sample, retire.Plan{}, err
	}
	if o.stress.economy != nil {
		sample.Generator = o.stress.economy(sample.Generator)
	}
	plan, err := o.planner.Plan(o.values, sample.Generator.Traits().Today)
	return sample, o.stress.apply(plan), err
}

type verdictResult = work.Sized[retire.Verdict]

func (o Opinion) verdictKey() string {
	return "verdict?" + o.values.Only(Rate, Annuity, Risk).Query() + " of " + o.inputs
}

// HasVerdict reports whether Verdict would answer without simulating anything.
func (o Opinion) HasVerdict() bool {
	_, known := work.Peek[verdictResult](o.planner.env.Work, o.verdictKey())
	study, kept := o.study()
	return known || kept && study.priority() == work.Quick
}

// Verdict gives the plan's safe spending too, leaving any stress aside. That
// takes a whole Study, which stays in the pool for the next move of a slider.
func (o Opinion) Verdict(ctx context.Context) (retire.Verdict, error) {
	o.stress = Stress{}
	job := work.Job[verdictResult]{Key: o.verdictKey(), Priority: work.Background}
	study, kept := o.study()
	if kept && study.priority() == work.Quick {
		job.Priority = work.Quick
	}
	if !kept {
		sample, plan, err := o.setting(ctx)
		if err != nil {
			return retire.Verdict{}, err
		}
		job.Bytes = int64(retire.EstimateBytes(sample, plan))
	}
	job.Run = func(ctx context.Context, _ func(verdictResult)) (result verdictResult, err error) {
		if !kept {
			if study, err = o.planner.Study(ctx, o.values, nil); err != nil {
				return result, err
			}
		}
		result.Value, err = study.Book.Verdict(ctx, Question(o.values))
		return result, err
	}
	result, err := work.Do(ctx, o.planner.env.Work, job, nil)
	return result.Value, err
}
