package macro

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/internal/quantile"
)

// Treasury curves of 3 September 2024 and 31 January 2013.
var (
	curve2024 = economy.Curve{0.0519, 0.0435, 0.0388, 0.0373, 0.0365, 0.0373, 0.0384, 0.0421, 0.0413}
	curve2013 = economy.Curve{0.0007, 0.0015, 0.0027, 0.0042, 0.0088, 0.0138, 0.0202, 0.0279, 0.0317}
)

func generator(tb testing.TB, o Outlook) *Generator {
	tb.Helper()
	g, err := New(o)
	if err != nil {
		tb.Fatal(err)
	}
	return g
}

// collect takes one number from each of n paths.
func collect(g *Generator, n, months int, want economy.Series, take func(*economy.Path) float64) []float64 {
	p, values := economy.NewPath(months, want), make([]float64, n)
	for i := range values {
		g.Generate(p, 1, i)
		values[i] = take(p)
	}
	return values
}

// stockVolatility is the annualised volatility of log returns over some years.
func stockVolatility(g *Generator, years int) float64 {
	returns := collect(g, 3000, 12*years, economy.Stocks, func(p *economy.Path) float64 { return math.Log(p.Stocks[p.Months]) })
	return stat.StdDev(returns, nil) / math.Sqrt(float64(years))
}

// targetDateBalance is the chapter's saver after 40 years: a tenth of a wage of
// $30,000, on a glide path from 92/7/1 through 78/19/3 to 44/45/11.
func targetDateBalance(p *economy.Path) float64 {
	glide := [3][2]float64{{0.92, 0.07}, {0.78, 0.19}, {0.44, 0.45}}
	balance := 0.0
	for t := 1; t <= 480; t++ {
		from, to, along := glide[(t-1)/240], glide[(t-1)/240+1], float64((t-1)%240)/240
		stocks, bonds := from[0]+along*(to[0]-from[0]), from[1]+along*(to[1]-from[1])
		balance *= stocks*p.Stocks[t]/p.Stocks[t-1] + bonds*p.Bonds[t]/p.Bonds[t-1] + (1-stocks-bonds)*p.Cash[t]/p.Cash[t-1]
		balance += 250 * p.Wages[t]
	}
	return balance
}

// overMedian gives the 1st, 5th, 95th and 99th percentiles as multiples of the median.
func overMedian(values []float64) []float64 {
	ratios, median := quantile.Each(values, 0.01, 0.05, 0.95, 0.99), quantile.Of(values, 0.5)
	for i := range ratios {
		ratios[i] /= median
	}
	return ratios
}

// slow skips a test that needs thousands of paths when the run is to be short.
func slow(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("it needs thousands of paths")
	}
}
