// Package reportpage sets a plan out for paper.
package reportpage

import (
	"context"
	"slices"
	"strings"

	"github.com/outlast/outlast/components"
	"github.com/outlast/outlast/components/charts"
	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/web/internal/view"
)

// mostFigures is how many of the plan's figures fit, with the rest, on five pages.
const mostFigures = 10

// New makes the report from the pages themselves, so that it cannot disagree
// with them: the plan's answer, what would help it most, the first figure of the models page,
// and one future year by year.
func New(plan, improve, models view.Page, yearByYear func(context.Context, form.Values) (components.Section, error)) view.Page {
	return view.Page{
		Name: "report", Path: "report", Label: "Print", Title: "Retirement plan", Family: plan.Family,
		Tool: true, Shell: components.Report, Scripts: []string{"report.js"}, Form: plan.Form,
		Answer: func(ctx context.Context, v form.Values, draft func(components.Answer)) (components.Answer, error) {
			answer, err := plan.Answer(ctx, v, func(a components.Answer) { draft(forPaper(a, components.Answer{})) })
			if err != nil {
				return answer, err
			}
			across, err := models.AnswerFor(ctx, v, func(a components.Answer) { draft(forPaper(answer, a)) })
			if err != nil {
				return answer, err
			}
			report := forPaper(answer, across)
			years, err := yearByYear(ctx, v)
			if err != nil {
				return report, err
			}
			report.Sections = append(report.Sections, years)
			waiting := report
			waiting.Pending, waiting.Progress = "Working out what would help most…", 0.8
			draft(waiting)
			return withCard(ctx, report, improve, v)
		},
	}
}

// withCard fills the card that the plan leaves for later.
func withCard(ctx context.Context, report components.Answer, page view.Page, v form.Values) (components.Answer, error) {
	card, err := page.Card(ctx, v)
	report.Cards, card.Action = slices.Clone(report.Cards), components.Action{}
	for i := range report.Cards {
		if report.Cards[i].Label == card.Label {
			report.Cards[i] = card
		}
	}
	return report, err
}

func forPaper(plan, models components.Answer) components.Answer {
	report := plan
	report.Figures = slices.Clone(plan.Figures[:min(len(plan.Figures), mostFigures)])
	// The plan's tables are left to the workbook.
	report.Sections = slices.DeleteFunc(slices.Clone(plan.Sections), func(s components.Section) bool { return len(s.Table.Rows) > 0 })
	for i := range report.Figures {
		figure := &report.Figures[i]
		if figure.Size != charts.Lead {
			figure.Size = charts.Half
		}
		figure.Controls, figure.Help = nil, strings.Replace(figure.Help, components.ClickToTry, "", 1)
	}
	if len(models.Figures) > 0 {
		across := models.Figures[0]
		across.ID, across.Size = "models", charts.Half
		if len(report.Figures)%2 == 1 { // it would stand alone in its row
			across.Size = charts.Wide
		}
		report.Figures = append(report.Figures, across)
	}
	if models.Pending != "" {
		report.Pending, report.Progress = models.Pending, models.Progress
	}
	return report
}
