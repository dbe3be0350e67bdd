package cascade_test

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/cascade"
)

// ensemble is many independent paths. A moment is taken across them at one
// date, so its standard error is the textbook one.
type ensemble []*economy.Path

type reading func(*economy.Path) float64

func simulate(t *testing.T, c cascade.Calibration, months int, want economy.Series) ensemble {
	t.Helper()
	g, paths := generator(t, c), make(ensemble, 20_000)
	if testing.Short() {
		paths = paths[:1000]
	}
	for i := range paths {
		paths[i] = economy.NewPath(months, want)
		g.Generate(paths[i], 1, i)
	}
	return paths
}

func (e ensemble) read(x reading) []float64 {
	values := make([]float64, len(e))
	for i, p := range e {
		values[i] = x(p)
	}
	return values
}

func (e ensemble) checkMean(t *testing.T, name string, x reading, want float64) {
	t.Helper()
	mean, sd := stat.MeanStdDev(e.read(x), nil)
	if se := stat.StdErr(sd, float64(len(e))); math.Abs(mean-want) > 4*se {
		t.Errorf("%s = %.5g ± %.2g, want %.5g", name, mean, se, want)
	}
}

func (e ensemble) checkCovariance(t *testing.T, name string, x, y reading, want float64) {
	t.Helper()
	meanX, meanY := stat.Mean(e.read(x), nil), stat.Mean(e.read(y), nil)
	e.checkMean(t, name, func(p *economy.Path) float64 { return (x(p) - meanX) * (y(p) - meanY) }, want)
}

// checkARMA tests the mean, variance and first two autocovariances at a month by
// which the start is forgotten.
func (e ensemble) checkARMA(t *testing.T, x func(month int) reading, month int, a cascade.ARMA) {
	t.Helper()
	e.checkMean(t, "mean", x(month), a.Mean)
	scale := a.Variance / (1 - a.AR*a.AR)
	first := scale * (1 + a.AR*a.MA) * (a.AR + a.MA)
	for lag, want := range []float64{scale * (1 + 2*a.AR*a.MA + a.MA*a.MA), first, a.AR * first} {
		e.checkCovariance(t, fmt.Sprint("autocovariance ", lag), x(month), x(month-lag), want)
	}
}

func inflation(m int) reading {
	return func(p *economy.Path) float64 { return math.Log(p.CPI[m] / p.CPI[m-1]) }
}

func medical(m int) reading {
	return func(p *economy.Path) float64 { return math.Log(p.Medical[m] / p.Medical[m-1]) }
}

func shortRate(m int) reading {
	return func(p *economy.Path) float64 { return p.Curves[m][economy.ThreeMonths] }
}

func TestPriceMoments(t *testing.T) {
	c := paper(t)
	e := simulate(t, c, 24, economy.CPI|economy.Medical)
	check := func(x func(int) reading, a cascade.ARMA) func(*testing.T) {
		return func(t *testing.T) {
			e.checkMean(t, "first month", x(1), a.Mean+a.AR*(a.Last-a.Mean)+a.MA*a.LastShock)
			e.checkARMA(t, x, 24, a)
		}
	}
	t.Run("general", check(inflation, c.Inflation))
	t.Run("medical", check(medical, c.Medical))
	e.checkCovariance(t, "general with medical", inflation(24), medical(24), 0)
}

func TestWageMoments(t *testing.T) {
	c := paper(t)
	w, e := c.Wages, simulate(t, c, 300, economy.CPI|economy.Wages)
	beyondInflation := func(year int) reading {
		return func(p *economy.Path) float64 {
			m := 12 * year
			return math.Log(p.Wages[m]/p.Wages[m-12]) - w.Inflation*math.Log(p.CPI[m]/p.CPI[m-12])
		}
	}
	e.checkMean(t, "first year", beyondInflation(1), w.Mean+w.AR*(w.Last-w.Mean-w.Inflation*w.LastInflation))
	e.checkARMA(t, beyondInflation, 25, cascade.ARMA{Mean: w.Mean, AR: w.AR, Variance: w.Variance})
	if wages := e[0].Wages; math.Abs(math.Pow(wages[1], 12)-wages[12]) > 1e-12 {
		t.Errorf("the first year's rise is not spread evenly: %v", wages[:13])
	}
}

func TestShortRateStartsFromToday(t *testing.T) {
	c := paper(t)
	r, e := c.ShortRate, simulate(t, c, 1, economy.Curves)
	g := r.Variance
	e.checkMean(t, "mean", shortRate(1), r.Mean+r.AR*(c.Curve[0]-r.Mean)+r.MA*r.LastShock)
	e.checkCovariance(t, "variance", shortRate(1), shortRate(1), g.Omega+g.Alpha*r.LastShock*r.LastShock+g.Beta*r.LastSD*r.LastSD)
}

// The published variance has no fourth moment and reaches the floor and the cap,
// so the closed forms are tested on a tamer one.
func TestShortRateMoments(t *testing.T) {
	c := paper(t)
	r := &c.ShortRate
	r.Mean, r.Inflation, r.AR, r.Variance = 0.08, 2, 0.8, cascade.GARCH{Omega: 2e-6, Alpha: 0.2, Beta: 0.6}
	e := simulate(t, c, 48, economy.CPI|economy.Curves)
	e.checkARMA(t, func(m int) reading {
		return func(p *economy.Path) float64 { return shortRate(m)(p) - r.Inflation*inflation(m)(p) }
	}, 48, cascade.ARMA{Mean: r.Mean, AR: r.AR, MA: r.MA, Variance: 1e-5})

	r.Inflation, r.AR, r.MA = 0, 0, 0
	squaredShock := func(m int) reading {
		return func(p *economy.Path) float64 { return math.Pow(shortRate(m)(p)-r.Mean, 2) }
	}
	// Bollerslev (1988): the kurtosis, and the autocorrelation of squared shocks.
	a, b := r.Variance.Alpha, r.Variance.Beta
	kurtosis := 3 * (1 - (a+b)*(a+b)) / (1 - (a+b)*(a+b) - 2*a*a)
	correlation := a * (1 - a*b - b*b) / (1 - 2*a*b - b*b)
	simulate(t, c, 48, economy.Curves).checkCovariance(t, "clustering", squaredShock(48), squaredShock(47), correlation*(kurtosis-1)*1e-10)
}

func TestCurveMoments(t *testing.T) {
	const level, months = 0.1, 36
	c := paper(t)
	c.ShortRate = cascade.ShortRate{Mean: level, AR: 0.5}
	for i := range c.Curve {
		c.Curve[i] += level - 0.0519
	}
	s, k := c.Shape.Slope, c.Shape.Curvature
	slope := func(p *economy.Path) float64 { return p.Curves[months][8] - level }
	curvature := func(p *economy.Path) float64 { return level + p.Curves[months][8] - 2*p.Curves[months][6] }

	a := mat.NewDense(2, 2, []float64{s.Slope, s.Curvature, k.Slope, k.Curvature})
	mean := mat.NewVecDense(2, []float64{c.Curve[8] - level, level + c.Curve[8] - 2*c.Curve[6]})
	weights := c.Shape.Loadings[2]
	twoYears := func() float64 { return weights[0]*level + weights[1]*mean.AtVec(0) + weights[2]*mean.AtVec(1) }
	unexplained := c.Curve[2] - twoYears()
	covariance := mat.NewDense(2, 2, nil)
	for range months {
		mean.MulVec(a, mat.VecDenseCopyOf(mean))
		mean.AddVec(mean, mat.NewVecDense(2, []float64{s.Constant + s.Level*level, k.Constant + k.Level*level}))
		covariance.Product(a, mat.DenseCopyOf(covariance), a.T())
		covariance.Add(covariance, mat.NewDense(2, 2, []float64{s.Variance, c.Shape.Covariance, c.Shape.Covariance, k.Variance}))
	}

	e := simulate(t, c, months, economy.Curves)
	e.checkMean(t, "slope", slope, mean.AtVec(0))
	e.checkMean(t, "curvature", curvature, mean.AtVec(1))
	e.checkCovariance(t, "slope's variance", slope, slope, covariance.At(0, 0))
	e.checkCovariance(t, "curvature's variance", curvature, curvature, covariance.At(1, 1))
	e.checkCovariance(t, "covariance", slope, curvature, covariance.At(0, 1))
	p := e[0]
	left := p.Curves[months][2] - (weights[0]*level + weights[1]*slope(p) + weights[2]*curvature(p))
	if want := unexplained * math.Pow(c.Shape.Fade, months); math.Abs(left-want) > 1e-12 {
		t.Errorf("the 2-year yield is %g off its factors, want %g", left, want)
	}
}

func TestStockMoments(t *testing.T) {
	const months = 24
	c := paper(t)
	s, e := c.Stocks, simulate(t, c, months, economy.CPI|economy.Stocks|economy.Curves)
	shock := func(m int) reading {
		return func(p *economy.Path) float64 {
			return math.Log(p.Stocks[m]/p.Stocks[m-1]) - s.Mean - s.Inflation*inflation(m)(p) - s.ShortRate*shortRate(m)(p)
		}
	}
	for _, m := range []int{1, 2, months} {
		e.checkMean(t, fmt.Sprint("mean in month ", m), shock(m), 0)
		e.checkCovariance(t, fmt.Sprint("variance in month ", m), shock(m), shock(m), stockVariance(s, m))
	}
	e.checkCovariance(t, "autocovariance", shock(months), shock(months-1), 0)
	e.checkCovariance(t, "covariance with inflation", shock(months), inflation(months), 0)
}

// stockVariance is exact: h[now][k], the mean of regime k's variance over the
// event of being in regime now, follows a linear recursion.
func stockVariance(s cascade.Stocks, month int) float64 {
	regimes := []cascade.Regime{s.Calm, s.Turbulent}
	calm := s.Turbulent.CalmNext / (1 - s.Calm.CalmNext + s.Turbulent.CalmNext)
	share := []float64{calm, 1 - calm}
	var h [2][2]float64
	for k, r := range regimes {
		start := r.Variance.Omega / (1 - r.Variance.Alpha - r.Variance.Beta)
		h[0][k], h[1][k] = share[0]*start, share[1]*start
	}
	for range month - 1 {
		var next [2][2]float64
		for now, from := range regimes {
			for k, r := range regimes {
				updated := r.Variance.Omega*share[now] + r.Variance.Alpha*h[now][now] + r.Variance.Beta*h[now][k]
				next[0][k] += from.CalmNext * updated
				next[1][k] += (1 - from.CalmNext) * updated
			}
		}
		h = next
	}
	return h[0][0] + h[1][1]
}
