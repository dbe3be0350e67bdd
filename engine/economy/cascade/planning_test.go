package cascade_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/cascade"
	"github.com/outlast/outlast/engine/internal/quantile"
)

func planning(tb testing.TB) cascade.Calibration { return library(tb).DefaultCalibration().Cascade }

// quantiles reads many paths one at a time, and returns each reading's quantile p.
func quantiles(t *testing.T, c cascade.Calibration, months int, want economy.Series, p float64, readings ...reading) []float64 {
	t.Helper()
	if testing.Short() {
		t.Skip("it takes 10,000 paths")
	}
	g, path, values := generator(t, c), economy.NewPath(months, want), make([][]float64, len(readings))
	for i := range 10_000 {
		g.Generate(path, 1, i)
		for k, read := range readings {
			values[k] = append(values[k], read(path))
		}
	}
	found := make([]float64, len(values))
	for k := range values {
		found[k] = quantile.Of(values[k], p)
	}
	return found
}

func overThirtyYears(growth float64) float64 { return math.Pow(growth, 1./30) - 1 }

func TestInflationSpansThreePointsOverThirtyYears(t *testing.T) {
	average := func(p *economy.Path) float64 { return overThirtyYears(p.CPI[360]) }
	low, high := quantiles(t, planning(t), 360, economy.CPI, 0.05, average)[0], quantiles(t, planning(t), 360, economy.CPI, 0.95, average)[0]
	t.Logf("%.2f%% to %.2f%%", 100*low, 100*high)
	if high-low < 0.03 {
		t.Errorf("it spans only %.4f to %.4f", low, high)
	}
}

func TestRealReturnsAreAsStatedAndNeverRiseWithInflation(t *testing.T) {
	for name, c := range map[string]cascade.Calibration{"planning": planning(t), "paper": paper(t)} {
		a, before := c.Assumptions(), []float64{1, 1, 1}
		for _, a.Inflation = range []float64{0, 0.025, 0.08} {
			medians := quantiles(t, c.Assume(a), 360, economy.CPI|economy.Stocks|economy.Bonds|economy.Cash, 0.5,
				func(p *economy.Path) float64 { return overThirtyYears(p.Stocks[360] / p.CPI[360]) },
				func(p *economy.Path) float64 { return overThirtyYears(p.Bonds[360] / p.CPI[360]) },
				func(p *economy.Path) float64 { return overThirtyYears(p.Cash[360] / p.CPI[360]) })
			t.Logf("%s at %g inflation: stocks, bonds and cash earn %.4f", name, a.Inflation, medians)
			if math.Abs(medians[0]-a.StockReturn) > 0.003 {
				t.Errorf("%s at %g inflation: stocks earn %.4f, want %.4f", name, a.Inflation, medians[0], a.StockReturn)
			}
			if medians[0] > before[0]+1e-12 || medians[1] > before[1] || medians[2] > before[2] {
				t.Errorf("%s at %g inflation: real returns rose from %.4f to %.4f", name, a.Inflation, before, medians)
			}
			before = medians
		}
	}
}

func TestOneYearYieldsStayPlausibleForSixtyYears(t *testing.T) {
	var years []reading
	for year := range 61 {
		years = append(years, func(p *economy.Path) float64 { return p.Curves[12*year][1] })
	}
	highest := quantile.Of(quantiles(t, planning(t), 720, economy.Curves, 0.995, years...), 1)
	t.Logf("the 99.5th percentile peaks at %.1f%%", 100*highest)
	if highest >= 0.18 {
		t.Errorf("the 99.5th percentile reaches %.3f", highest)
	}
}

func TestAssumptionsComeBackAsSet(t *testing.T) {
	near := func(a, b cascade.Assumptions) bool {
		return max(math.Abs(a.Inflation-b.Inflation), math.Abs(a.StockReturn-b.StockReturn), math.Abs(a.Uncertainty-b.Uncertainty)) < 1e-6
	}
	if got := planning(t).Assumptions(); !near(got, cascade.Assumptions{Inflation: 0.025, StockReturn: 0.065, Uncertainty: 0.0155}) {
		t.Errorf("the default assumes %+v", got)
	}
	want := cascade.Assumptions{Inflation: 0.06, StockReturn: -0.01}
	for _, c := range library(t).Calibrations() {
		if got := c.Cascade.Assume(want).Assumptions(); !near(got, want) {
			t.Errorf("%s: got %+v", c.ID, got)
		}
	}
}

func TestTrendMoments(t *testing.T) {
	const month = 36
	c := planning(t)
	c.Inflation, c.Medical, c.Wages = cascade.ARMA{}, cascade.ARMA{}, cascade.Wages{}
	p, e := c.Trend, simulate(t, c, month, economy.CPI|economy.Medical|economy.Wages)
	left := math.Pow(p.AR, month)
	e.checkMean(t, "mean", inflation(month), p.Mean+left*(p.Last-p.Mean))
	for _, lag := range []float64{0, 12, month - 1} {
		kept := math.Pow(p.AR, 2*(month-lag))
		variance := kept*p.LastSD*p.LastSD + (1-kept)*p.Variance/(1-p.AR*p.AR)
		e.checkCovariance(t, fmt.Sprint("autocovariance ", lag), inflation(month), inflation(month-int(lag)), variance*math.Pow(p.AR, lag))
	}
	if path := e[0]; math.Abs(path.Medical[month]-path.CPI[month]) > 1e-12 || math.Abs(path.Wages[month]-path.CPI[month]) > 1e-12 {
		t.Error("medical prices and wages do not follow the trend one for one")
	}
}

func TestYieldsFollowInflationOneForOne(t *testing.T) {
	c := planning(t)
	ending := func(inflation float64) economy.Curve {
		p := economy.NewPath(1200, economy.Curves)
		generator(t, c.Assume(cascade.Assumptions{Inflation: inflation})).Generate(p, 1, 0)
		return p.Curves[1200]
	}
	low, high := ending(0.07), ending(0.09)
	for _, tenor := range []int{economy.ThreeMonths, economy.TenYears, economy.ThirtyYears} {
		if gap := high[tenor] - low[tenor]; math.Abs(gap-math.Log(1.09/1.07)) > 1e-6 {
			t.Errorf("tenor %d moved by %v", tenor, gap)
		}
	}
}

// Since 1990 the rise in expected inflation that the trend foretells has gone into the
// 3-month yield, and little into long ones. If those followed too, an annuity would be
// sure to cheapen whenever inflation is high.
func TestLongYieldsDoNotWaitForTheShortRateToCatchUp(t *testing.T) {
	c := planning(t)
	c.Trend.Variance, c.Trend.LastSD, c.Trend.LastExpected = 0, 0, c.Trend.Mean
	inAYear := func(above float64) economy.Curve {
		c.Trend.Last = c.Trend.Mean + above/12
		c.Curve = economy.Curve{0.08, 0.08, 0.08, 0.08, 0.08, 0.08, 0.08, 0.08, 0.08}
		p := economy.NewPath(12, economy.Curves)
		generator(t, c).Generate(p, 1, 0)
		return p.Curves[12]
	}
	calm, hot := inAYear(0), inAYear(0.02)
	short := hot[economy.ThreeMonths] - calm[economy.ThreeMonths]
	if short < 0.005 {
		t.Errorf("the 3-month yield rises by only %.4f", short)
	}
	for _, tenor := range []int{economy.TenYears, economy.ThirtyYears} {
		if long := hot[tenor] - calm[tenor]; math.Abs(long) > short/2 {
			t.Errorf("tenor %d moves by %.4f, and the 3-month yield by %.4f", tenor, long, short)
		}
	}
}

func TestEachPathKeepsItsOwnMeanReturn(t *testing.T) {
	c := planning(t)
	c.Stocks.Inflation, c.Stocks.Calm.Variance, c.Stocks.Turbulent.Variance = 1, cascade.GARCH{}, cascade.GARCH{}
	realYear := func(year int) reading {
		return func(p *economy.Path) float64 {
			m := 12 * year
			return math.Log(p.Stocks[m] / p.Stocks[m-12] * p.CPI[m-12] / p.CPI[m])
		}
	}
	e := simulate(t, c, 36, economy.CPI|economy.Stocks)
	e.checkMean(t, "mean", realYear(1), math.Log(1.065))
	e.checkCovariance(t, "covariance of years 1 and 3", realYear(1), realYear(3), 0.0155*0.0155)
}
