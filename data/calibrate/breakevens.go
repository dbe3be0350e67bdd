package calibrate

import (
	"errors"
	"slices"
	"time"

	"gonum.org/v1/gonum/interp"

	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/data/internal/series"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/ladder"
)

// breakeven is the gap between one tenor's nominal and real yields on a day.
type breakeven struct {
	real        record
	day         time.Time
	years, rate float64
}

// addBreakevens takes each tenor's latest breakeven, if that is within a month of the
// newest and a year of the curve. The other tenors are interpolated, and flat outside.
func (in *inputs) addBreakevens(records map[*series.Kind]record, report Reporter) {
	latest := latestBreakevens(records)
	if len(latest) == 0 {
		return
	}
	newest := slices.MaxFunc(latest, func(a, b breakeven) int { return a.day.Compare(b.day) }).day
	latest = slices.DeleteFunc(latest, func(b breakeven) bool { return b.day.AddDate(0, 1, 0).Before(newest) })
	switch {
	case newest.AddDate(1, 0, 0).Before(in.asOf.Time):
		report.warn(errors.New("the record of real yields ends over a year before the latest yield curve"))
		return
	case !slices.ContainsFunc(latest, func(b breakeven) bool { return b.rate != 0 }):
		report.warn(errors.New("the record of real yields is the same as that of nominal ones"))
		return
	}
	// A point before the first tenor holds the line flat there, and makes two of one.
	years, rates := []float64{0}, []float64{latest[0].rate}
	for _, b := range latest {
		day := b.day.Format(time.DateOnly)
		years, rates, in.sources = append(years, b.years), append(rates, b.rate), append(in.sources, b.real.source(day, day, report))
	}
	var line interp.PiecewiseLinear
	_ = line.Fit(years, rates) // it returns no error, and the years rise
	in.breakevens.AsOf = data.Date{Time: newest}
	for i, tenor := range ladder.Tenors() {
		in.breakevens.Rates[i] = line.Predict(tenor)
		if !slices.Contains(years, tenor) {
			report.printf("%s: No recent values, so its breakeven comes from the tenors beside it.", series.RealYields[i].ID)
		}
	}
}

func latestBreakevens(records map[*series.Kind]record) []breakeven {
	var latest []breakeven
	tenors := economy.Tenors()
	for i, years := range ladder.Tenors() {
		indexed, nominal := records[series.RealYields[i]], records[series.Yields[slices.Index(tenors[:], years)]]
		for _, p := range slices.Backward(indexed.Points) {
			if percent, ok := nominal.On(p.Day); ok {
				latest = append(latest, breakeven{indexed, p.Day, years, (percent - p.Value) / 100})
				break
			}
		}
	}
	return latest
}
