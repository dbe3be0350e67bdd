package planpage

import (
	"slices"
	"testing"
	"time"

	"github.com/outlast/outlast/components"
	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/web/internal/household"
	"github.com/outlast/outlast/web/internal/view"
	"github.com/outlast/outlast/web/internal/work"
)

// BenchmarkOutlooksOnASliderMove reports the median cost of the other outlooks,
// once they have been run, over that of the outcome which a slider asks for anyway.
func BenchmarkOutlooksOnASliderMove(b *testing.B) {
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
		_, _ = p.failuresUnder(b.Context(), p.planner.Markets.OtherOutlooks(v), columns, func() { b.Fatal("an outlook had to be run again") })
		ratios = append(ratios, float64(time.Since(middle))/float64(middle.Sub(start)))
	}
	slices.Sort(ratios)
	b.ReportMetric(ratios[len(ratios)/2], "×outcome")
}
