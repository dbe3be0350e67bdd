// Package planpage is the first page: will this money outlast this household?
package planpage

import (
	"context"
	"fmt"

	"github.com/outlast/outlast/components"
	"github.com/outlast/outlast/components/charts"
	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/engine/retire"
	"github.com/outlast/outlast/web/internal/household"
	"github.com/outlast/outlast/web/internal/view"
)

type page struct{ planner household.Planner }

// New makes the page.
func New(env view.Env) view.Page {
	p := page{household.New(env)}
	return view.Page{
		Name: household.Family, Family: household.Family, Label: "Plan", Title: "Will my money outlast me?",
		Form: p.planner.Form(), Answer: p.answer,
		Views: []view.View{
			view.JSON("outcome", "The chance that a plan fails, and what it leaves.", p.outcome),
			view.JSON("surface", "The chance of failure at every spending rate and annuity share.", p.surface),
		},
	}
}

// findings is all that the page is written from.
type findings struct {
	values  form.Values
	study   household.Study
	outcome retire.Outcome
	surface household.Surface
}

func (p page) answer(ctx context.Context, v form.Values, draft func(components.Answer)) (components.Answer, error) {
	study, err := p.planner.Study(ctx, v, func(rough household.Study) {
		if answer, err := p.write(ctx, rough, v); err == nil {
			answer.Rough, answer.Progress = true, float64(rough.Paths)/float64(rough.Wanted)
			answer.Pending = fmt.Sprintf("A first look. Working through all %s futures…", units.Plain.Group(float64(rough.Wanted)))
			draft(answer)
		}
	})
	if err != nil {
		return components.Answer{}, err
	}
	return p.write(ctx, study, v)
}

func (p page) write(ctx context.Context, study household.Study, v form.Values) (components.Answer, error) {
	f := findings{values: v, study: study}
	var err error
	if f.outcome, err = p.planner.Outcome(ctx, study, v); err != nil {
		return components.Answer{}, err
	}
	if f.surface, err = p.planner.Surface(ctx, study, v); err != nil {
		return components.Answer{}, err
	}
	assumptions, warnings := p.planner.Markets.Assumptions(v)
	return components.Answer{
		Headline: f.headline(),
		Lines:    []string{f.spending()},
		Notes:    []string{assumptions + " Amounts are in " + f.money() + "."},
		Warnings: warnings,
		Cards:    []components.Card{f.safeCard(), f.bestShareCard(), f.ruinCard(), f.heirsCard()},
		Figures:  []charts.Figure{f.heatmap(), f.wealth(), f.states(), f.success(), f.heirs()},
		Fill:     f.fill(),
	}, nil
}
