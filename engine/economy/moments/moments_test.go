package moments_test

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/moments"
	"github.com/outlast/outlast/engine/economy/supa"
)

func Example() {
	m := moments.Of([]moments.Year{
		{moments.Stocks: 0.25, moments.Bonds: 0.01},
		{moments.Stocks: -0.05, moments.Bonds: 0.07},
	})
	fmt.Printf("%.2f ± %.2f, correlation %.0f\n", m.Mean[moments.Stocks], m.SD(moments.Stocks), m.Correlation(moments.Stocks, moments.Bonds))
	// Output: 0.10 ± 0.15, correlation -1
}

func TestMeasureAgreesWithGonum(t *testing.T) {
	sample := economy.Sample{Generator: supa.New(), Seed: 2, Paths: 300}
	var stocks, prices []float64
	p := economy.NewPath(360, economy.Standard)
	for i := range sample.Paths {
		sample.Fill(p, i)
		for month := 0; month < 360; month += 12 {
			stocks, prices = append(stocks, math.Log(p.Stocks[month+12]/p.Stocks[month])), append(prices, math.Log(p.CPI[month+12]/p.CPI[month]))
		}
	}
	m, err := moments.Measure(t.Context(), sample)
	mean, sd := stat.PopMeanStdDev(stocks, nil)
	off := math.Abs(m.Mean[moments.Stocks]-mean) + math.Abs(m.SD(moments.Stocks)-sd) +
		math.Abs(m.Correlation(moments.Stocks, moments.CPI)-stat.Correlation(stocks, prices, nil))
	if err != nil || !(off < 1e-10) {
		t.Errorf("off by %g, with error %v", off, err)
	}
}
