package planpage

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/outlast/outlast/components"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/web/internal/household"
	"github.com/outlast/outlast/web/internal/markets"
	"github.com/outlast/outlast/web/internal/work"
)

// elsewhere is how the plan fares under the outlooks that are not in force.
type elsewhere struct {
	outlooks []markets.Alternative
	// failures is empty until every one of them has answered.
	failures []float64
	// busy is whether the server had no room for the work.
	busy bool
}

// withOtherOutlooks finishes an answer. If the other outlooks have yet to be run,
// the rest of the answer goes ahead as a draft.
func (p page) withOtherOutlooks(ctx context.Context, f findings, draft func(components.Answer)) (components.Answer, error) {
	if f.study.Rough() {
		return f.answer(), nil
	}
	columns := f.shown.Columns
	if !household.Linear(f.values) || p.planner.Crowded() && !p.tried(f.elsewhere.outlooks, columns) {
		columns = household.Columns{Rates: []float64{f.values.Number(household.Rate)}}
	}
	var err error
	waiting := func(pending string, progress float64) func() {
		return func() {
			answer := f.answer()
			answer.Pending, answer.Progress = pending, progress
			draft(answer)
		}
	}
	if f.elsewhere.failures, err = p.failuresUnder(ctx, f.elsewhere.outlooks, columns, waiting("Trying the other outlooks…", 0.5)); err == nil {
		f.inflated, err = p.underInflation(ctx, f, columns, waiting("Trying high inflation…", 0.8))
	}
	if errors.Is(err, work.ErrBusy) || errors.Is(err, context.DeadlineExceeded) { // which is no reason to spoil the main answer
		f.elsewhere.busy, err = true, nil
	}
	return f.answer(), err
}

// tried reports whether the pool has the columns under every outlook.
func (p page) tried(outlooks []markets.Alternative, columns household.Columns) bool {
	return !slices.ContainsFunc(outlooks, func(o markets.Alternative) bool { return !p.opinion(o, columns).HasGrid() })
}

func (p page) opinion(outlook markets.Alternative, columns household.Columns) household.Opinion {
	return p.planner.Opinion(outlook.Values, columns, markets.Chosen(outlook.Values), household.Stress{})
}

// failuresUnder runs the plan under each outlook. It keeps the given columns of each one's map, so
// that a move among them needs no more simulation. If that will take a while, it first calls waiting.
func (p page) failuresUnder(ctx context.Context, outlooks []markets.Alternative, columns household.Columns, waiting func()) ([]float64, error) {
	opinions := make([]household.Opinion, len(outlooks))
	for i, outlook := range outlooks {
		opinions[i] = p.opinion(outlook, columns)
	}
	if slices.ContainsFunc(opinions, func(o household.Opinion) bool { return !o.HasGrid() }) {
		waiting()
	}
	failures := make([]float64, len(outlooks))
	for i, outlook := range outlooks {
		grid, err := opinions[i].Grid(ctx)
		if err != nil {
			return nil, err
		}
		failures[i] = grid.At(outlook.Values.Number(household.Rate), outlook.Values.Number(household.Annuity))
	}
	return failures, nil
}

// line follows the headline. Until its figures are known it has all its other
// words, so that nothing moves when they come.
func (e elsewhere) line() string {
	switch {
	case e.busy:
		return "The server is too busy to try the other outlooks."
	case len(e.outlooks) == 0:
		return "This model is not of the US economy."
	case len(e.failures) > 0 && slices.Max(e.failures) < hardlyEver:
		return "Under the other outlooks, more than 99."
	}
	sentences := make([]string, len(e.outlooks))
	for i, outlook := range e.outlooks {
		count, stop := "…", ""
		if len(e.failures) > 0 {
			count, stop = units.InHundred(1-e.failures[i]), "."
		}
		if i == 0 { // a bare number would read as an age
			sentences[i] = outlook.Condition + ", " + count + " of 100."
		} else {
			sentences[i] = strings.Replace(outlook.Condition, "the future", "it", 1) + ", " + count + stop
		}
	}
	return strings.Join(sentences, " ")
}

// meanings gives each outlook's figures, after a space.
func (e elsewhere) meanings() string {
	var text strings.Builder
	for _, outlook := range e.outlooks {
		text.WriteString(" " + outlook.Condition + ", " + strings.ToLower(outlook.Meaning))
	}
	return text.String()
}
