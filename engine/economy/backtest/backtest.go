// Package backtest tries the cascade on the past: it refits on the record up to each
// year's end, forecasts, and scores the forecasts against what followed.
package backtest

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/cascade"
	"github.com/outlast/outlast/engine/internal/parallel"
)

// Record is how the forecasts fared.
type Record struct {
	// Scores has one entry for each series and horizon with an outcome on record.
	Scores []Score `json:"scores"`
	// Notes names the years that were left out, or whose fit did not converge.
	Notes []string `json:"notes,omitempty"`
}

// Horizons returns the lengths of the forecasts, in years.
func Horizons() [3]int { return [3]int{1, 5, 10} }

// futures is the number of paths behind each forecast.
const futures = 4000

// Run makes a forecast at the end of every year in which the record so far can be
// fitted. It calls progress, if that is not nil, after each.
func Run(ctx context.Context, h cascade.History, progress func(year int)) (Record, error) {
	s := newScorer(h, progress)
	december := int(11 - h.First%12)
	err := parallel.Fold(ctx, max(len(h.Months)-1-december, 0)/12, 1, func() func(year, _ int) forecast {
		return func(year, _ int) forecast { return newForecast(ctx, h, december+12*year) }
	}, s.add)
	if err != nil {
		return Record{}, err
	}
	if s.Scores = slices.DeleteFunc(s.Scores, func(s Score) bool { return len(s.Forecasts) == 0 }); len(s.Scores) == 0 {
		return Record{}, fmt.Errorf("no year's end can be both fitted and scored: %w", s.failure)
	}
	return s.Record, nil
}

// question is one series at one horizon.
type question struct {
	series
	years int
}

func questions() []question {
	var all []question
	for _, s := range allSeries() {
		for _, years := range Horizons() {
			all = append(all, question{s, years})
		}
	}
	return all
}

// forecast is what a fit to the record up to one December foresaw.
type forecast struct {
	// month counts from the record's first.
	month, year int
	// outcomes holds every future's answer to each of the questions.
	outcomes  [][]float64
	equations []cascade.Equation
	err       error
}

func newForecast(ctx context.Context, h cascade.History, month int) forecast {
	f := forecast{month: month, year: (int(h.First) + month) / 12}
	known := cascade.History{First: h.First, Months: h.Months[:month+1], Today: h.Months[month].Yields}
	if slices.ContainsFunc(known.Today[:], math.IsNaN) {
		f.err = errors.New("its last month lacks some of the nine yields")
		return f
	}
	var fit cascade.Fitted
	var generator *cascade.Generator
	if fit, f.err = cascade.Fit(ctx, known, nil); f.err == nil {
		generator, f.err = cascade.New(fit.Calibration)
	}
	if f.err != nil {
		return f
	}
	asked := questions()
	p := economy.NewPath(12*asked[len(asked)-1].years, economy.CPI|economy.Stocks|economy.Bonds|economy.Curves)
	f.equations, f.outcomes = fit.Equations, make([][]float64, len(asked))
	for i := range futures {
		generator.Generate(p, 1, i)
		for k, q := range asked {
			f.outcomes[k] = append(f.outcomes[k], q.over(p, 0, q.years))
		}
	}
	return f
}

// scorer builds a Record from forecasts, oldest first.
type scorer struct {
	Record
	past     *economy.Path
	progress func(year int)
	// failure says why no year has been fitted yet, and is nil once one has.
	failure error
}

func newScorer(h cascade.History, progress func(year int)) *scorer {
	s := &scorer{past: pathOf(h), progress: progress, failure: errors.New("the record does not run a year past any December")}
	for _, q := range questions() {
		s.Scores = append(s.Scores, Score{Series: q.name, Years: q.years})
	}
	return s
}

func (s *scorer) add(f forecast) {
	switch {
	case f.err != nil && s.failure != nil:
		s.failure = fmt.Errorf("in %d, %w", f.year, f.err)
		return
	case f.err != nil:
		s.Notes = append(s.Notes, fmt.Sprintf("%d is left out: %v.", f.year, f.err))
		return
	}
	for _, equation := range f.equations {
		if !equation.Converged {
			s.Notes = append(s.Notes, fmt.Sprintf("In %d the fit of “%s” did not converge, and is scored as it stood.", f.year, equation.Name))
		}
	}
	for i, q := range questions() {
		s.Scores[i].add(f.year, q.over(s.past, f.month, q.years), f.outcomes[i], q.naive(s.past, f.month, q.years))
		if len(s.Scores[i].Forecasts) > 0 {
			s.failure = nil
		}
	}
	if s.progress != nil {
		s.progress(f.year)
	}
}
