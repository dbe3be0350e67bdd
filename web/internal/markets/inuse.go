package markets

import (
	"strings"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/engine/economy/macro"
)

// inUse gives the figures behind the economy's empty inputs, under the chosen model.
func (m Markets) inUse(v form.Values) map[string]string {
	fit := m.Calibration(v).Cascade
	assumed := fit.Assumptions()
	if Chosen(v).ID == macroID {
		assumed.Inflation, assumed.StockReturn = macro.Calibration().Inflation, macro.StockReturn()
	}
	indexed := m.RealCurve(v)
	figures := map[string]string{
		Inflation.Name: units.Decimal(100*assumed.Inflation, 1), StockReturn.Name: units.Decimal(100*assumed.StockReturn, 1),
		StockUncertainty.Name: units.Decimal(100*assumed.Uncertainty, 2),
		Curve.Name:            spell(fit.Curve[:]), RealCurve.Name: spell(indexed[:]),
	}
	for _, f := range m.Unused(v) {
		if figures[f.Name] != "" {
			figures[f.Name] = "not used"
		}
	}
	return figures
}

// spell writes yields as they would be typed.
func spell(yields []float64) string {
	percents := make([]string, len(yields))
	for i, yield := range yields {
		percents[i] = units.Decimal(100*yield, 2)
	}
	return strings.Join(percents, " ")
}
