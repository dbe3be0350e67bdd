// Package annuity prices life annuities on a yield curve and a life table.
package annuity

import (
	"errors"
	"math"

	"github.com/outlast/outlast/engine/life"
)

// Contract says what an annuity of 1 a month pays. The zero Contract pays a
// level amount, from now, for as long as the buyer lives.
type Contract struct {
	// Joint makes the annuity cover two lives. After the first death, whoever's
	// it is, the share Survivor of the payment goes on until the second.
	Joint    bool
	Survivor float64
	// Rise is a fixed raise on each anniversary of the first payment.
	Rise float64
	// Linked ties the payment to consumer prices from the day of purchase.
	Linked bool
	// Deferral is the number of years before the first payment.
	Deferral int
	// Guarantee is the number of years, from the first payment, that are paid in
	// full whoever is alive.
	Guarantee int
}

// maxYears bounds a deferral and a guarantee.
const maxYears = 60

// Validate reports terms that no contract has.
func (c Contract) Validate() error {
	switch {
	case !(c.Survivor >= 0 && c.Survivor <= 1):
		return errors.New("the survivor's share of the annuity must lie between 0 and 1")
	case !(c.Rise >= 0 && c.Rise <= 0.2):
		return errors.New("the annuity's yearly rise must lie between 0 and 20%")
	case c.Linked && c.Rise != 0:
		return errors.New("an annuity rises at a fixed rate or with prices, not both")
	case c.Deferral < 0 || c.Deferral > maxYears || c.Guarantee < 0 || c.Guarantee > maxYears:
		return errors.New("the annuity's deferral and guarantee must lie between 0 and 60 years")
	}
	return nil
}

// Payment is the full monthly payment during the given year, counted from 0 at
// purchase. That of a Linked contract is in the money of the day of purchase.
func (c Contract) Payment(year int) float64 {
	if year < c.Deferral {
		return 0
	}
	return math.Pow(1+c.Rise, float64(year-c.Deferral))
}

// Due is the share of the full payment that is made during the given year, by
// whether the buyer and the partner are alive.
func (c Contract) Due(year int, buyer, partner bool) float64 {
	switch {
	case year < c.Deferral+c.Guarantee, buyer && (partner || !c.Joint):
		return 1
	case c.Joint && (buyer || partner):
		return c.Survivor
	}
	return 0
}

// expected lists the average payment at the end of each month; element 0 is today.
func (c Contract) expected(buyer, partner life.Survival) []float64 {
	payments := make([]float64, max(len(buyer), len(partner), 12*(c.Deferral+c.Guarantee)+1))
	for t := 1; t < len(payments); t++ {
		year, a, b := (t-1)/12, buyer.At(t), partner.At(t)
		due := a*b*c.Due(year, true, true) + a*(1-b)*c.Due(year, true, false) +
			(1-a)*b*c.Due(year, false, true) + (1-a)*(1-b)*c.Due(year, false, false)
		payments[t] = due * c.Payment(year)
	}
	return payments
}
