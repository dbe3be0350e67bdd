package horizon

import "github.com/outlast/outlast/engine/internal/quantile"

// Mark sets a model's stocks against one point of the American Academy of
// Actuaries' yardstick for stock models (C-3 Phase II, 2005).
type Mark struct {
	Years      int     `json:"years"`
	Percentile float64 `json:"percentile"`
	// Yardstick and Model are what 1 in stocks grows to, before inflation.
	Yardstick float64 `json:"yardstick"`
	Model     float64 `json:"model"`
	// WideEnough is whether the model lies at or beyond the yardstick: below it in
	// bad futures, and above it in good ones.
	WideEnough bool `json:"wide_enough"`
}

// Bad reports whether the mark is about bad futures.
func (m Mark) Bad() bool { return m.Percentile < 50 }

// yardstick gives the wealth ratios at each percentile, or 0 where it sets none.
func yardstick(years int) [6]float64 {
	switch years {
	case 1:
		return [6]float64{0.78, 0.84, 0.90, 1.28, 1.35, 1.42}
	case 5:
		return [6]float64{0.72, 0.81, 0.94, 2.17, 2.45, 2.72}
	case 10:
		return [6]float64{0.79, 0.94, 1.16, 3.63, 4.36, 5.12}
	case 20:
		return [6]float64{0, 1.51, 2.10, 9.02, 11.70, 0}
	}
	return [6]float64{}
}

func marks(grown []float64, years int) []Mark {
	percentiles := [6]float64{2.5, 5, 10, 90, 95, 97.5}
	var all []Mark
	for i, ratio := range yardstick(years) {
		if ratio == 0 {
			continue
		}
		m := Mark{Years: years, Percentile: percentiles[i], Yardstick: ratio, Model: quantile.Of(grown, percentiles[i]/100)}
		m.WideEnough = m.Model == ratio || m.Model < ratio == m.Bad()
		all = append(all, m)
	}
	return all
}
