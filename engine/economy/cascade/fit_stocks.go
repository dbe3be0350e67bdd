package cascade

import (
	"math"

	"github.com/outlast/outlast/engine/internal/estimate"
)

// fitStocks leaves out the published equation's short rate. Its loading cannot be
// told from zero, and through it the inflation assumption would move real returns.
func (f *fitter) fitStocks() error {
	excess := f.series(func(o Observation) float64 { return math.Log1p(o.Stocks) }).minus(f.trend)
	w, err := f.window(f.since(), 1, excess)
	if err != nil {
		return err
	}
	mean, err := estimate.Regress(w.of(excess), w.ones(), w.of(f.surprise))
	if err != nil {
		return err
	}
	f.report("Stock returns", w, mean, "Mean above the trend μ", "On inflation's surprise γ")
	r, err := estimate.Regimes(mean.Shocks)
	if err != nil {
		return err
	}
	f.report("Stock volatility", w, r,
		"Calm: base ω", "Calm: reaction α", "Calm: memory β", "Calm: chance of staying calm",
		"Turbulent: base ω", "Turbulent: reaction α", "Turbulent: memory β", "Turbulent: chance of turning calm")
	v := r.Values
	f.Calibration.Stocks = Stocks{
		Mean: mean.Values[0], Inflation: mean.Values[1],
		Calm: Regime{GARCH{v[0], v[1], v[2]}, v[3]}, Turbulent: Regime{GARCH{v[4], v[5], v[6]}, v[7]},
	}
	return nil
}
