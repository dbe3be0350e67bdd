package year

import "github.com/outlast/outlast/engine/internal/cashflow"

// Linear reports whether spending is fixed and there is no tax.
func (p *Policy) Linear() bool { return p.rule == nil && p.taxes == nil }

// Ends is how a scenario's lives end, without the years on the way.
type Ends struct {
	// Bequests is what the heirs keep after each death.
	Bequests [cashflow.CoarseStrata]float64
	// Short says that some year could not be paid for in full.
	Short bool

	purchases [1 + cashflow.CoarseStrata]Purchase
	bought    int
}

// Purchases has the year of retirement, for the trunk and each branch that has one.
func (e *Ends) Purchases() []Purchase { return e.purchases[:e.bought] }

// Purchase is what savings buy in a year of retirement.
type Purchase struct {
	// Left is the savings that remain. Premium and Annuity are as in a State.
	Left, Premium, Annuity float64
	// Prices and Weight are the year's.
	Prices float32
	Weight uint8
}

// Follow takes a whole scenario under a Linear policy. It gives what a Walk would, and
// sooner, as a year leaves only a balance and an annuity to the next.
func (e *Ends) Follow(p *Policy, s cashflow.Scenario) {
	e.bought, e.Short = 0, false
	balance, annuity, trunk := p.invested, 0.0, uint8(0)
	for _, k := range s.Order {
		d := &s.Deaths[k]
		balance, annuity = e.run(p, s.Years[trunk:d.Start], s.Price, balance, annuity)
		left, paying := e.run(p, s.Years[d.Start:d.End], s.Price, balance, annuity)
		e.Bequests[k], trunk = max(estate(left, paying, d), 0), d.End
	}
}

func (e *Ends) run(p *Policy, years []cashflow.Year, price, balance, annuity float64) (closing, paying float64) {
	for i := range years {
		y := &years[i]
		if int(y.Number) == p.retires && price > 0 {
			premium := p.premium(balance)
			balance, annuity = balance-premium, premium/price
			e.purchases[e.bought] = Purchase{balance, premium, annuity, y.Prices, y.Weight}
			e.bought++
		}
		var unpaid float64
		if balance, unpaid = Close(balance, float64(y.Growth), need(y, p.Spending, annuity)); unpaid > 0 {
			e.Short = true
		}
	}
	return balance, annuity
}
