package estimate_test

import (
	"encoding/csv"
	"math"
	"os"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/engine/economy/cascade"
	"github.com/outlast/outlast/engine/internal/estimate"
)

// These tests refit the inputs of Miller, Hartman and Bégin, and compare with
// their estimates, which are the paper calibration.

func published(t *testing.T) cascade.Calibration {
	library, err := data.NewLibrary()
	if err != nil {
		t.Fatal(err)
	}
	c, _ := library.Calibration("paper")
	return c.Cascade
}

// columns reads a file of the authors', with NaN for an empty cell.
func columns(t *testing.T, name string) map[string][]float64 {
	file, err := os.Open("../../../../shared/reference/" + name)
	if err != nil {
		t.Skipf("the authors' inputs are not beside the repository: %v", err)
	}
	defer file.Close()
	rows, err := csv.NewReader(file).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	table := map[string][]float64{}
	for _, row := range rows[1:] {
		for i, cell := range row {
			x, err := strconv.ParseFloat(cell, 64)
			if err != nil {
				x = math.NaN()
			}
			table[rows[0][i]] = append(table[rows[0][i]], x)
		}
	}
	return table
}

func monthly(t *testing.T) map[string][]float64 { return columns(t, "authors-monthly-inputs.csv") }

func observed(x []float64) []float64 { return slices.DeleteFunc(slices.Clone(x), math.IsNaN) }

func transformed(percents []float64) []float64 {
	rates := make([]float64, len(percents))
	for i, percent := range percents {
		if rates[i] = max(percent/100, 0.0001); rates[i] <= 0.005 {
			rates[i] = 0.005 + 0.005*math.Log(rates[i]/0.005)
		}
	}
	return rates
}

func must(t *testing.T) func(estimate.Result, error) estimate.Result {
	return func(r estimate.Result, err error) estimate.Result {
		t.Helper()
		if err != nil || !r.Converged {
			t.Fatalf("error %v, converged %t, at %v", err, r.Converged, r.Values)
		}
		return r
	}
}

func checkLikelihood(t *testing.T, name string, r estimate.Result, authors float64) {
	t.Helper()
	t.Logf("%s: log-likelihood %.2f, the authors' %.2f; %.6g ± %.2g", name, r.LogLikelihood, authors, r.Values, r.Errors)
	if r.LogLikelihood < authors-0.5 {
		t.Errorf("%s: log-likelihood %.2f is below the authors' %.2f", name, r.LogLikelihood, authors)
	}
}

func checkDigits(t *testing.T, name string, got []float64, tolerance float64, want ...float64) {
	t.Helper()
	for i := range want {
		if math.Abs(got[i]/want[i]-1) > tolerance {
			t.Errorf("%s: got %v, want %v", name, got, want)
			return
		}
	}
}

func TestAuthorsPricesAndWages(t *testing.T) {
	c, m, y := published(t), monthly(t), columns(t, "authors-yearly-wages.csv")
	for name, want := range map[string]struct {
		cascade.ARMA
		logLikelihood float64
	}{"inflation": {c.Inflation, 1896.30}, "medical": {c.Medical, 801.32}} {
		x := observed(m[name])
		r := must(t)(estimate.ARMA(x, estimate.Ones(len(x))))
		checkLikelihood(t, name, r, want.logLikelihood)
		checkDigits(t, name, r.Values, 0.02, want.Mean, want.AR, want.MA, want.Variance)
	}
	r := must(t)(estimate.AR(y["wages"], estimate.Ones(len(y["wages"])), y["inflation"]))
	checkLikelihood(t, "wages", r, 129.87)
	checkDigits(t, "wages", r.Values, 0.02, c.Wages.Mean, c.Wages.Inflation, c.Wages.AR, c.Wages.Variance)
}

func TestAuthorsShortRate(t *testing.T) {
	const authors = 1868.68
	m := monthly(t)
	rate, inflation := transformed(m["three_month"][1:]), m["inflation"][1:]
	checkLikelihood(t, "short rate", must(t)(estimate.GARCH(rate, estimate.Ones(len(rate)), inflation)), authors)

	// Ours is higher because their recursion scores the first month's whole distance
	// from the mean as one shock, and starts h at the mean squared shock. Starting
	// their way, their parameters give their figure.
	p := published(t).ShortRate
	shocks, before, shock := make([]float64, len(rate)), 0.0, 0.0
	for i := range rate {
		now := rate[i] - p.Mean - p.Inflation*inflation[i]
		before, shock = now, now-p.AR*before-p.MA*shock
		shocks[i] = shock
	}
	sum, h := 0.0, floats.Dot(shocks, shocks)/float64(len(shocks))
	for _, shock := range shocks {
		sum -= (math.Log(2*math.Pi*h) + shock*shock/h) / 2
		h = p.Variance.Omega + p.Variance.Alpha*shock*shock + p.Variance.Beta*h
	}
	if math.Abs(sum-authors) > 0.5 {
		t.Errorf("their start gives %.2f, want %.2f", sum, authors)
	}
}

func TestAuthorsStocks(t *testing.T) {
	s, m := published(t).Stocks, monthly(t)
	returns, rate := m["stocks"][1:], m["three_month"][1:]
	floats.Scale(0.01, rate)
	mean := must(t)(estimate.Regress(returns, estimate.Ones(len(returns)), m["inflation"][1:], rate))
	checkDigits(t, "regression", mean.Values, 1e-5, s.Mean, s.Inflation, s.ShortRate)
	checkLikelihood(t, "regimes", must(t)(estimate.Regimes(mean.Shocks)), 745.30)
}

func TestAuthorsCurve(t *testing.T) {
	shape, m := published(t).Shape, monthly(t)
	level, ten, thirty := transformed(m["three_month"]), transformed(m["ten_year"]), transformed(m["thirty_year"])
	n := len(level)
	slope, curvature := make([]float64, n), make([]float64, n)
	for i := range n {
		slope[i], curvature[i] = thirty[i]-level[i], level[i]+thirty[i]-2*ten[i]
	}
	for f, y := range map[cascade.Factor][]float64{shape.Slope: slope, shape.Curvature: curvature} {
		r := must(t)(estimate.Regress(y[1:], estimate.Ones(n-1), slope[:n-1], curvature[:n-1], level[1:]))
		checkDigits(t, "autoregression", r.Values, 1e-5, f.Constant, f.Slope, f.Curvature, f.Level)
		checkDigits(t, "its variance, which they divide by n − 1", []float64{stat.Variance(r.Shocks, nil)}, 1e-5, f.Variance)
	}
	for tenor, name := range map[int]string{1: "one", 2: "two", 3: "three", 4: "five", 5: "seven", 7: "twenty"} {
		y := transformed(observed(m[name+"_year"]))
		from := n - len(y) // the 20-year bond was not quoted until 1993
		r := must(t)(estimate.Regress(y, level[from:], slope[from:], curvature[from:]))
		if !floats.EqualApprox(r.Values[:3], shape.Loadings[tenor][:], 1e-6) {
			t.Errorf("%s years: got %v, want %v", name, r.Values[:3], shape.Loadings[tenor])
		}
	}
}
