package horizon_test

import (
	"context"
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/horizon"
	"github.com/outlast/outlast/engine/economy/moments"
	"github.com/outlast/outlast/engine/economy/normal"
)

// lognormal profiles an economy whose only risk is in stocks. Bonds grow by 4%
// a year and prices by 2%, in logs.
func lognormal(mean, volatility float64, paths int) horizon.Profile {
	m := moments.Moments{Mean: moments.Year{moments.Stocks: mean, moments.Bonds: 0.04, moments.CPI: 0.02}}
	m.Covariance[moments.Stocks][moments.Stocks] = volatility * volatility
	g, _ := normal.New(m, economy.Curve{})
	profile, _ := horizon.Measure(context.Background(), economy.Sample{Generator: g, Seed: 1, Paths: paths})
	return profile
}

func Example() {
	mark := lognormal(0.08, 0.1, 2000).Yardstick[0]
	fmt.Printf("A bad year leaves %.1f; the actuaries ask for %.2f. Wide enough: %t\n", mark.Model, mark.Yardstick, mark.WideEnough)
	// Output: A bad year leaves 0.9; the actuaries ask for 0.78. Wide enough: false
}

func TestAgainstTheLognormal(t *testing.T) {
	profile := lognormal(0.08, 0.25, 10_000)
	for _, h := range profile.Horizons {
		sd := 0.25 / math.Sqrt(float64(h.Years))
		if math.Abs(h.Volatility-0.25) > 0.007 || math.Abs(math.Log1p(h.Stocks.P5)-(0.06-1.645*sd)) > 0.08*sd {
			t.Errorf("%d years: volatility %.3f, stocks %+v", h.Years, h.Volatility, h.Stocks)
		}
	}
	if len(profile.Yardstick) != 22 {
		t.Errorf("%d marks, want 22", len(profile.Yardstick))
	}
	for _, mark := range profile.Yardstick {
		years := float64(mark.Years)
		exact := distuv.LogNormal{Mu: 0.08 * years, Sigma: 0.25 * math.Sqrt(years)}
		// So volatile a model lies beyond the yardstick everywhere.
		if math.Abs(exact.CDF(mark.Model)-mark.Percentile/100) > 0.012 || !mark.WideEnough {
			t.Errorf("%+v, want %.2f", mark, exact.Quantile(mark.Percentile/100))
		}
	}
}

func TestTheMixIsRebalancedYearly(t *testing.T) {
	want := (0.6*math.Exp(0.1)+0.4*math.Exp(0.04))/math.Exp(0.02) - 1
	for _, h := range lognormal(0.1, 0, 1).Horizons {
		if math.Abs(h.Balanced.P50-want) > 1e-12 || math.Abs(h.Bonds.P50-math.Expm1(0.02)) > 1e-12 || h.Volatility != 0 {
			t.Errorf("%+v, want a mix that earns %g", h, want)
		}
	}
}
