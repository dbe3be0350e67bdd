package cascade

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/outlast/outlast/engine/internal/quantile"
)

// Anchors are the published figures that a fit's futures start from. Those that
// the record lacks are zero.
type Anchors struct {
	// CAPE sets the real return on stocks: see StockReturnAt. Without it, that is
	// PastStockReturn.
	CAPE   float64 `json:"cape,omitzero"`
	CAPEIn string  `json:"cape_in,omitzero"`
	// ExpectedYear and ExpectedDecade are the middle future's inflation over its first
	// year and its first ten. Without them, the first year's is the recent trend's.
	ExpectedYear   float64 `json:"expected_year,omitzero"`
	ExpectedDecade float64 `json:"expected_decade,omitzero"`
	ExpectedIn     string  `json:"expected_in,omitzero"`
}

const (
	// PastStockReturn is what US stocks have earned after inflation since 1871, and
	// stockReturnError its standard error (Moore and Pedersen, 2014).
	PastStockReturn, stockReturnError = 0.065, 0.0155
	// longRunInflation is a judgement: the Federal Reserve's target of 2%, on an index
	// that runs a few tenths of a point below consumer prices, and is more often overshot.
	longRunInflation = 0.025
	// staleMonths is how far expectations may lag the latest prices and still be used.
	staleMonths = 6
)

// StockReturnAt is the real return to expect of stocks that cost cape times their
// average earnings: halfway between their earnings yield and their past return.
func StockReturnAt(cape float64) float64 { return (1/cape + PastStockReturn) / 2 }

func given(x float64) bool { return known(x) && x != 0 }

// anchor replaces the fitted means of inflation and stock returns.
func (f *fitter) anchor() {
	for t, o := range f.Months {
		month := f.First + Month(t)
		if given(o.CAPE) && o.CAPE > 0 {
			f.Anchors.CAPE, f.Anchors.CAPEIn = o.CAPE, month.String()
		}
		if given(o.ExpectedYear) && given(o.ExpectedDecade) && month+staleMonths >= f.latest {
			f.Anchors.ExpectedYear, f.Anchors.ExpectedDecade, f.Anchors.ExpectedIn = o.ExpectedYear, o.ExpectedDecade, month.String()
		}
	}
	a := Assumptions{Inflation: longRunInflation, StockReturn: PastStockReturn, Uncertainty: stockReturnError}
	if f.Anchors.CAPE != 0 {
		a.StockReturn = StockReturnAt(f.Anchors.CAPE)
	}
	c := f.Calibration.Assume(a)
	if c.Trend.Skew != 0 {
		const settled = 360
		c.Trend.Offset = c.medianInflation(settled, settled+120) - c.Trend.Mean
	}
	f.Calibration = c.startingFrom(f.Anchors)
}

// startingFrom moves today's trend and its passing part until the middle future has
// the expected inflation. Each adds the same to every future, so one step is exact.
func (c Calibration) startingFrom(a Anchors) Calibration {
	t := &c.Trend
	if a.ExpectedIn == "" {
		t.Last += (t.LastExpected - c.medianInflation(0, 12)) / averageLeft(t.AR, 12)
		return c
	}
	year, decade := math.Log1p(a.ExpectedYear)/12-c.medianInflation(0, 12), math.Log1p(a.ExpectedDecade)/12-c.medianInflation(0, 120)
	// A trend that fades as fast as the passing part cannot hold the two apart.
	if t.AR < (1+passingFade)/2 {
		t.Last += year / averageLeft(t.AR, 12)
		return c
	}
	slowYear, slowDecade := averageLeft(t.AR, 12), averageLeft(t.AR, 120)
	fastYear, fastDecade := averageLeft(passingFade, 12), averageLeft(passingFade, 120)
	determinant := slowYear*fastDecade - fastYear*slowDecade
	t.Last += (year*fastDecade - decade*fastYear) / determinant
	t.Passing = (decade*slowYear - year*slowDecade) / determinant
	return c
}

// averageLeft is the average of fade, fade², and so on for some months.
func averageLeft(fade float64, months int) float64 {
	return fade * (1 - math.Pow(fade, float64(months))) / ((1 - fade) * float64(months))
}

// fittingFutures is how many futures a fit simulates to measure itself. So many pin
// a decade's median inflation to about 0.01 points a year.
const fittingFutures = 20_000

// medianInflation is the middle future's average monthly inflation after one month
// and up to another.
func (c Calibration) medianInflation(from, to int) float64 {
	f, averages := future{Calibration: &c}, make([]float64, fittingFutures)
	for i := range averages {
		f.reset(0, i, to)
		f.simulateInflation()
		averages[i] = floats.Sum(f.inflation[from+1:to+1]) / float64(to-from)
	}
	return quantile.Of(averages, 0.5)
}
