package fundingpage

import (
	"context"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/engine/fund"
)

// fundingView is the JSON of the funding view. Its fields are a promise.
type fundingView struct {
	costView
	Paths       int            `json:"paths"`
	Liabilities fund.Liability `json:"liabilities"`
	// Contributions runs from year 1, which starts today.
	Contributions []yearView `json:"contributions"`
	// FundedRatio runs from year 0, today, until the horizon or the last benefit.
	FundedRatio []fundedView `json:"funded_ratio"`
	Models      []modelView  `json:"models"`
}

// costView is the present value of contributions: to the horizon, and for five and ten years.
type costView struct {
	Horizon fund.Distribution `json:"contributions_pv"`
	Five    fund.Distribution `json:"contributions_pv_5"`
	Ten     fund.Distribution `json:"contributions_pv_10"`
}

type yearView struct {
	Year int `json:"year"`
	fund.Distribution
}

type fundedView struct {
	yearView
	// FullyFunded is the chance that the ratio is at least 1.
	FullyFunded float64 `json:"fully_funded"`
}

type modelView struct {
	Economy string `json:"economy"`
	costView
	Contributions []yearView `json:"contributions"`
}

func (p page) view(ctx context.Context, v form.Values) (fundingView, error) {
	f, err := p.find(ctx, v, func(findings, bool) {})
	if err != nil {
		return fundingView{}, err
	}
	view := fundingView{costView: f.costs(f.Result), Paths: f.Paths, Liabilities: f.Today, Contributions: f.byYear(f.Result)}
	for year, ratio := range f.funded() {
		view.FundedRatio = append(view.FundedRatio, fundedView{yearView{year, ratio}, f.FullyFunded[year]})
	}
	for _, m := range f.models {
		view.Models = append(view.Models, modelView{m.id, f.costs(m.Result), f.byYear(m.Result)})
	}
	return view, nil
}

func (f findings) costs(r fund.Result) costView {
	return costView{Horizon: r.Cost[f.years-1], Five: r.Cost[4], Ten: r.Cost[9]}
}

func (f findings) byYear(r fund.Result) (years []yearView) {
	for k, contribution := range r.Contributions[:f.years] {
		years = append(years, yearView{k + 1, contribution})
	}
	return years
}

// funded is the funded ratio up to the horizon.
func (f findings) funded() []fund.Distribution { return f.Funded[:min(len(f.Funded), f.years+1)] }
