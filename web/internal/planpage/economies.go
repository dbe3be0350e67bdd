package planpage

import (
	"context"
	"errors"
	"slices"

	"github.com/outlast/outlast/components"
	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/web/internal/household"
	"github.com/outlast/outlast/web/internal/markets"
	"github.com/outlast/outlast/web/internal/work"
)

// elsewhere is how the plan fares under all the US models.
type elsewhere struct {
	// grids is empty until every model has answered.
	grids []household.Grid
	// busy is whether the server had no room for the work.
	busy bool
}

// withOtherModels finishes an answer. If the other models have yet to be run,
// the rest of the answer goes ahead as a draft.
func (p page) withOtherModels(ctx context.Context, f findings, draft func(components.Answer)) (components.Answer, error) {
	if f.study.Paths < f.study.Wanted { // a first look
		return f.answer(), nil
	}
	var err error
	f.elsewhere, err = p.askElsewhere(ctx, f.values, f.shown.Columns, func() {
		answer := f.answer()
		answer.Pending, answer.Progress = "Trying the other models of the economy…", 0.5
		draft(answer)
	})
	return f.answer(), err
}

// askElsewhere runs the plan under each model. If that will take a while, it
// first calls waiting.
func (p page) askElsewhere(ctx context.Context, v form.Values, columns household.Columns, waiting func()) (elsewhere, error) {
	var opinions []household.Opinion
	for _, model := range markets.Compared(v) {
		opinions = append(opinions, p.planner.Opinion(v, columns, model, household.Stress{}))
	}
	if slices.ContainsFunc(opinions, func(o household.Opinion) bool { return !o.HasGrid() }) {
		waiting()
	}
	var e elsewhere
	for _, opinion := range opinions {
		grid, err := opinion.Grid(ctx)
		if errors.Is(err, work.ErrBusy) { // which is no reason to spoil the main answer
			return elsewhere{busy: true}, nil
		}
		if err != nil {
			return elsewhere{}, err
		}
		e.grids = append(e.grids, grid)
	}
	return e, nil
}

// rangeLine follows the headline. Until its figures are known it has all its
// other words, so that nothing moves when they come.
func (f findings) rangeLine() string {
	line := "Across the US models of the economy, the answer "
	if !markets.Chosen(f.values).InUS(f.values) {
		line = "Across this model and the US ones, the answer "
	}
	switch {
	case f.elsewhere.busy:
		return "The server is too busy to try the other models of the economy."
	case f.elsewhere.grids == nil:
		return line + "ranges from … to …"
	}
	least, most := f.outcome.Failure, f.outcome.Failure
	for _, grid := range f.elsewhere.grids {
		failure := grid.At(f.values.Number(household.Rate), f.values.Number(household.Annuity))
		least, most = min(least, failure), max(most, failure)
	}
	low, high := units.InHundred(1-most), units.InHundred(1-least)
	if low == high {
		return line + "is always " + low + "."
	}
	return line + "ranges from " + low + " to " + high + "."
}
