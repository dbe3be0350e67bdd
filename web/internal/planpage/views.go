package planpage

import (
	"context"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/engine/retire"
)

// outcomeView is the JSON of the outcome view. Its fields are a promise.
type outcomeView struct {
	Failure float64 `json:"failure"`
	// FailureSE is null for history, whose cohorts overlap.
	FailureSE   *float64           `json:"failure_se"`
	Annuity     annuityView        `json:"annuity"`
	Bequest     retire.Percentiles `json:"bequest"`
	SafeRate    float64            `json:"safe_rate"`
	BestAnnuity float64            `json:"best_annuity"`
	// Ruin is null if failure is too rare to describe.
	Ruin  *ruinView  `json:"ruin"`
	Years []yearView `json:"years"`
}

type annuityView struct {
	Price   float64 `json:"price"`
	Monthly float64 `json:"monthly"`
}

type ruinView struct {
	Age    retire.Percentiles `json:"age"`
	Income retire.Percentiles `json:"income"`
}

type yearView struct {
	Age    int                `json:"age"`
	Funded float64            `json:"funded"`
	Short  float64            `json:"short"`
	Dead   float64            `json:"dead"`
	Wealth retire.Percentiles `json:"wealth"`
}

func (p page) outcome(ctx context.Context, v form.Values) (outcomeView, error) {
	study, err := p.planner.Study(ctx, v, nil)
	if err != nil {
		return outcomeView{}, err
	}
	o, err := p.planner.Outcome(ctx, study, v)
	view := outcomeView{
		Failure: o.Failure, Annuity: annuityView{study.Plan.Annuity.Price, o.AnnuityMonthly},
		Bequest: o.Bequest, SafeRate: o.SafeRate, BestAnnuity: o.BestShare,
	}
	if o.Cohorts == 0 {
		view.FailureSE = &o.StandardError
	}
	if o.Ruin.Seen {
		view.Ruin = &ruinView{o.Ruin.Age, o.Ruin.Income}
	}
	for _, y := range o.Years {
		view.Years = append(view.Years, yearView{y.Age, y.Funded, y.Short, y.Dead, y.Wealth})
	}
	return view, err
}

// surfaceView is the JSON of the surface view. Its fields are a promise.
type surfaceView struct {
	Rates   []float64   `json:"rates"`
	Annuity []float64   `json:"annuity"`
	Failure [][]float64 `json:"failure"`
}

func (p page) surface(ctx context.Context, v form.Values) (surfaceView, error) {
	study, err := p.planner.Study(ctx, v, nil)
	if err != nil {
		return surfaceView{}, err
	}
	s, err := p.planner.Surface(ctx, study, v)
	return surfaceView{s.Rates, s.Shares, s.Failure}, err
}
