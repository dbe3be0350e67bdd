package cascade

import (
	"math"

	"github.com/outlast/outlast/engine/internal/accrue"
	"github.com/outlast/outlast/engine/internal/random"
	"github.com/outlast/outlast/engine/internal/vector"
)

// simulate turns the standard normal shocks in x into the series itself.
func (a ARMA) simulate(x, trend []float64) {
	trend = trend[:len(x)]
	sd := math.Sqrt(a.Variance)
	deviation, lastShock := a.Last-a.Mean, a.LastShock
	x[0] = a.Last + trend[0]
	for t := 1; t < len(x); t++ {
		shock := sd * x[t]
		deviation = a.AR*deviation + (a.MA*lastShock + shock)
		x[t], lastShock = a.Mean+deviation+trend[t], shock
	}
}

const (
	// passingFade is the share of Trend.Passing that survives each month.
	// After passingMonths less than a millionth is left, and it is dropped.
	passingFade, passingMonths = 0.89, 120
	// mostAboveTrend caps what shocks add to a skewed trend. The record's most is 10 points
	// a year, and beyond it a lognormal's tail would bring hyperinflation on no evidence.
	mostAboveTrend = 0.15 / 12
)

func (f *future) simulateTrend() {
	p, trend := f.Trend, f.trend
	if p.Variance > 0 || p.LastSD > 0 {
		shocks := random.New(f.seed, f.path, trendStream)
		shocks.Normals(trend)
	} else {
		clear(trend)
	}
	if p.Skew == 0 {
		autoregress(trend, p.Last, p.LastSD, p.AR, (1-p.AR)*p.Mean, math.Sqrt(p.Variance))
	} else {
		p.simulateSkewed(trend)
	}
	if p.Passing != 0 {
		passing := p.Passing
		for t := range trend[:min(len(trend), passingMonths)] {
			trend[t], passing = trend[t]+passing, passing*passingFade
		}
	}
}

// autoregress turns the standard normal shocks in x into x = constant + ar·x₋ + sd·shock,
// from a start that is drawn too.
func autoregress(x []float64, start, startSD, ar, constant, sd float64) {
	now := start + startSD*x[0]
	x[0] = now
	for t := 1; t < len(x); t++ {
		now = ar*now + (constant + sd*x[t])
		x[t] = now
	}
}

// simulateSkewed turns the standard normal shocks in x into the trend.
func (p Trend) simulateSkewed(x []float64) {
	autoregress(x, 0, p.Skew*p.LastSD, p.AR, 0, p.Skew*math.Sqrt(p.Variance))
	vector.Exp(x, x)
	scale, settled, gap := 1/p.Skew, p.Mean-p.Offset, p.Last-p.Mean
	for t, growth := range x {
		above := (growth - 1) * scale
		if above > mostAboveTrend {
			above = mostAboveTrend
		}
		x[t], gap = settled+gap+above, gap*p.AR
	}
}

func (f *future) simulateInflation() {
	f.simulateTrend()
	f.drawShocks(f.inflation, inflationStream)
	f.Inflation.simulate(f.inflation, f.trend)
}

func (f *future) fillMedical(index []float64) {
	f.drawShocks(index, medicalStream)
	f.Medical.simulate(index, f.trend)
	accrue.Compound(index, index)
}

func (f *future) fillWages(index []float64) {
	w, changes := f.Wages, f.scratch
	shocks := random.New(f.seed, f.path, wageStream)
	deviation := w.Last - w.Mean - w.Inflation*w.LastInflation
	for start := 1; start < len(changes); start += 12 {
		inflation, trend := 0.0, 0.0
		for t := start; t < start+12; t++ {
			inflation, trend = inflation+f.inflation[t], trend+f.trend[t]
		}
		deviation = w.AR*deviation + math.Sqrt(w.Variance)*shocks.Normal()
		for t := start; t < start+12; t++ {
			changes[t] = (trend + w.Mean + w.Inflation*(inflation-trend) + deviation) / 12
		}
	}
	accrue.Compound(index, changes)
}
