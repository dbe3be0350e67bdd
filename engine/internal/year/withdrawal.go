package year

import "github.com/outlast/outlast/engine/household"

// pots is an amount for each kind of money that a year can draw on. The early ones would
// pay the penalty.
type pots struct{ taxable, traditional, roth, earlyTraditional, earlyRoth float64 }

// take moves as much of left as a pot holds, and reports whether that was all of it.
func take(left, drawn *float64, held float64) bool {
	if *left < held {
		*drawn, *left = *drawn+*left, 0
		return true
	}
	*drawn, *left = *drawn+held, *left-held
	return false
}

// withdraw splits an amount among the pots that are held, as far as they go. It also
// gives the shares in which they would supply one more dollar. Under UpToBracket, room is
// the traditional money that the bracket has room for.
func (held *pots) withdraw(amount float64, order household.Order, room float64, drawn, next *pots) {
	*drawn, *next = pots{}, pots{}
	if amount <= 0 {
		return
	}
	switch free := held.taxable + held.traditional + held.roth; {
	case amount >= free:
		drawn.taxable, drawn.traditional, drawn.roth, amount = held.taxable, held.traditional, held.roth, amount-free
		if take(&amount, &drawn.earlyTraditional, held.earlyTraditional) {
			next.earlyTraditional = 1
		} else if take(&amount, &drawn.earlyRoth, held.earlyRoth) {
			next.earlyRoth = 1
		}
	case order == household.InProportion:
		next.taxable, next.traditional, next.roth = held.taxable/free, held.traditional/free, held.roth/free
		drawn.taxable, drawn.traditional, drawn.roth = amount*next.taxable, amount*next.traditional, amount*next.roth
	case order == household.UpToBracket && take(&amount, &drawn.traditional, min(room, held.traditional)):
		next.traditional = 1
	case take(&amount, &drawn.taxable, held.taxable):
		next.taxable = 1
	case order == household.TaxableFirst && take(&amount, &drawn.traditional, held.traditional):
		next.traditional = 1
	case take(&amount, &drawn.roth, held.roth):
		next.roth = 1
	default:
		drawn.traditional, next.traditional = drawn.traditional+amount, 1
	}
}
