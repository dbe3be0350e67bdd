package year

import "github.com/outlast/outlast/engine/household"

// available is what a year can draw on. The early money would pay the penalty.
type available struct {
	taxable, traditional, roth  float64
	earlyTraditional, earlyRoth float64
	// room is the traditional money that UpToBracket draws first.
	room float64
}

// withdrawal is an amount from each account. early is the part that pays the penalty.
type withdrawal struct{ taxable, traditional, roth, early float64 }

// withdraw splits an amount among the accounts, as far as they go. It also gives the
// shares in which they would supply one more dollar.
func (h *available) withdraw(amount float64, order household.Order) (drawn, next withdrawal) {
	switch free := h.taxable + h.traditional + h.roth; {
	case amount <= 0:
		return withdrawal{}, withdrawal{}
	case amount >= free:
		return h.withdrawEarly(amount - free)
	case order == household.InProportion:
		next = withdrawal{taxable: h.taxable / free, traditional: h.traditional / free, roth: h.roth / free}
		return withdrawal{taxable: amount * next.taxable, traditional: amount * next.traditional, roth: amount * next.roth}, next
	case amount < h.room:
		return withdrawal{traditional: amount}, withdrawal{traditional: 1}
	case amount < h.room+h.taxable:
		return withdrawal{taxable: amount - h.room, traditional: h.room}, withdrawal{taxable: 1}
	}
	rest := amount - h.taxable
	switch {
	case order == household.TaxableFirst && rest < h.traditional:
		return withdrawal{taxable: h.taxable, traditional: rest}, withdrawal{traditional: 1}
	case order == household.TaxableFirst:
		return withdrawal{taxable: h.taxable, traditional: h.traditional, roth: rest - h.traditional}, withdrawal{roth: 1}
	case rest < h.room+h.roth:
		return withdrawal{taxable: h.taxable, traditional: h.room, roth: rest - h.room}, withdrawal{roth: 1}
	}
	return withdrawal{taxable: h.taxable, traditional: rest - h.roth, roth: h.roth}, withdrawal{traditional: 1}
}

// withdrawEarly takes all the money that pays no penalty, and an amount more.
func (h *available) withdrawEarly(amount float64) (drawn, next withdrawal) {
	traditional, roth := h.earlyTraditional, h.earlyRoth
	if amount < traditional {
		traditional, roth, next = amount, 0, withdrawal{traditional: 1, early: 1}
	} else if amount < traditional+roth {
		roth, next = amount-traditional, withdrawal{roth: 1, early: 1}
	}
	return withdrawal{h.taxable, h.traditional + traditional, h.roth + roth, traditional + roth}, next
}
