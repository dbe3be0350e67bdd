package data

import (
	"fmt"

	"github.com/outlast/outlast/engine/ladder"
)

// Breakevens is the latest gaps between nominal and real Treasury yields.
type Breakevens struct {
	AsOf Date `json:"as_of"`
	// Rates holds one for each of ladder.Tenors.
	Rates ladder.Breakevens `json:"rates"`
}

func (b Breakevens) known() bool { return b != Breakevens{} }

// The breakevens that a calibration may hold. Since 2003 they have run from −2.2% to 3.6%.
const leastBreakeven, mostBreakeven = -0.05, 0.10

func (b Breakevens) validate() error {
	for i, rate := range b.Rates {
		if !(leastBreakeven <= rate && rate <= mostBreakeven) {
			return fmt.Errorf("breakevens.rates at %g years is %g, and must be from %g to %g", ladder.Tenors()[i], rate, leastBreakeven, mostBreakeven)
		}
	}
	return nil
}

// WithBreakevens returns a fit from Calibrate with its breakevens, under the id that
// goes with them.
func (c Calibration) WithBreakevens(b Breakevens) (Calibration, error) {
	c.Breakevens = b
	return c.sealed()
}

// BreakevenRates is what to take from a nominal curve to get a real one: the
// calibration's breakevens or, if it has none, its long-run inflation at every tenor.
func (c Calibration) BreakevenRates() (rates ladder.Breakevens, observed bool) {
	if c.Breakevens.known() {
		return c.Breakevens.Rates, true
	}
	inflation := c.Cascade.Assumptions().Inflation
	return ladder.Breakevens{inflation, inflation, inflation, inflation, inflation}, false
}
