package save

import (
	"math"

	"github.com/outlast/outlast/engine/economy"
)

// leastGrowth keeps a balance above zero where subtracting one rate from
// another would take more than all of it.
const leastGrowth = 0.01

// walker follows one path at a time. Each worker has its own.
type walker struct {
	*Plan
	path    *economy.Path
	indexes [assets][]float64
	// afterFee[m] is what the fee leaves of 1 after m+1 months.
	afterFee [12]float64
	steps    []step
}

// step is a year of saving on one path, in the money that the path is walked in.
// The balance at its end is balance·growth + rate·paidIn − flatFee.
type step struct {
	growth, paidIn, flatFee float64
	// pay is that of the last month, and prices is what 1 of today's money is then.
	pay, prices float64
}

func newWalker(plan *Plan, path *economy.Path) *walker {
	w := &walker{Plan: plan, path: path, indexes: indexes(path), steps: make([]step, len(plan.Years))}
	for m := range w.afterFee {
		w.afterFee[m] = math.Pow(1-plan.Fee, float64(m+1)/12)
	}
	return w
}

// hold is the value after each month of 1 put into the mix at the start of a year.
func (w *walker) hold(mix Mix, year int, value *[12]float64) {
	clear(value[:])
	for i, share := range mix.shares() {
		if share == 0 {
			continue
		}
		index := (*[13]float64)(w.indexes[i][12*year:])
		units := share / index[0]
		for m := range value {
			value[m] += units * index[m+1]
		}
	}
	for m := range value {
		value[m] *= w.afterFee[m]
	}
}

// payIndex is the series that pay follows, or nil.
func (w *walker) payIndex() []float64 {
	return [...][]float64{Unindexed: nil, Prices: w.path.CPI, Wages: w.path.Wages}[w.Indexation]
}

// stepExactly fills the steps in future money. Contributions buy units of a
// fund that restores its mix once a year.
func (w *walker) stepExactly() {
	index := w.payIndex()
	var value [12]float64
	for y := range w.steps {
		w.hold(w.Years[y].Mix, y, &value)
		units, indexed := 0.0, 1.0
		for m := range value {
			if index != nil {
				indexed = index[12*y+m+1]
			}
			units += indexed / value[m]
		}
		pay, prices := w.Years[y].Pay, w.path.CPI[12*y+12]
		w.steps[y] = step{value[11], pay * units * value[11], w.FlatFee * prices, pay * indexed, prices}
	}
}

// stepAsPenCalc fills the steps in future money or in today's.
func (w *walker) stepAsPenCalc(future bool) {
	index, cpi := w.payIndex(), w.path.CPI
	deflator := 1.0 // of unindexed pay
	for y := range w.steps {
		s := step{growth: 1, flatFee: w.FlatFee, pay: w.Years[y].Pay, prices: 1}
		var rates, inflation [12]float64
		for i, share := range w.Years[y].Mix.shares() {
			if share > 0 {
				addReturns(&rates, w.indexes[i][12*y:], share)
			}
		}
		if index != nil {
			s.pay *= index[12*y]
		}
		if future {
			s.prices = cpi[12*y+12]
		} else {
			addReturns(&inflation, cpi[12*y:], 1)
			if index != nil {
				deflator = 1 / cpi[12*y]
			}
			s.pay *= deflator
		}
		yearsInflation := 0.0
		for m, rate := range rates {
			gross := 1 - w.Fee/12 + rate - inflation[m]
			if gross < leastGrowth {
				gross = leastGrowth
			}
			s.growth, s.paidIn = s.growth*gross, s.paidIn*gross+s.pay
			yearsInflation += inflation[m]
		}
		deflator *= w.deflation(y, yearsInflation)
		w.steps[y] = s
	}
}

// addReturns adds a share of each of an index's next twelve returns to rates.
func addReturns(rates *[12]float64, index []float64, share float64) {
	year := (*[13]float64)(index)
	for m := range rates {
		rates[m] += share * (year[m+1]/year[m] - 1)
	}
}

// deflation turns the raise that follows year y into that raise less inflation.
func (p *Plan) deflation(y int, inflation float64) float64 {
	raise := 1.0
	if y+1 < len(p.Years) && p.Years[y].Pay > 0 && p.Years[y+1].Pay > 0 {
		raise = p.Years[y+1].Pay / p.Years[y].Pay
	}
	return max(1-inflation/raise, leastGrowth)
}

// accumulate runs the balance through the steps, and returns the last. It
// writes each year's to balances, in the Result's money.
func (w *walker) accumulate(balances []float64) float64 {
	balance := w.Opening
	for y, s := range w.steps {
		balance = max(balance*s.growth+w.Match.Total(w.Years[y].Contribution)*s.paidIn-s.flatFee, 0)
		balances[y] = w.shown(balance, s)
	}
	return balance
}

func (w *walker) shown(amount float64, s step) float64 {
	if w.FutureMoney {
		return amount
	}
	return amount / s.prices
}

// needed is the least share of pay, the same every year and with the match, that
// brings the last balance to goal. The balance is linear in that share, except
// that flat fees stop at zero. So it is the highest of several lines: one from
// today, and one from an empty account at the end of each year.
func (w *walker) needed(goal float64) float64 {
	least := math.Inf(1)
	reach := func(missing, paidIn float64) {
		if missing <= 0 {
			least = 0
		} else if missing < least*paidIn {
			least = missing / paidIn
		}
	}
	growth, paidIn, fees := 1.0, 0.0, 0.0
	for y := len(w.steps) - 1; y >= 0; y-- {
		s := &w.steps[y]
		paidIn, fees, growth = paidIn+growth*s.paidIn, fees+growth*s.flatFee, growth*s.growth
		reach(goal+fees, paidIn)
	}
	reach(goal+fees-growth*w.Opening, paidIn)
	return least
}

// retire spends from the lump sum and the pension, both in the money of the day
// of retirement. It returns the number of months that are paid for, up to most.
func (w *walker) retire(savings, pension float64, most int) int {
	var value [12]float64
	for from := 0; from < most; from += 12 {
		year := len(w.steps) + from/12
		w.hold(w.Retirement.Mix, year, &value)
		cpi, unitPrice := (*[13]float64)(w.path.CPI[12*year:]), 1.0
		for m := range value {
			// During the year, savings counts units of the fund.
			if savings += (pension - w.Retirement.Spending*cpi[m+1]) / unitPrice; savings < 0 {
				return min(from+m, most)
			}
			unitPrice = value[m]
		}
		savings *= unitPrice
	}
	return most
}

// outcome is what became of one path. Amounts are in the Result's money.
type outcome struct {
	balances             []float64
	pension, replacement float64
	price                float64
	// needed is the share of pay that reaches the target, and reached whether the plan does.
	needed  float64
	reached bool
	// today is the last balance in today's money.
	today float64
	// lasts is the number of months of retirement that are paid for.
	lasts int
}

// walk follows the path through saving and the given months of retirement.
func (w *walker) walk(o *outcome, retiredMonths int) {
	if w.PenCalc {
		w.stepAsPenCalc(false)
	} else {
		w.stepExactly()
	}
	last, end := &w.steps[len(w.steps)-1], 12*len(w.steps)
	balance := w.accumulate(o.balances)
	o.today, o.price = balance/last.prices, w.Annuity.Price
	perUnit := 0.0 // the pension that a balance of 1 buys
	if w.Annuity.Share > 0 {
		if o.price == 0 {
			o.price = w.Annuity.Pricer.Price(w.path.Curves[end])
		}
		perUnit = w.Annuity.Share / o.price
	}
	if w.Target.Pension > 0 {
		o.needed, o.reached = w.needed(w.Target.Pension*last.prices/perUnit), o.today*perUnit >= w.Target.Pension
	}
	atRetirement := o.today * w.path.CPI[end]
	o.lasts = w.retire(atRetirement*(1-w.Annuity.Share), atRetirement*perUnit, retiredMonths)

	if w.PenCalc && w.FutureMoney {
		w.stepAsPenCalc(true)
		balance = w.accumulate(o.balances)
	}
	o.pension, o.replacement = w.shown(balance*perUnit, *last), 0
	if last.pay > 0 {
		o.replacement = balance * perUnit / last.pay
	}
}
