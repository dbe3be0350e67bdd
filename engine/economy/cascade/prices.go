package cascade

import (
	"math"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/internal/random"
)

// simulate turns the standard normal shocks in x into the series itself.
func (a ARMA) simulate(x []float64) {
	sd := math.Sqrt(a.Variance)
	deviation, lastShock := a.Last-a.Mean, a.LastShock
	x[0] = a.Last
	for t := 1; t < len(x); t++ {
		shock := sd * x[t]
		deviation = a.AR*deviation + (a.MA*lastShock + shock)
		x[t], lastShock = a.Mean+deviation, shock
	}
}

func (f *future) simulateInflation() {
	f.drawShocks(f.inflation, inflationStream)
	f.Inflation.simulate(f.inflation)
}

func (f *future) fillMedical(index []float64) {
	f.drawShocks(index, medicalStream)
	f.Medical.simulate(index)
	economy.Compound(index, index)
}

func (f *future) fillWages(index []float64) {
	w, changes := f.Wages, f.scratch
	shocks := random.New(f.seed, f.path, wageStream)
	deviation := w.Last - w.Mean - w.Inflation*w.LastInflation
	for start := 1; start < len(changes); start += 12 {
		inflation := 0.0
		for _, q := range f.inflation[start : start+12] {
			inflation += q
		}
		deviation = w.AR*deviation + math.Sqrt(w.Variance)*shocks.Normal()
		for t := start; t < start+12; t++ {
			changes[t] = (w.Mean + w.Inflation*inflation + deviation) / 12
		}
	}
	economy.Compound(index, changes)
}
