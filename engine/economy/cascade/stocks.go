package cascade

import (
	"math"

	"github.com/outlast/outlast/engine/internal/accrue"
	"github.com/outlast/outlast/engine/internal/random"
)

// calmShare is the share of months that are calm in the long run.
func (s Stocks) calmShare() float64 {
	return s.Turbulent.CalmNext / (1 - s.Calm.CalmNext + s.Turbulent.CalmNext)
}

// fillStocks starts from the long-run mix of regimes and each regime's long-run
// variance: it takes no view on today's market.
func (f *future) fillStocks(index []float64) {
	s, trend, inflation, shortRate := f.Stocks, f.trend[:len(index)], f.inflation[:len(index)], f.shortRate[:len(index)]
	f.drawShocks(index, stockStream)
	doubt := random.New(f.seed, f.path, doubtStream)
	mean := s.Mean + s.MeanSD*doubt.Normal()
	regimes := random.New(f.seed, f.path, regimeStream)
	calm, turbulent := s.Calm.Variance.longRun(), s.Turbulent.Variance.longRun()
	calmChance := s.calmShare()
	for t := 1; t < len(index); t++ {
		variance := turbulent
		if regimes.Uniform() < calmChance {
			variance, calmChance = calm, s.Calm.CalmNext
		} else {
			calmChance = s.Turbulent.CalmNext
		}
		z := index[t]
		squaredShock := z * z * variance
		calm, turbulent = s.Calm.Variance.next(calm, squaredShock), s.Turbulent.Variance.next(turbulent, squaredShock)
		index[t] = trend[t] + mean + s.Inflation*(inflation[t]-trend[t]) + s.ShortRate*shortRate[t] + math.Sqrt(variance)*z
	}
	accrue.Compound(index, index)
}
