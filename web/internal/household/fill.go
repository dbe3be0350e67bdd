package household

import (
	"math"

	"github.com/outlast/outlast/components"
	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/components/units"
)

// Fill keeps the two ways to type spending in step, on any page that shows both.
func Fill(v form.Values) map[string]string {
	return map[string]string{Monthly.Name: units.USD.Group(math.Round(MonthlySpending(v))), Rate.Name: v.Text(Rate)}
}

// TrySafeRate is a button that spends a safe rate, unless the plan already does.
// It rounds down, as rounding up would not be safe.
func TrySafeRate(v form.Values, safe float64) components.Action {
	rate := units.Decimal(math.Floor(1e4*safe+1e-6)/100, 2)
	if rate == v.Text(Rate) {
		return components.Action{}
	}
	return components.Action{Label: "Try it", Inputs: Rate.Name + "=" + rate}
}
