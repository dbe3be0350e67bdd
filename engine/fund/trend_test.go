package fund

import (
	"math"
	"testing"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/internal/check"
)

func TestFollowTakesTheTargetsTrendAndKeepsItsOwnSurprises(t *testing.T) {
	measure := func(sample economy.Sample) Trend {
		trend, err := MeasureTrend(t.Context(), sample, 10)
		if err != nil {
			t.Fatal(err)
		}
		return trend
	}
	sample := from2013(t, 300)
	target := measure(economy.Sample{Generator: script{flat(0.12), []float64{0.10, 0.02}}})
	check.Near(t, "the target's log index in year 3", target.years[3][logStocks], math.Log(1.1*1.02*1.02), 1e-12)

	moved := sample
	moved.Generator = Follow(sample.Generator, measure(sample), target)
	for year, got := range measure(moved).years[1:] {
		for k := range got {
			check.Near(t, "the trend", got[k], target.years[year+1][k], 1e-12)
		}
	}
	apart := func(s economy.Sample) float64 {
		a, b := economy.NewPath(150, needs), economy.NewPath(150, needs)
		s.Fill(a, 0)
		s.Fill(b, 1)
		if a.Curves[0] != curve2013 || a.Stocks[0] != 1 {
			t.Errorf("today has moved to %v", a.Curves[0])
		}
		return a.Stocks[150] / b.Stocks[150]
	}
	check.Near(t, "one path over another", apart(moved), apart(sample), 1e-12)
}
