package cascade

import "github.com/outlast/outlast/engine/internal/estimate"

func (f *fitter) fitInflation() error {
	inflation := f.series(func(o Observation) float64 { return o.CPI }).logChange(1)
	w, err := f.window(f.First, 1, inflation)
	if err != nil {
		return err
	}
	r, err := estimate.Trend(w.of(inflation))
	if err != nil {
		return err
	}
	parameters, skew := []string{"Median μ", "Trend's persistence ρ", "Trend's shock variance", "Persistence φ", "Echo of the last shock θ", "Shock variance"}, 0.0
	// A record with no bad decade in it cannot tell a skew, and is fitted without.
	if skewed, err := estimate.SkewedTrend(w.of(inflation)); err == nil && skewed.Converged && skewed.AIC < r.AIC {
		r, parameters, skew = skewed, append(parameters, "Trend's skew κ"), skewed.Values[6]
	}
	f.report("Inflation", w, r.Result, parameters...)

	f.latest = f.First + Month(w.to)
	f.trend = inflation.each(func(t int) float64 { return series(r.Trend).at(t - w.from) })
	f.surprise = inflation.minus(f.trend)
	v := r.Values
	f.Calibration.Trend = Trend{Mean: v[0], AR: v[1], Variance: v[2], Last: f.trend[w.to], LastSD: r.TrendSD, Skew: skew}
	f.Calibration.Inflation = ARMA{AR: v[3], MA: v[4], Variance: v[5], Last: f.surprise[w.to], LastShock: r.LastShock}
	return nil
}

func (f *fitter) fitMedical() error {
	excess := f.series(func(o Observation) float64 { return o.Medical }).logChange(1).minus(f.trend)
	w, err := f.window(f.since(), 1, excess)
	if err != nil {
		return err
	}
	r, err := estimate.ARMA(w.of(excess), w.ones())
	if err != nil {
		return err
	}
	f.report("Medical inflation", w, r, "Mean above the trend μ", "Persistence φ", "Echo of the last shock θ", "Shock variance")
	v := r.Values
	f.Calibration.Medical = ARMA{Mean: v[0], AR: v[1], MA: v[2], Variance: v[3], Last: excess[w.to], LastShock: r.Shocks[len(r.Shocks)-1]}
	return nil
}

// fitWages takes years that end in the latest quarter on record.
func (f *fitter) fitWages() error {
	excess := f.series(func(o Observation) float64 { return o.Wages }).logChange(12).minus(f.trend.total(12))
	surprise := f.surprise.total(12)
	w, err := f.window(f.since(), 12, excess, surprise)
	if err != nil {
		return err
	}
	r, err := estimate.AR(w.of(excess), w.ones(), w.of(surprise))
	if err != nil {
		return err
	}
	f.report("Wages, yearly", w, r, "Mean above the trend μ", "On inflation's surprise γ", "Persistence φ", "Shock variance")
	v := r.Values
	f.Calibration.Wages = Wages{Mean: v[0], Inflation: v[1], AR: v[2], Variance: v[3], Last: excess[w.to], LastInflation: surprise[w.to]}
	return nil
}
