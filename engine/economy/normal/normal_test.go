package normal_test

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/moments"
	"github.com/outlast/outlast/engine/economy/normal"
)

var flat = economy.Curve{0.04, 0.04, 0.04, 0.04, 0.04, 0.04, 0.04, 0.04, 0.04}

// stocksAndBonds has volatilities of 20% and 5%, with a correlation of −0.3.
func stocksAndBonds() (m moments.Moments) {
	const stocks, bonds = moments.Stocks, moments.Bonds
	m.Mean[stocks], m.Mean[bonds] = 0.07, 0.04
	m.Covariance[stocks][stocks], m.Covariance[bonds][bonds] = 0.04, 0.0025
	m.Covariance[stocks][bonds], m.Covariance[bonds][stocks] = -0.003, -0.003
	return m
}

func Example() {
	var m moments.Moments
	m.Mean[moments.Stocks], m.Covariance[moments.Stocks][moments.Stocks] = 0.07, 0.2*0.2
	g, _ := normal.New(m, flat)
	p, losses := economy.NewPath(120, economy.Stocks), 0
	for i := range 20_000 {
		if g.Generate(p, 1, i); p.Stocks[120] < 1 {
			losses++
		}
	}
	// Φ(−0.07·√10/0.2) is 0.134.
	fmt.Printf("Stocks lose over ten years in %.0f futures in 100.\n", float64(losses)/200)
	// Output: Stocks lose over ten years in 13 futures in 100.
}

func TestReturnsAreIndependentAndNormal(t *testing.T) {
	g, err := normal.New(stocksAndBonds(), flat)
	if err != nil {
		t.Fatal(err)
	}
	var first, second, bonds, may, june, yields []float64
	p := economy.NewPath(24, economy.Standard)
	for i := range 20_000 {
		g.Generate(p, 1, i)
		first, second = append(first, math.Log(p.Stocks[12])), append(second, math.Log(p.Stocks[24]/p.Stocks[12]))
		may, june = append(may, math.Log(p.Stocks[5]/p.Stocks[4])), append(june, math.Log(p.Stocks[6]/p.Stocks[5]))
		bonds, yields = append(bonds, math.Log(p.Bonds[12])), append(yields, p.Curves[12][economy.TenYears])
	}
	// Each tolerance is about four standard errors.
	for what, c := range map[string]struct{ got, want, within float64 }{
		"mean":                    {stat.Mean(first, nil), 0.07, 0.006},
		"volatility":              {stat.StdDev(first, nil), 0.2, 0.004},
		"volatility of bonds":     {stat.StdDev(bonds, nil), 0.05, 0.001},
		"monthly volatility":      {stat.StdDev(may, nil) * math.Sqrt(12), 0.2, 0.004},
		"excess kurtosis":         {stat.ExKurtosis(first, nil), 0, 0.14},
		"correlation with bonds":  {stat.Correlation(first, bonds, nil), -0.3, 0.03},
		"correlation of years":    {stat.Correlation(first, second, nil), 0, 0.03},
		"correlation of months":   {stat.Correlation(may, june, nil), 0, 0.03},
		"bonds against the yield": {stat.Correlation(bonds, yields, nil), -1, 0.001},
	} {
		if !(math.Abs(c.got-c.want) <= c.within) {
			t.Errorf("%s = %.4f, want %g", what, c.got, c.want)
		}
	}
}

func TestRefusesImpossibleMoments(t *testing.T) {
	for name, spoil := range map[string]func(*moments.Moments){
		"a NaN mean":            func(m *moments.Moments) { m.Mean[0] = math.NaN() },
		"a negative variance":   func(m *moments.Moments) { m.Covariance[1][1] = -0.01 },
		"a correlation above 1": func(m *moments.Moments) { m.Covariance[moments.Bonds][moments.Stocks] = 0.02 },
	} {
		m := stocksAndBonds()
		spoil(&m)
		_, plain := normal.New(m, flat)
		if _, matched := normal.Matched(m, flat); plain == nil || matched == nil {
			t.Errorf("%s was accepted", name)
		}
	}
}
