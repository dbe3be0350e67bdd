package own_test

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
	"pgregory.net/rapid"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/internal/contract"
	"github.com/outlast/outlast/engine/economy/own"
	"github.com/outlast/outlast/engine/internal/check"
)

func Example() {
	g, _ := own.New(own.Assumptions{Government: own.Rate{Mean: 0.06}, Stocks: own.Rate{Mean: 0.09, Volatility: 0.18}})
	path := economy.NewPath(12, economy.Bonds)
	g.Generate(path, 1, 0)
	fmt.Printf("%.4f\n", path.Bonds[12])
	// Output: 1.0617
}

func plain() own.Assumptions {
	return own.Assumptions{
		Government: own.Rate{Mean: 0.04, Volatility: 0.05}, Corporate: own.Rate{Mean: 0.06, Volatility: 0.08},
		Stocks: own.Rate{Mean: 0.09, Volatility: 0.2}, Inflation: own.Rate{Mean: 0.03, Volatility: 0.01},
	}
}

var linked = own.Correlations{{1, 0.7, -0.2, -0.3}, {0.7, 1, 0.4, -0.2}, {-0.2, 0.4, 1, 0}, {-0.3, -0.2, 0, 1}}

func generator(t *testing.T, a own.Assumptions) *own.Generator {
	t.Helper()
	g, err := own.New(a)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestContract(t *testing.T) {
	a := plain()
	t.Run("plain", func(t *testing.T) { contract.Test(t, generator(t, a)) })
	a.Correlations, a.Persistence, a.Reversion, a.Stocks.Volatility = linked, 0.9, 0.1, 1
	a.Jumps = own.Jumps{Yearly: 2, Size: -0.8, Spread: 0.5}
	a.Defaults = own.Defaults{Corporate: 0.5, Government: 0.5, Clustering: 0.99}
	t.Run("everything at its worst", func(t *testing.T) { contract.Test(t, generator(t, a)) })
}

const paths = 20_000

// growths returns the growth of bonds, corporate bonds, stocks and prices
// between two months, on each path.
func growths(t *testing.T, a own.Assumptions, from, to int) (all [4][]float64) {
	t.Helper()
	g, p := generator(t, a), economy.NewPath(to, economy.Bonds|economy.Corporate|economy.Stocks|economy.CPI)
	for i := range paths {
		g.Generate(p, 1, i)
		for s, index := range [][]float64{p.Bonds, p.Corporate, p.Stocks, p.CPI} {
			all[s] = append(all[s], index[to]/index[from])
		}
	}
	return all
}

func logs(values []float64) []float64 {
	for i, v := range values {
		values[i] = math.Log(v)
	}
	return values
}

func TestMonthsHaveTheStatedMoments(t *testing.T) {
	a := plain()
	a.Correlations, a.Persistence = linked, 0.5
	all := growths(t, a, 30, 31)
	for i, rate := range []own.Rate{a.Government, a.Corporate, a.Stocks, a.Inflation} {
		mean, sd := stat.MeanStdDev(all[i], nil)
		check.Near(t, "mean", mean, 1+rate.Mean/12, 4*sd/math.Sqrt(paths))
		check.Near(t, "volatility", sd*math.Sqrt(12), rate.Volatility, 0.02*rate.Volatility)
		for j := range i {
			check.Near(t, "correlation", stat.Correlation(all[i], all[j], nil), linked[i][j], 0.025)
		}
	}
}

func TestYearsAreCorrelatedAndKeepTheirSpread(t *testing.T) {
	for _, rho := range []float64{-0.4, 0.6} {
		a := plain()
		a.Persistence = rho
		second, third := logs(growths(t, a, 12, 24)[2]), logs(growths(t, a, 24, 36)[2])
		check.Near(t, "correlation between years", stat.Correlation(second, third, nil), rho, 0.02)
		check.Near(t, "a year's volatility", stat.StdDev(third, nil), 0.2, 0.005)
	}
}

func TestReversionNarrowsLongHorizonsAsOrnsteinUhlenbeck(t *testing.T) {
	a := plain()
	free := logs(growths(t, a, 0, 120)[2])
	a.Reversion = 0.2
	pulled := logs(growths(t, a, 0, 120)[2])
	check.Near(t, "share of the spread left", stat.StdDev(pulled, nil)/stat.StdDev(free, nil), math.Sqrt(-math.Expm1(-4)/4), 0.015)
	check.Near(t, "typical growth", stat.Mean(pulled, nil), stat.Mean(free, nil), 0.012)
}

func TestJumpsKeepTheMeanAndAddTheirVariance(t *testing.T) {
	a := plain()
	a.Jumps = own.Jumps{Yearly: 0.6, Size: -0.3, Spread: 0.1}
	year := growths(t, a, 0, 12)[2]
	check.Near(t, "mean", stat.Mean(year, nil), math.Pow(1.0075, 12), 0.01)
	jump := math.Log(0.7) - 0.005
	added := 12 * (0.05*(jump*jump+0.01) - 0.05*0.05*jump*jump)
	check.Near(t, "variance", stat.Variance(logs(year), nil), 0.04+added, 0.006)
	if skew := stat.Skew(year, nil); skew > -0.4 {
		t.Errorf("skew = %.2f: crashes should lengthen the lower tail", skew)
	}
}

func TestDefaultsFollowVasicek(t *testing.T) {
	a := own.Assumptions{Stocks: own.Rate{Volatility: 0.2}, Correlations: linked}
	a.Defaults = own.Defaults{Corporate: 0.06, Government: 0.03, Recovery: 0.4, Clustering: 0.2}
	all := growths(t, a, 12, 24)
	check.Near(t, "government bonds", stat.Mean(all[0], nil), 1-0.03*0.6, 0.003)
	check.Near(t, "corporate bonds", stat.Mean(all[1], nil), 1-0.06*0.6, 0.001)

	// Vasicek's distribution function at a default rate of 15%.
	n, worse := distuv.UnitNormal, 0.0
	for _, growth := range all[1] {
		if growth < 1-0.15*0.6 {
			worse += 1. / paths
		}
	}
	check.Near(t, "chance of a bad year", worse, 1-n.CDF((math.Sqrt(0.8)*n.Quantile(0.15)-n.Quantile(0.06))/math.Sqrt(0.2)), 0.007)
	if c := stat.Correlation(all[1], all[2], nil); c < 0.3 {
		t.Errorf("correlation with stocks = %.2f: defaults should come in bad years", c)
	}
}

func TestImpossibleMatricesNameTheRow(t *testing.T) {
	last := [4]float64{3: 1}
	for reason, c := range map[string]own.Correlations{
		"semi-definite": {{1, 0.9, 0.9}, {0.9, 1, -0.9}, {0.9, -0.9, 1}, last},
		"hold together": {{1, 1, 0.5}, {1, 1, 0.4}, {0.5, 0.4, 1}, last},
		"same pair":     {{1, 0, 0.2}, {0, 1, 0}, {0.3, 0, 1}, last},
		"itself":        {{1}, {0, 1}, {0, 0, 0.5}, last},
		"between":       {{1}, {0, 1}, {0, 0, 1, math.NaN()}, last},
	} {
		_, err := own.New(own.Assumptions{Correlations: c})
		if fault, _ := errors.AsType[*own.MatrixError](err); fault == nil || fault.Row != 2 || !strings.Contains(err.Error(), reason) {
			t.Errorf("%v: got %v, want the third row and %q", c, err, reason)
		}
	}
}

func TestMatricesPassExactlyWhenNoEigenvalueIsNegative(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var c own.Correlations
		symmetric := mat.NewSymDense(4, nil)
		for i := range c {
			for j := range i + 1 {
				x := 1.0
				if j < i {
					x = float64(rapid.IntRange(-10, 10).Draw(t, "tenths")) / 10
				}
				c[i][j], c[j][i] = x, x
				symmetric.SetSym(i, j, x)
			}
		}
		var eigen mat.EigenSym
		eigen.Factorize(symmetric, false)
		if least, err := eigen.Values(nil)[0], c.Validate(); (least > -1e-9) != (err == nil) {
			t.Fatalf("least eigenvalue %g, but Validate() = %v", least, err)
		}
	})
}
