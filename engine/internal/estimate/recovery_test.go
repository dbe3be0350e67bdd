package estimate_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distmv"

	"github.com/outlast/outlast/engine/internal/estimate"
	"github.com/outlast/outlast/engine/internal/random"
)

func noise(n, stream int) []float64 {
	s, z := random.New(1, 0, stream), make([]float64, n)
	s.Normals(z)
	return z
}

// checkRecovery wants each estimate within four of its own standard errors, and
// those errors small enough for that to mean something.
func checkRecovery(t *testing.T, r estimate.Result, truth ...float64) {
	t.Helper()
	for i, want := range truth {
		if math.Abs(r.Values[i]-want) > 4*r.Errors[i] || r.Errors[i] > 0.75*math.Abs(want) {
			t.Errorf("parameter %d = %.4g ± %.2g, want %.4g", i, r.Values[i], r.Errors[i], want)
		}
	}
}

// withErrors is 0.5 + 2·x + d, where d is an ARMA of the shocks.
func withErrors(x, shocks []float64, ar, ma float64) []float64 {
	y, d, last := make([]float64, len(x)), 0.0, 0.0
	for t, shock := range shocks {
		d, last = ar*d+ma*last+shock, shock
		y[t] = 0.5 + 2*x[t] + d
	}
	return y
}

func TestRegressAgreesWithTheTextbookLine(t *testing.T) {
	x := noise(200, 0)
	y := withErrors(x, noise(200, 1), 0, 0)
	r := must(t)(estimate.Regress(y, estimate.Ones(200), x))
	checkRecovery(t, r, 0.5, 2, 1)
	intercept, slope := stat.LinearRegression(x, y, nil, false)
	checkDigits(t, "line", r.Values, 1e-10, intercept, slope)
	checkDigits(t, "the slope's error", r.Errors[1:], 1e-10, math.Sqrt(r.Values[2]/199/stat.Variance(x, nil)))
	checkDigits(t, "AIC", []float64{r.AIC}, 1e-10, 6-2*r.LogLikelihood)
}

func TestARMARecovery(t *testing.T) {
	const n, ar, ma = 2000, 0.8, -0.4
	x, ones := noise(n, 0), estimate.Ones(n)
	r := must(t)(estimate.ARMA(withErrors(x, noise(n, 1), ar, ma), ones, x))
	checkRecovery(t, r, 0.5, 2, ar, ma, 1)
	// The large-sample errors of Brockwell and Davis, at the estimates.
	phi, theta := r.Values[2], r.Values[3]
	scale := (1 + phi*theta) / (phi + theta) / math.Sqrt(n)
	checkDigits(t, "errors", r.Errors[2:], 0.1, scale*math.Sqrt(1-phi*phi), scale*math.Sqrt(1-theta*theta))

	checkRecovery(t, must(t)(estimate.AR(withErrors(x, noise(n, 2), -0.6, 0), ones, x)), 0.5, 2, -0.6, 1)
}

func clustered(n int, omega, alpha, beta float64) []float64 {
	shocks, h := noise(n, 3), omega/(1-alpha-beta)
	for t := range shocks {
		shocks[t] *= math.Sqrt(h)
		h = omega + alpha*shocks[t]*shocks[t] + beta*h
	}
	return shocks
}

func TestGARCHRecovery(t *testing.T) {
	const n = 2500
	x := noise(n, 0)
	y := withErrors(x, clustered(n, 0.01, 0.2, 0.7), 0.7, 0.3)
	checkRecovery(t, must(t)(estimate.GARCH(y, estimate.Ones(n), x)), 0.5, 2, 0.7, 0.3, 0.01, 0.2, 0.7)
	checkRecovery(t, must(t)(estimate.TargetedGARCH(y, estimate.Ones(n), x)), 0.5, 2, 0.7, 0.3, 0.01, 0.2, 0.7)
}

func TestRegimesRecovery(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes a long sample")
	}
	truth := []float64{0.3, 0.1, 0.5, 0.98, 3, 0.2, 0.5, 0.04}
	shocks, chain := noise(8000, 4), random.New(1, 0, 5)
	h, regime := [2]float64{0.75, 10}, 0
	for i := range shocks {
		shocks[i] *= math.Sqrt(h[regime])
		for k := range h {
			h[k] = truth[4*k] + truth[4*k+1]*shocks[i]*shocks[i] + truth[4*k+2]*h[k]
		}
		if chain.Uniform() < truth[4*regime+3] {
			regime = 0
		} else {
			regime = 1
		}
	}
	checkRecovery(t, must(t)(estimate.Regimes(shocks)), truth...)
}

func trended(n int) (y, trend []float64) {
	y, trend = withErrors(make([]float64, n), noise(n, 6), 0.4, 0.3), noise(n, 7)
	for t := range y {
		trend[t] *= 0.3
		if t > 0 {
			trend[t] += 0.98 * trend[t-1]
		}
		y[t] += trend[t]
	}
	return y, trend
}

func TestTrendRecovery(t *testing.T) {
	y, trend := trended(4000)
	r, err := estimate.Trend(y)
	checkRecovery(t, must(t)(r.Result, err), 0.5, 0.98, 0.09, 0.4, 0.3, 1)
	for i := range trend {
		trend[i] -= r.Trend[i]
	}
	checkDigits(t, "the filter's error", []float64{stat.StdDev(trend, nil)}, 0.15, r.TrendSD)
}

func TestSkewedTrendRecovery(t *testing.T) {
	y, trend := trended(4000)
	for i, level := range trend {
		y[i] += 0.5 + math.Expm1(0.4*(level-0.5))/0.4 - level
	}
	r, err := estimate.SkewedTrend(y)
	checkRecovery(t, must(t)(r.Result, err), 0.5, 0.98, 0.09, 0.4, 0.3, 1, 0.4)
}

// The filters must give the density of one big multivariate normal.
func TestLikelihoodsAreExact(t *testing.T) {
	const n = 120
	y, _ := trended(n)
	density := func(mean, rho, trendVariance, ar, ma, variance float64) float64 {
		covariance := mat.NewSymDense(n, nil)
		for i := range n {
			for j := i; j < n; j++ {
				lag, noise := float64(j-i), 1+2*ar*ma+ma*ma
				if j > i {
					noise = (1 + ar*ma) * (ar + ma) * math.Pow(ar, lag-1)
				}
				covariance.SetSym(i, j, trendVariance*math.Pow(rho, lag)/(1-rho*rho)+variance*noise/(1-ar*ar))
			}
		}
		normal, _ := distmv.NewNormal(slices.Repeat([]float64{mean}, n), covariance, nil)
		return normal.LogProb(y)
	}
	slow, err := estimate.Trend(y)
	v := must(t)(slow.Result, err).Values
	checkDigits(t, "Kalman", []float64{slow.LogLikelihood}, 1e-9, density(v[0], v[1], v[2], v[3], v[4], v[5]))
	r := must(t)(estimate.ARMA(y, estimate.Ones(n)))
	v = r.Values
	checkDigits(t, "ARMA", []float64{r.LogLikelihood}, 1e-9, density(v[0], 0, 0, v[1], v[2], v[3]*(n-3)/n))
}

func TestChecksFindWhatAModelMisses(t *testing.T) {
	const n = 2000
	check := func(y []float64) estimate.Checks { return must(t)(estimate.Regress(y, estimate.Ones(n))).Check(12) }
	if c := check(noise(n, 0)); min(c.Autocorrelation, c.Clustering, c.Normality) < 0.01 {
		t.Errorf("white noise: %+v", c)
	}
	if c := check(withErrors(make([]float64, n), noise(n, 0), 0.2, 0)); c.Autocorrelation > 1e-6 || c.Normality < 0.01 {
		t.Errorf("an autoregression: %+v", c)
	}
	if c := check(clustered(n, 0.1, 0.3, 0.6)); c.Clustering > 1e-6 || c.Normality > 1e-6 {
		t.Errorf("clustered shocks: %+v", c)
	}
}

func TestUnfitDataAreRefused(t *testing.T) {
	x, ones := noise(100, 0), estimate.Ones(100)
	for want, data := range map[string][][]float64{
		"too few":          {x[:5], ones[:5]},
		"do not line up":   {x, ones[:99]},
		"observation 100":  {append(x[:99:99], math.NaN()), ones},
		"never varies":     {ones, x},
		"cannot be told":   {x, ones, ones},
		"exact sum of the": {x, ones, x},
	} {
		for _, fit := range []func([]float64, ...[]float64) (estimate.Result, error){estimate.Regress, estimate.ARMA, estimate.GARCH} {
			if _, err := fit(data[0], data[1:]...); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want %q", err, want)
			}
		}
	}
}
