package year

import (
	"github.com/outlast/outlast/engine/household"
	"github.com/outlast/outlast/engine/tax"
)

// seasoning is the number of years for which a conversion may not be withdrawn early.
const seasoning = 5

// Accounts is how a taxed household's balance is split, in today's money. What is in
// neither of these is in the taxable account.
type Accounts struct {
	Traditional [2]float64
	Roth        float64

	// Declared is the income on the latest year's return. Tax is all that was due in that
	// year: the return's, Payroll tax, and Medicare's Surcharge. Withheld is the part that
	// came out of pay that covers living.
	Declared                          tax.Income
	Tax, Payroll, Surcharge, Withheld float64
	// Required and Converted are what left the traditional accounts in that year because
	// it had to, and for the Roth.
	Required, Converted float64
	// LifetimeTax adds up Tax so far, in today's money and in that of each year.
	LifetimeTax, LifetimeTaxFuture float64

	// basis is the part of the taxable account that has been taxed, in future money.
	basis float64
	// realised is the gain on what was sold for a purchase, and is yet to be declared.
	realised float64
	annuity  purchase
	// excluded is the tax-free share of the annuity that taxable money bought, until the
	// unrecovered premium, in future money, has come back.
	excluded, unrecovered float64
	// conversions holds the last years', in future money, by the year's number.
	conversions [seasoning]float64
	// lastReturn is the tax on the latest return, as a first guess at the next.
	lastReturn float64
	inherited  bool
	// returns holds the last years', by the year's number.
	returns [tax.SurchargeLag]filed
}

// filed is what Medicare reads of a return.
type filed struct {
	schedule    *tax.Schedule
	agi, prices float64
}

// purchase is the shares of something that each kind of money paid for.
type purchase struct{ traditional, taxable, roth float64 }

func (a *Accounts) traditional() float64 { return a.Traditional[0] + a.Traditional[1] }

// Taxable is the taxable account, given the whole balance.
func (a *Accounts) Taxable(balance float64) float64 {
	if rest := balance - a.traditional() - a.Roth; rest > 0 {
		return rest
	}
	return 0
}

// reconcile is Taxable. It also takes off any cents by which the other accounts exceed the
// balance, as a year's withdrawals are solved no closer, and the error would compound.
func (a *Accounts) reconcile(balance float64) float64 {
	sheltered := a.traditional() + a.Roth
	if sheltered <= balance {
		return balance - sheltered
	}
	kept := balance / sheltered
	a.Traditional[0], a.Traditional[1], a.Roth = kept*a.Traditional[0], kept*a.Traditional[1], kept*a.Roth
	return 0
}

// pay takes up to the given amount for a purchase, and no more than most from each
// traditional account. It returns what it could take.
func (a *Accounts) pay(amount, balance, prices float64, from household.Account, most [2]float64) (float64, purchase) {
	usable := [2]float64{min(a.Traditional[0], most[0]), min(a.Traditional[1], most[1])}
	held := [...]float64{household.Taxable: a.Taxable(balance), household.Traditional: usable[0] + usable[1], household.Roth: a.Roth}
	all := held[household.Taxable] + held[household.Traditional] + held[household.Roth]
	if amount = min(amount, all); amount <= 0 {
		return 0, purchase{}
	}
	var taken [len(held)]float64
	left := amount
	for _, account := range [...]household.Account{from, household.Taxable, household.Traditional, household.Roth} {
		more := min(left, held[account]-taken[account])
		if from == household.AllAccounts {
			more = amount * held[account] / all
		}
		taken[account], left = taken[account]+more, left-more
	}

	a.Roth -= taken[household.Roth]
	if taken[household.Traditional] > 0 {
		for i := range usable {
			a.Traditional[i] -= taken[household.Traditional] * usable[i] / held[household.Traditional]
		}
	}
	if sold := taken[household.Taxable]; sold > 0 {
		basis := a.basis * sold / held[household.Taxable]
		a.basis, a.realised = a.basis-basis, a.realised+max(sold-basis/prices, 0)
	}
	return amount, purchase{taken[household.Traditional] / amount, taken[household.Taxable] / amount, taken[household.Roth] / amount}
}

// inherit passes the dead partner's traditional account to the survivor. The taxable
// account is taken to be joint, so half of its gain is forgiven (§1014).
func (a *Accounts) inherit(survivor int, balance, prices float64) {
	a.Traditional[survivor], a.Traditional[1-survivor] = a.traditional(), 0
	a.basis, a.inherited = (a.basis+a.Taxable(balance)*prices)/2, true
}
