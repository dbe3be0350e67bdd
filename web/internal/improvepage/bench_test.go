package improvepage

import (
	"context"
	"testing"
	"time"

	"github.com/outlast/outlast/components"
	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/web/internal/planpage"
	"github.com/outlast/outlast/web/internal/view"
	"github.com/outlast/outlast/web/internal/work"
)

// BenchmarkPage gives the time to the first ranking and to the whole page, from nothing,
// against that of the outcome view.
func BenchmarkPage(b *testing.B) {
	const couple = "age=63&partner_age=62&savings=900000&social_security=3000&partner_social_security=1400&monthly=6500&annuity=20"
	library, err := data.NewLibrary()
	if err != nil {
		b.Fatal(err)
	}
	cold := func(open func(view.Env) view.Page, query string, run func(context.Context, view.Page, form.Values) error) float64 {
		page := open(view.Env{Library: library, Work: work.NewPool(1 << 30), MostPaths: 100_000, Now: time.Now})
		values, err := page.Form.Parse(form.ParseQuery(query))
		start := time.Now()
		if err == nil {
			err = run(b.Context(), page, values)
		}
		if err != nil {
			b.Fatal(err)
		}
		return time.Since(start).Seconds()
	}
	for name, query := range map[string]string{"untaxed": couple, "taxed": couple + "&tax=us&traditional=500000&roth=100000&gains=30"} {
		b.Run(name, func(b *testing.B) {
			var outcome, first, whole float64
			for b.Loop() {
				outcome += cold(planpage.New, query, func(ctx context.Context, page view.Page, v form.Values) error {
					_, err := page.Views[0].Run(ctx, v)
					return err
				})
				whole += cold(New, query, func(ctx context.Context, page view.Page, v form.Values) error {
					start, ranked := time.Now(), false
					_, err := page.Answer(ctx, v, func(draft components.Answer) {
						if !ranked && len(draft.Figures) > 0 {
							first, ranked = first+time.Since(start).Seconds(), true
						}
					})
					return err
				})
			}
			b.ReportMetric(first/outcome, "first/outcome")
			b.ReportMetric(whole/outcome, "page/outcome")
		})
	}
}
