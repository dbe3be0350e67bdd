package planpage

import (
	"slices"
	"testing"
	"time"

	"github.com/outlast/outlast/components"
	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/web/internal/household"
	"github.com/outlast/outlast/web/internal/markets"
	"github.com/outlast/outlast/web/internal/view"
	"github.com/outlast/outlast/web/internal/work"
)

// BenchmarkRangeOnASliderMove reports the median cost of the range across models,
// once they have been run, over that of the outcome which a slider asks for anyway.
func BenchmarkRangeOnASliderMove(b *testing.B) {
	library, err := data.NewLibrary()
	if err != nil {
		b.Fatal(err)
	}
	p := page{planner: household.New(view.Env{Library: library, Work: work.NewPool(200 << 20), MostPaths: 10_000, Now: time.Now})}
	v, _ := p.planner.Form().Parse(form.ParseQuery(""))
	if _, err := p.answer(b.Context(), v, func(components.Answer) {}); err != nil {
		b.Fatal(err)
	}
	study, _ := p.planner.Study(b.Context(), v, nil)
	columns, _ := p.planner.Columns(b.Context(), v)
	var ratios []float64
	for b.Loop() {
		start := time.Now()
		_, _ = study.Book.Outcome(b.Context(), household.Question(v))
		middle := time.Now()
		p.planner.Markets.IgnoredElsewhere(v, markets.Compared(v))
		_, _ = p.askElsewhere(b.Context(), v, columns, func() { b.Fatal("a model had to be run again") })
		ratios = append(ratios, float64(time.Since(middle))/float64(middle.Sub(start)))
	}
	slices.Sort(ratios)
	b.ReportMetric(ratios[len(ratios)/2], "×outcome")
}
