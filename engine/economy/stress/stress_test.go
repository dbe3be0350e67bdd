package stress_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/stress"
	"github.com/outlast/outlast/engine/economy/supa"
)

func Example() {
	g := stress.Crash(0.4)(supa.New())
	p := economy.NewPath(12, economy.Stocks)
	g.Generate(p, 1, 0)
	fmt.Printf("%.2f\n", p.Stocks[12])
	// Output: 0.60
}

// both draws one future, as it was and under a stress.
func both(t *rapid.T, s stress.Stress) (calm, stressed *economy.Path) {
	g, seed := supa.New(), rapid.Uint64().Draw(t, "seed")
	calm, stressed = economy.NewPath(240, g.Traits().Series), economy.NewPath(240, g.Traits().Series)
	g.Generate(calm, seed, 0)
	s(g).Generate(stressed, seed, 0)
	return calm, stressed
}

func same(t *rapid.T, what string, got, want float64) {
	if !(math.Abs(got/want-1) < 1e-10) {
		t.Fatalf("%s = %g, want %g", what, got, want)
	}
}

func TestCrash(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		loss := rapid.Float64Range(0, 0.9).Draw(t, "loss")
		calm, p := both(t, stress.Crash(loss))
		same(t, "stocks after a year", p.Stocks[12], min(calm.Stocks[12], 1-loss))
		same(t, "stocks abroad after a year", p.InternationalStocks[12], min(calm.InternationalStocks[12], 1-loss))
		same(t, "later growth", p.Stocks[240]/p.Stocks[12], calm.Stocks[240]/calm.Stocks[12])
		if !slices.Equal(p.Bonds, calm.Bonds) || !slices.Equal(p.CPI, calm.CPI) {
			t.Fatal("the crash moved bonds or prices")
		}
	})
}

func TestInflation(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rate := rapid.Float64Range(0, 0.15).Draw(t, "rate")
		calm, p := both(t, stress.Inflation(slices.Repeat([]float64{rate}, 10)))
		same(t, "prices after ten years", p.CPI[120], max(calm.CPI[120], math.Pow(1+rate, 10)))
		same(t, "later inflation", p.CPI[240]/p.CPI[120], calm.CPI[240]/calm.CPI[120])
		same(t, "real medical prices", p.Medical[200]/p.CPI[200], calm.Medical[200]/calm.CPI[200])
		same(t, "real cash", p.Cash[77]/p.CPI[77], calm.Cash[77]/calm.CPI[77])
		if !slices.Equal(p.Stocks, calm.Stocks) || !slices.Equal(p.Bonds, calm.Bonds) {
			t.Fatal("inflation moved stocks or bonds")
		}
	})
}

func TestLowReturns(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		calm, p := both(t, stress.LowReturns(0.02))
		left := math.Pow(0.98, 20)
		same(t, "stocks", p.Stocks[240], left*calm.Stocks[240])
		same(t, "bonds", p.Bonds[240], left*calm.Bonds[240])
		same(t, "prices", p.CPI[240], calm.CPI[240])
	})
}
