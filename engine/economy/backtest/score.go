package backtest

import (
	"math"
	"slices"

	"github.com/outlast/outlast/engine/internal/quantile"
)

// Score is the record of one series at one horizon.
type Score struct {
	Series string `json:"series"`
	Years  int    `json:"years"`
	// Separate is how many of the forecasts cover periods that do not overlap.
	Separate int   `json:"separate_periods"`
	Model    Skill `json:"model"`
	Naive    Skill `json:"naive"`
	// Forecasts holds the model's, oldest first.
	Forecasts []Forecast `json:"forecasts"`
}

// Title names the series in words.
func (s *Score) Title() string {
	for _, each := range allSeries() {
		if each.name == s.Series {
			return each.title
		}
	}
	return s.Series
}

// Skill sums up a run of forecasts.
type Skill struct {
	// Held counts the outcomes that fell within their 90% bands.
	Held int `json:"held"`
	// CRPS is the average continuous ranked probability score: the error of a whole
	// distribution, in the outcome's units. Less is better.
	CRPS float64 `json:"crps"`
}

// Forecast is the 90% band and median as of a year's end, and what followed.
type Forecast struct {
	Year    int     `json:"year"`
	Low     float64 `json:"p5"`
	Median  float64 `json:"p50"`
	High    float64 `json:"p95"`
	Outcome float64 `json:"outcome"`
}

// Held reports whether the outcome fell within the band.
func (f Forecast) Held() bool { return f.Low <= f.Outcome && f.Outcome <= f.High }

// add scores two forecasts, each a sample, unless the outcome or the naive one is unknown.
func (s *Score) add(year int, outcome float64, model, naive []float64) {
	if math.IsNaN(outcome) || len(naive) == 0 || math.IsNaN(naive[0]) {
		return
	}
	n := len(s.Forecasts) + 1
	s.Naive.add(year, outcome, naive, n)
	s.Forecasts = append(s.Forecasts, s.Model.add(year, outcome, model, n))
	s.Separate = 0
	covered := 0 // the year in which the last separate period ends
	for _, f := range s.Forecasts {
		if f.Year >= covered {
			s.Separate, covered = s.Separate+1, f.Year+s.Years
		}
	}
}

// add takes in the nth forecast.
func (s *Skill) add(year int, outcome float64, sample []float64, n int) Forecast {
	q := quantile.Each(sample, 0.05, 0.5, 0.95)
	f := Forecast{year, q[0], q[1], q[2], outcome}
	if f.Held() {
		s.Held++
	}
	s.CRPS += (crps(sample, outcome) - s.CRPS) / float64(n)
	return f
}

// crps is E|X − y| − ½·E|X − X′| over a sample (Gneiting and Raftery, 2007). It sorts the sample.
func crps(sample []float64, outcome float64) float64 {
	slices.Sort(sample)
	n, total := float64(len(sample)), 0.0
	for i, x := range sample {
		total += math.Abs(x-outcome) - x*(2*float64(i)+1-n)/n
	}
	return total / n
}
