package view

import (
	"context"
	"slices"

	"github.com/outlast/outlast/components"
	"github.com/outlast/outlast/components/form"
)

// WithNotices returns the page with its inputs' warnings first among those of every
// answer, so that no page can leave a correction or an unused input unsaid.
func (p Page) WithNotices() Page {
	answer := p.Answer
	p.Answer = func(ctx context.Context, values form.Values, draft func(components.Answer)) (components.Answer, error) {
		noticed := func(a components.Answer) components.Answer {
			unsaid := slices.DeleteFunc(values.Warnings(), func(notice string) bool { return slices.Contains(a.Warnings, notice) })
			a.Warnings = append(unsaid, a.Warnings...)
			return a
		}
		final, err := answer(ctx, values, func(a components.Answer) { draft(noticed(a)) })
		return noticed(final), err
	}
	return p
}
