package household

import (
	"math"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/components/units"
)

// Fill keeps the two ways to type spending in step, on any page that shows both.
func Fill(v form.Values) map[string]string {
	return map[string]string{Monthly.Name: units.USD.Group(math.Round(MonthlySpending(v))), Rate.Name: v.Text(Rate)}
}
