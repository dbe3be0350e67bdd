// Package fund works out what a defined-benefit pension plan costs its sponsor,
// after Moore and Pedersen (2014). Each year the promised benefits are valued on
// that year's yield curve, and the sponsor pays what the funding rule requires.
package fund

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/outlast/outlast/engine/internal/bounds"
)

// The limits on a plan, in years.
const (
	MostPayments     = 120
	MostYears        = 50
	MostAmortization = 30
)

// Plan is a pension fund. Shares and rates are fractions.
type Plan struct {
	// Payments holds the benefits earned so far, in future money, year by year
	// from the coming one. Each is paid in the middle of its year.
	Payments []float64
	// Liabilities, unless 0, scales the payments to be worth this much today.
	Liabilities float64
	// Funded is today's assets over today's liabilities.
	Funded float64
	// NormalCost is the value of the benefits earned in a year, as a share of
	// the liabilities. It is 0 in a frozen plan.
	NormalCost float64
	// Stocks is their share of the assets, restored every quarter. The rest is bonds.
	Stocks float64
	// Spread is added to the curve's continuously compounded zero rates to value
	// benefits and contributions.
	Spread float64
	Rule   Rule
	// Years is the horizon.
	Years int
}

// Rule says how a shortfall is paid off. Each year, what earlier instalments do
// not cover becomes a new base, paid in level instalments. Full funding erases
// every base, and a surplus offsets the normal cost.
type Rule struct {
	// Amortization is the number of a base's yearly instalments.
	Amortization int
	// NegativeBases lets a gain make a negative base, which lowers the instalments.
	// Their sum is floored at zero.
	NegativeBases bool
}

// Chapter is Moore and Pedersen's rule: seven years, and only positive bases.
func Chapter() Rule { return Rule{Amortization: 7} }

// Statute is the rule of 26 USC §430 since 2022: 15 years, and bases of either sign.
func Statute() Rule { return Rule{Amortization: 15, NegativeBases: true} }

func (p Plan) validate() (err error) {
	check := func(name string, x, low, high float64) {
		err = cmp.Or(err, bounds.Within(name, x, low, high))
	}
	check("the number of payments", float64(len(p.Payments)), 1, MostPayments)
	for year, payment := range p.Payments {
		check(fmt.Sprintf("the payment in year %d", year+1), payment, 0, 1e15)
	}
	if err == nil && slices.Max(p.Payments) < 1e-9 {
		return errors.New("every payment is zero")
	}
	check("liabilities", p.Liabilities, 0, 1e15)
	check("funded", p.Funded, 0, 10)
	check("normal cost", p.NormalCost, 0, 0.25)
	check("stocks", p.Stocks, 0, 1)
	check("spread", p.Spread, 0, 0.1)
	check("amortization", float64(p.Rule.Amortization), 1, MostAmortization)
	check("years", float64(p.Years), 1, MostYears)
	return err
}
