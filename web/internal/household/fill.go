package household

import (
	"math"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/components/units"
)

// Fill gives the spending rate and the monthly amount, for whichever of the
// two the reader did not type.
func Fill(v form.Values) map[string]string {
	return map[string]string{Monthly.Name: units.USD.Group(math.Round(MonthlySpending(v))), Rate.Name: v.Text(Rate)}
}
