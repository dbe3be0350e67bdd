// Package planpage is the first page: will this money outlast this household?
package planpage

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/outlast/outlast/components"
	"github.com/outlast/outlast/components/charts"
	"github.com/outlast/outlast/components/form"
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
		Form: p.planner.Form(), Answer: p.answer, Ahead: p.planner.WorkAhead, Opening: household.Opening(),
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
	// today is the outcome in today's money, which is what the map is in.
	today retire.Outcome
	shown household.Map
	// cohorts is empty unless the economy is history.
	cohorts   []cohort
	elsewhere elsewhere
	suggested household.Suggestion
	inflated  inflated

	// economy and realYields say what the futures and a ladder's price rest on.
	economy, realYields string
	warnings            []string
}

func (p page) answer(ctx context.Context, v form.Values, draft func(components.Answer)) (components.Answer, error) {
	if view.Hurried(ctx) {
		if err := p.firstLook(ctx, v, draft); err != nil {
			return components.Answer{}, err
		}
	}
	study, err := p.planner.Study(ctx, v, nil)
	if err != nil {
		return components.Answer{}, err
	}
	return p.write(ctx, study, v, draft)
}

// firstLook passes on a draft from a few futures, if all of them would take a while.
func (p page) firstLook(ctx context.Context, v form.Values, draft func(components.Answer)) error {
	var answer components.Answer
	err := p.planner.FirstLook(ctx, v, func(ctx context.Context, look household.Study) (err error) {
		answer, err = p.write(ctx, look, v, func(components.Answer) {})
		answer.Rough, answer.Progress = true, float64(look.Paths)/float64(look.Wanted)
		answer.Pending = fmt.Sprintf("A rough first look, from %s futures. Working through all %s…", count(look.Paths), count(look.Wanted))
		return err
	})
	if err == nil && answer.Rough {
		draft(answer)
	}
	return err
}

// write answers from a study. While a slow map is refined, it passes on drafts.
func (p page) write(ctx context.Context, study household.Study, v form.Values, draft func(components.Answer)) (components.Answer, error) {
	f := findings{values: v, study: study.WithoutBook(), realYields: p.planner.Markets.RealCurveLine(v)}
	f.economy, f.warnings = p.planner.Markets.Assumptions(v)
	f.elsewhere.outlooks = p.planner.Markets.OtherOutlooks(v)
	var err error
	if f.outcome, err = p.planner.Outcome(ctx, study, v); err != nil {
		return components.Answer{}, err
	}
	if f.suggested, err = p.planner.Suggest(ctx, study, v); err != nil {
		return components.Answer{}, err
	}
	if f.today = f.outcome; f.mapsMoney() {
		today, _ := v.With(household.Money, "today") // which is one of its choices
		if f.today, err = p.planner.Outcome(ctx, study, today); err != nil {
			return components.Answer{}, err
		}
	}
	if f.cohorts, err = p.cohorts(study, v); err != nil {
		return components.Answer{}, err
	}
	f.shown, err = p.planner.Map(ctx, study, v, func(coarse household.Map) {
		f.shown = coarse
		answer := f.answer()
		answer.Progress = float64(coarse.Paths) / float64(f.study.Paths)
		answer.Pending = fmt.Sprintf("The map rests on %s of the %s futures so far…", count(coarse.Paths), count(f.study.Paths))
		draft(answer)
	})
	if err != nil {
		return components.Answer{}, err
	}
	f.sharpen()
	return p.withOtherOutlooks(ctx, f, draft)
}

// sharpen takes a first look's headline from its map, if that is left from more futures.
func (f *findings) sharpen() {
	v := f.values
	if f.shown.Paths <= f.study.Paths || v.Text(household.Measure) != household.Measure.Default || v.Text(household.Axis) != household.Annuity.Name {
		return
	}
	if failure, ok := f.shown.At(v.Number(household.Rate), v.Number(household.Annuity)); ok {
		f.outcome.Failure, f.today.Failure = failure, failure
	}
}

func (f findings) answer() components.Answer {
	figures := []charts.Figure{f.heatmap(), f.wealth(), f.states()}
	if f.flexible() {
		figures = append(figures, f.spendingFan())
	}
	figures = append(figures, f.sources(), f.longevity(), f.cuts(), f.heirs())
	return f.withCohorts(f.withTaxes(components.Answer{
		Headline:    f.headline(),
		Lines:       []string{strings.TrimSpace(f.elsewhere.line() + " " + f.remark())},
		Warnings:    slices.Concat(f.cautions(), f.warnings),
		Cards:       f.cards(),
		Figures:     figures,
		Sections:    []components.Section{f.beforeBuying()},
		Assumptions: f.assumptions(),
		Captions:    map[string]string{household.Withdrawal.Name: f.aboutTheRate(), household.Annuity.Name: f.purchase()},
		Sliders:     f.shown.Sliders(),
		Fill:        household.Fill(f.values),
		Busy:        f.elsewhere.busy,
	}))
}
