package cascade

import (
	"math"

	"github.com/outlast/outlast/engine/internal/accrue"
	"github.com/outlast/outlast/engine/internal/random"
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

func (f *future) simulateTrend() {
	p, trend := f.Trend, f.trend
	if p.Variance > 0 || p.LastSD > 0 {
		shocks := random.New(f.seed, f.path, trendStream)
		shocks.Normals(trend)
	} else {
		clear(trend)
	}
	sd, pull, now := math.Sqrt(p.Variance), (1-p.AR)*p.Mean, p.Last+p.LastSD*trend[0]
	trend[0] = now
	for t := 1; t < len(trend); t++ {
		now = p.AR*now + (pull + sd*trend[t])
		trend[t] = now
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
