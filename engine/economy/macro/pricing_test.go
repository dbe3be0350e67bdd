package macro

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/interp"
	"gonum.org/v1/gonum/stat"
	"pgregory.net/rapid"

	"github.com/outlast/outlast/engine/internal/check"
)

func TestPriceIsThirtyDiscountedDividendsAndTheTerminalValue(t *testing.T) {
	m := fitted()
	forecasts := m.project()
	rapid.Check(t, func(t *rapid.T) {
		small := rapid.Float64Range(-0.01, 0.01)
		s := state{
			phase: rapid.IntRange(0, 1).Draw(t, "phase"), gap: 6 * small.Draw(t, "gap"),
			cyclical: small.Draw(t, "cyclical"), persistent: small.Draw(t, "persistent"), noise: small.Draw(t, "noise"),
			premium: 0.04 + 3*small.Draw(t, "premium"), slow: small.Draw(t, "slow"), quick: small.Draw(t, "quick"),
		}
		// Log expected earnings and log discount factors, in future money.
		inflation := math.Log1p(m.Inflation)
		var years, growth, discount []float64
		var required float64
		for h, horizon := range horizons() {
			n, f := float64(horizon), forecasts[s.phase][h]
			yield := m.yield(n, f.shortRate)
			required = inflation + yield.at(&s) + s.premium
			years, discount = append(years, n), append(discount, -n*required)
			growth = append(growth, n*(m.Growth+inflation+f.inflation.at(&s))+m.Leverage*f.gap.at(&s))
		}
		var earnings, factors interp.PiecewiseLinear
		if earnings.Fit(years, growth) != nil || factors.Fit(years, discount) != nil {
			t.Fatal("cannot interpolate")
		}
		present := func(year float64) float64 { return math.Exp(earnings.Predict(year)) * math.Exp(factors.Predict(year)) }
		want := present(30) / max(required, leastRequired)
		for year := 1.0; year <= 30; year++ {
			want += m.Payout * present(year)
		}

		got := make([]float64, 2)
		m.value(new(future), []state{s}, got[:1], got[1:])
		if math.Abs(got[0]/want-1) > 1e-11 {
			t.Fatalf("the price is %g, and term by term %g", got[0], want)
		}
	})
}

func TestExpectationsAreUnbiasedOnOtherPaths(t *testing.T) {
	p := Calibration()
	forecasts, rule := p.project(), p.taylorRule()
	for h, years := range horizons() {
		var f future
		var expected, realised []float64
		for path := range 1500 {
			f.simulate(&p, state{}, 240+12*years, 7, path)
			sum := 0.0
			for month := range 12 * years {
				sum += rule.at(&f.states[240+month])
			}
			then := &f.states[240]
			expected, realised = append(expected, forecasts[then.phase][h].shortRate.at(then)), append(realised, sum/float64(12*years))
		}
		_, slope := stat.LinearRegression(expected, realised, nil, false)
		check.Figure(t, "mean error", stat.Mean(realised, nil)-stat.Mean(expected, nil), 0, 0.001)
		check.Figure(t, "slope of outcome on expectation", slope, 1, 0.15)
	}
}

// Persistent inflation does not depend on the cycle, so its forecast has a closed form.
func TestExpectedInflationFadesAtItsOwnSpeed(t *testing.T) {
	p := Calibration()
	forecasts := p.project()
	for h, years := range horizons() {
		x := p.Persistent.Speed * float64(years)
		check.Figure(t, "weight on persistent inflation", forecasts[expansion][h].inflation.persistent, (1-math.Exp(-x))/x, 0.04)
	}
}

// The targets are those of US real GDP against the Congressional Budget Office's
// potential, 1949 to 2012, with the NBER's contractions.
func TestTheOutputGapIsLikeTheRecord(t *testing.T) {
	p := Calibration()
	var gaps []float64
	var changes [2][]float64
	p.eachFitPath(func(f *future) {
		for month := fitMargin; month < fitMonths; month += 5 {
			s := f.states[month]
			gaps, changes[s.phase] = append(gaps, s.gap), append(changes[s.phase], 12*(s.gap-f.states[month-1].gap))
		}
	})
	check.Figure(t, "mean gap", stat.Mean(gaps, nil), p.NeutralGap, 0.0005)
	check.Figure(t, "its sd", stat.StdDev(gaps, nil), 0.024, 0.002)
	check.Figure(t, "yearly change in expansions", stat.Mean(changes[expansion], nil), 0.008, 0.002)
	check.Figure(t, "in contractions", stat.Mean(changes[contraction], nil), -0.05, 0.005)
}
