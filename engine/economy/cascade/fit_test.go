package cascade_test

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/cascade"
)

// record passes one of the calibration's futures off as history from 1990.
func record(tb testing.TB, c cascade.Calibration, years int) cascade.History {
	p := economy.NewPath(12*years, economy.Standard)
	generator(tb, c).Generate(p, 1, 0)
	h := cascade.NewHistory(cascade.MonthOf(1989, 12), cascade.MonthOf(1989+years, 12))
	for m := range h.Months {
		month := &h.Months[m]
		month.CPI, month.Medical, month.Wages, month.Yields = p.CPI[m], p.Medical[m], p.Wages[m], p.Curves[m]
		if m > 0 {
			month.Stocks = p.Stocks[m]/p.Stocks[m-1] - 1
		}
	}
	h.Today = p.Curves[p.Months]
	return h
}

// The later equations see the trend only through the filter, so they are held to
// what that allows, and not to their standard errors.
func TestFitRecoversTheEconomyThatMadeTheRecord(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes a long record")
	}
	// Inflation of 11% keeps yields clear of their floor, where they would
	// say nothing.
	truth := planning(t).Assume(cascade.Assumptions{Inflation: 0.11, StockReturn: 0.065})
	truth.Trend.Last, truth.Trend.LastExpected = truth.Trend.Mean, truth.Trend.Mean
	fitted, err := cascade.Fit(t.Context(), record(t, truth, 150), nil)
	if err != nil {
		t.Fatal(err)
	}
	got := fitted.Calibration
	for name, c := range map[string]struct {
		read   func(cascade.Calibration) float64
		within float64
	}{
		"trend's persistence":     {func(c cascade.Calibration) float64 { return c.Trend.AR }, 0.02},
		"inflation's shocks":      {func(c cascade.Calibration) float64 { return math.Sqrt(c.Inflation.Variance) }, 0.0002},
		"medical mean":            {func(c cascade.Calibration) float64 { return c.Medical.Mean }, 0.0005},
		"wages' mean":             {func(c cascade.Calibration) float64 { return c.Wages.Mean }, 0.003},
		"rate's persistence":      {func(c cascade.Calibration) float64 { return c.ShortRate.AR }, 0.012},
		"rate's reaction":         {func(c cascade.Calibration) float64 { return c.ShortRate.Variance.Alpha }, 0.12},
		"slope on change":         {func(c cascade.Calibration) float64 { return c.Shape.Slope.Change }, 0.08},
		"slope on expected":       {func(c cascade.Calibration) float64 { return c.Shape.Slope.Expected }, 0.4},
		"trend's skew":            {func(c cascade.Calibration) float64 { return c.Trend.Skew }, 250},
		"curve's shocks together": {func(c cascade.Calibration) float64 { return c.Shape.Covariance / c.Shape.Slope.Variance }, 0.08},
		"5-year loading":          {func(c cascade.Calibration) float64 { return c.Shape.Loadings[4][2] }, 0.01},
		"staying calm":            {func(c cascade.Calibration) float64 { return c.Stocks.Calm.CalmNext }, 0.03},
	} {
		if math.Abs(c.read(got)-c.read(truth)) > c.within {
			t.Errorf("%s = %.4g, want %.4g", name, c.read(got), c.read(truth))
		}
	}
	for _, e := range fitted.Equations {
		if !e.Converged {
			t.Errorf("%s did not converge", e.Name)
		}
	}
}

func TestFitSaysWhatIsWrongWithARecord(t *testing.T) {
	for want, spoil := range map[string]func(*cascade.History){
		"inflation: its series have 0 years":                                 func(h *cascade.History) { h.Months = nil },
		"inflation: its series have 9 years":                                 func(h *cascade.History) { h.Months = h.Months[:120] },
		"inflation: its data have a gap or an impossible value at 2000-12":   func(h *cascade.History) { h.Months[132].CPI = math.NaN() },
		"medical prices: its data have a gap or an impossible value at 1991": func(h *cascade.History) { h.Months[13].Medical = -1 },
		"inflation: the series never varies": func(h *cascade.History) {
			for m := range h.Months {
				h.Months[m].CPI = 100
			}
		},
	} {
		h := record(t, planning(t), 25)
		spoil(&h)
		if _, err := cascade.Fit(t.Context(), h, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestFitReportsProgressAndStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var steps []string
	_, err := cascade.Fit(ctx, record(t, planning(t), 25), func(step string, done, _ int) {
		if steps = append(steps, step); done == 1 {
			cancel()
		}
	})
	if !errors.Is(err, context.Canceled) || strings.Join(steps, ", ") != "inflation, medical prices" {
		t.Errorf("got %v after %q", err, steps)
	}
}

func TestRangesOfASteadyRecord(t *testing.T) {
	h := cascade.NewHistory(cascade.MonthOf(1913, 1), cascade.MonthOf(1970, 12))
	for m := range h.Months {
		prices := math.Pow(1.03, float64(m)/12)
		if h.Months[m].Stocks = math.Pow(1.03*1.05, 1./12) - 1; m >= 500 {
			h.Months[m].CPI = 7 * prices
		}
		if m <= 510 {
			h.Months[m].EarlyCPI = prices
		}
	}
	ranges := h.Ranges()
	if len(ranges) != 8 { // 45 years do not hold two 30-year periods, and there are no yields
		t.Fatalf("got %+v", ranges)
	}
	for _, r := range ranges {
		want := map[string]float64{"inflation": 0.03, "real_stocks": 0.05}[r.Series]
		if r.FromYear != 1926 || r.ToYear != 1970 || math.Abs(r.Percentiles[0]-want) > 1e-9 || math.Abs(r.Percentiles[4]-want) > 1e-9 {
			t.Errorf("got %+v", r)
		}
	}
}

// BenchmarkFit reports a fit in units of generating 10,000 whole paths of 60
// years, both on one core.
func BenchmarkFit(b *testing.B) {
	c := planning(b)
	h, g, p := record(b, c, 67), generator(b, c), economy.NewPath(720, economy.Standard)
	var fitting, generating time.Duration
	for b.Loop() {
		start := time.Now()
		if _, err := cascade.Fit(b.Context(), h, nil); err != nil {
			b.Fatal(err)
		}
		fitting, start = fitting+time.Since(start), time.Now()
		for i := range 10_000 {
			g.Generate(p, 1, i)
		}
		generating += time.Since(start)
	}
	b.ReportMetric(float64(fitting)/float64(generating), "generations")
}
