package household

import (
	"cmp"
	"context"
	"math"
	"net/url"
	"slices"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/web/internal/work"
)

// WorkAhead leaves in the pool the Outcome and Suggestion for each stop of either slider, the
// nearest first. It does nothing unless the plan's Study is at hand and quick to ask.
func (p Planner) WorkAhead(ctx context.Context, v form.Values) error {
	study, kept := work.Peek[Study](p.env.Work, studyKey(v.Only(p.studied...).Query()))
	if !kept || study.priority() != work.Quick {
		return nil
	}
	columns, err := p.Columns(ctx, v)
	if err != nil {
		return err
	}
	moves := slices.Concat(movesOf(v, Withdrawal, cmp.Or(columns.Slider, Withdrawal.Slider)), movesOf(v, Annuity, Annuity.Slider))
	slices.SortStableFunc(moves, func(a, b move) int { return cmp.Compare(a.steps, b.steps) })
	inputs := p.Form()
	for _, m := range moves {
		moved, err := inputs.Change(v, m.change)
		if err != nil { // a stop that this plan may not use
			continue
		}
		if _, err = p.Outcome(ctx, study, moved); err == nil {
			_, err = p.Suggest(ctx, study, moved)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// A move takes a slider some steps from where it is.
type move struct {
	change url.Values
	steps  float64
}

func movesOf(v form.Values, f form.Field, slider form.Slider) (moves []move) {
	for i := range int(math.Round((slider.Max-slider.Min)/slider.Step)) + 1 {
		stop := slider.Min + float64(i)*slider.Step
		moves = append(moves, move{url.Values{f.Name: {units.Decimal(stop, 2)}}, math.Abs(stop-v.Number(f)) / slider.Step})
	}
	return moves
}
