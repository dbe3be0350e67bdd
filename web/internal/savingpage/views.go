package savingpage

import (
	"context"
	"math"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/engine/save"
)

// savingView is the JSON of the saving view. Its fields are a promise.
type savingView struct {
	Pension save.Distribution `json:"pension"`
	LumpSum save.Distribution `json:"lump_sum"`
	// Replacement is null where pay is only contributions.
	Replacement *save.Distribution `json:"replacement"`
	Balance     save.Distribution  `json:"balance"`
	// Exact is null unless the balance's moments have a closed form.
	Exact *exactMoments `json:"exact"`
	// AnnuityPrice is that of 1 a month, and null if none is bought.
	AnnuityPrice *save.Distribution `json:"annuity_price"`
	// Target is null if no pension is wanted.
	Target  *targetView `json:"target"`
	Failure float64     `json:"failure"`
	// FailureSE is null for history, whose cohorts overlap.
	FailureSE *float64   `json:"failure_se"`
	Years     []yearView `json:"years"`
}

type targetView struct {
	Reached float64 `json:"reached"`
	// Contribution is null if no share of pay would do, however large.
	Contribution *float64 `json:"contribution"`
}

type yearView struct {
	Age     int               `json:"age"`
	Balance save.Distribution `json:"balance"`
}

func (p page) savingView(ctx context.Context, v form.Values) (savingView, error) {
	f, err := p.find(ctx, v, func(findings) {})
	if err != nil {
		return savingView{}, err
	}
	view := savingView{
		Pension: f.Pension, LumpSum: f.LumpSum, Replacement: f.Replacement, Balance: f.Balance,
		Exact: f.exact(), Failure: f.Failure,
	}
	if f.plan.Annuity.Share > 0 {
		view.AnnuityPrice = &f.Price
	}
	if f.plan.Target.Pension > 0 {
		view.Target = &targetView{Reached: f.Reached}
		if !math.IsInf(f.Needed, 1) {
			view.Target.Contribution = &f.Needed
		}
	}
	if f.sample.Generator.Traits().Cohorts == 0 {
		view.FailureSE = &f.StandardError
	}
	for y, balance := range f.Years {
		view.Years = append(view.Years, yearView{v.Int(age) + y, balance})
	}
	return view, nil
}

// balancesView is the JSON of the balances view. Its fields are a promise.
type balancesView struct {
	Models []rival `json:"models"`
}

func (p page) balancesView(ctx context.Context, v form.Values) (balancesView, error) {
	plan, err := p.plan(v)
	if err != nil {
		return balancesView{}, err
	}
	rivals, err := p.compare(ctx, v, plan, func(int) {})
	return balancesView{rivals}, err
}
