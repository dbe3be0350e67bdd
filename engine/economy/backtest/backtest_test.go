package backtest

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/cascade"
	"github.com/outlast/outlast/engine/internal/check"
)

// invented is a record of noise about steady returns and slowly swinging inflation, from December 1988.
func invented(years int) cascade.History {
	h, r := cascade.NewHistory(cascade.MonthOf(1988, 12), cascade.MonthOf(1988+years, 12)), rand.New(rand.NewPCG(1, 2))
	last := cascade.Observation{CPI: 100, Medical: 100, Wages: 100}
	for t := range h.Months {
		grow := func(index float64) float64 {
			return index * math.Exp(0.002*(1+math.Sin(float64(t)/15)+r.NormFloat64()))
		}
		o := &h.Months[t]
		o.CPI, o.Medical, o.Wages, o.Stocks = grow(last.CPI), grow(last.Medical), grow(last.Wages), 0.006+0.04*r.NormFloat64()
		for tenor := range o.Yields {
			o.Yields[tenor] = 0.04 + 0.002*r.NormFloat64()
		}
		last = *o
	}
	return h
}

func TestCRPSOfANormalSampleIsTheClosedForm(t *testing.T) {
	sample := make([]float64, 20_000)
	for i := range sample {
		sample[i] = 3 + 2*distuv.UnitNormal.Quantile((float64(i)+0.5)/float64(len(sample)))
	}
	for _, z := range []float64{-3, 0, 0.7} {
		slices.Reverse(sample)
		want := 2 * (z*(2*distuv.UnitNormal.CDF(z)-1) + 2*distuv.UnitNormal.Prob(z) - 1/math.SqrtPi)
		check.Near(t, "CRPS", crps(sample, 3+2*z), want, 1e-4)
	}
}

func TestAScoreCountsWhatHeldAndThePeriodsThatDoNotOverlap(t *testing.T) {
	s := Score{Years: 5}
	for year := 2000; year <= 2010; year++ {
		s.add(year, float64(year-2000), []float64{-0.5, 4.5}, []float64{5})
	}
	s.add(2011, math.NaN(), []float64{0}, []float64{0})
	if len(s.Forecasts) != 11 || s.Separate != 3 || s.Model.Held != 5 || s.Naive.Held != 1 {
		t.Errorf("got %+v", s)
	}
	check.Near(t, "a point forecast's CRPS, its average error", s.Naive.CRPS, 30./11, 1e-12)
}

func TestOutcomesOfASteadyRecord(t *testing.T) {
	h := cascade.NewHistory(0, 200)
	for t := range h.Months {
		o := &h.Months[t]
		o.CPI, o.Stocks, o.Yields[economy.TenYears] = math.Pow(1.03, float64(t)/12), math.Pow(1.03*1.05, 1./12)-1, 0.04
	}
	want := map[string]float64{Inflation: 0.03, LongRate: 0.04, RealStocks: 0.05, RealBonds: 1.02*1.02/1.03 - 1}
	past := pathOf(h)
	for _, s := range allSeries() {
		check.Near(t, s.name, s.over(past, 24, 5), want[s.name], 1e-8)
		check.Near(t, s.name+", naively", crps(s.naive(past, 100, 5), want[s.name]), 0, 1e-8)
		if beyond := s.over(past, 150, 5); !math.IsNaN(beyond) {
			t.Errorf("%s is %g beyond the record", s.name, beyond)
		}
	}
}

func TestNoForecastKnowsWhatFollowed(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes two fits")
	}
	h := invented(22)
	before := check.Must(Run(t.Context(), h, nil))
	for t := 253; t < len(h.Months); t++ {
		o := &h.Months[t]
		o.CPI, o.Stocks, o.Yields[economy.TenYears], o.CAPE, o.ExpectedYear, o.ExpectedDecade = 1.2*o.CPI, -0.1, 0.12, 10, 0.1, 0.1
	}
	after := check.Must(Run(t.Context(), h, nil))
	if len(after.Scores) != 4 {
		t.Fatalf("got %+v", after)
	}
	for i, s := range after.Scores {
		was, is := before.Scores[i].Forecasts[0], s.Forecasts[0]
		if is.Year != 2009 || is.Held() {
			t.Errorf("%s: got %+v", s.Series, is)
		}
		if is.Outcome = was.Outcome; is != was {
			t.Errorf("%s: %s", s.Series, cmp.Diff(was, is))
		}
	}
}

func TestAShortRecordIsRefusedAndARunCanBeStopped(t *testing.T) {
	for years, want := range map[int]string{0: "does not run a year", 10: "in 1997, cannot fit inflation"} {
		if _, err := Run(t.Context(), invented(years), nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Run(ctx, invented(25), nil); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
