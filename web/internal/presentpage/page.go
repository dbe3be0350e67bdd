// Package presentpage shows the other pages' charts one at a time, for a room.
package presentpage

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/a-h/templ"

	"github.com/outlast/outlast/components"
	"github.com/outlast/outlast/components/charts"
	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/web/internal/household"
	"github.com/outlast/outlast/web/internal/markets"
	"github.com/outlast/outlast/web/internal/view"
)

var (
	chart = form.Field{
		Name: "chart", Label: "Chart", Kind: form.Text, Most: 60, Default: "plan.surface",
		Help: "The chart on show: a page's name, then a full stop and the chart's name. A page's name alone is its first chart.",
	}
	title = form.Field{
		Name: "title", Label: "Title", Kind: form.Text, Most: 120,
		Help: "A heading of your own, above the answer.",
	}
)

type page struct {
	sources []view.Page
}

// New makes the presentation of the given pages. The first is the plan, whose
// inputs the others take.
func New(sources ...view.Page) view.Page {
	plan := sources[0]
	sliders := []form.Field{household.Withdrawal, household.Annuity}
	groups := form.Carried(append(slices.Clone(plan.Form.Groups), form.Group{Fields: []form.Field{chart, title}})...)
	for i, group := range groups {
		groups[i].Fields = slices.DeleteFunc(slices.Clone(group.Fields), func(f form.Field) bool {
			return f.Name == sliders[0].Name || f.Name == sliders[1].Name
		})
	}
	inputs := form.Form{Groups: append(groups, form.Group{Fields: sliders}), Presets: plan.Form.Presets}

	scripts := []string{"stage.js"}
	for _, source := range sources {
		scripts = append(scripts, source.Scripts...)
	}
	return view.Page{
		Name: "present", Path: "present", Label: "Present", Title: "Presentation", Family: plan.Family,
		Tool: true, Shell: components.Stage(exampleTalk(inputs)), Scripts: scripts, Form: inputs, Answer: page{sources}.answer,
	}
}

func (p page) answer(ctx context.Context, v form.Values, draft func(components.Answer)) (components.Answer, error) {
	name, id, _ := strings.Cut(v.Text(chart), ".")
	at := slices.IndexFunc(p.sources, func(source view.Page) bool { return source.Name == name })
	if at < 0 {
		return components.Answer{}, noSuchChart(p.order(p.sources[0], nil))
	}
	source := p.sources[at]
	answer, err := source.AnswerFor(ctx, v, func(a components.Answer) { draft(p.slide(v, source, a, id)) })
	if err != nil {
		return answer, err
	}
	slide := p.slide(v, source, answer, id)
	if len(slide.Figures) == 0 {
		return slide, noSuchChart(p.order(source, answer.Figures))
	}
	return slide, nil
}

func noSuchChart(names []string) error {
	return chart.Refuse("This plan has no such chart. It has " + strings.Join(names, ", ") + ".")
}

// slide keeps of an answer what can be read from the back of a room.
func (p page) slide(v form.Values, source view.Page, answer components.Answer, id string) components.Answer {
	slide := components.Answer{
		Headline: answer.Headline, Lines: []string{situation(v)}, Currency: answer.Currency,
		Fill: household.Fill(v), Sliders: answer.Sliders,
		Pending: answer.Pending, Progress: answer.Progress, Rough: answer.Rough,
	}
	if v.Has(title) {
		slide.Headline, slide.Lines = v.Text(title), []string{answer.Headline + " " + situation(v)}
	}
	if id == "" && len(answer.Figures) > 0 {
		id = answer.Figures[0].ID
	}
	if figure, ok := answer.Figure(id); ok {
		slide.Figures = []charts.Figure{figure}
	}
	slide.Sections = []components.Section{{ID: "order", Title: "Charts", Body: templ.JSONScript("chart-order", struct {
		Shown string   `json:"shown"`
		All   []string `json:"all"`
	}{source.Name + "." + id, p.order(source, answer.Figures)})}}
	return slide
}

// order lists the charts to step through: each of the page on show, and the
// first of every other.
func (p page) order(shown view.Page, figures []charts.Figure) []string {
	var names []string
	for _, source := range p.sources {
		if source.Name != shown.Name || len(figures) == 0 {
			names = append(names, source.Name)
			continue
		}
		for _, figure := range figures {
			names = append(names, source.Name+"."+figure.ID)
		}
	}
	return names
}

// situation names what a sweep changes, and what the sliders do.
func situation(v form.Values) string {
	words := "Age " + v.Text(household.Age) + ", " + units.USD.Format(v.Number(household.Savings)) + " saved" +
		", spending " + units.USD.Format(household.MonthlySpending(v)) + " a month"
	if household.Working(v) {
		words += " from " + strconv.Itoa(household.RetirementAge(v))
	}
	if v.Number(household.Annuity) > 0 {
		words += ", " + v.Describe(household.Annuity, units.USD) + " in an annuity"
	}
	if v.Has(markets.Inflation) {
		words += ", " + v.Describe(markets.Inflation, units.USD) + " inflation"
	}
	return words + "."
}
