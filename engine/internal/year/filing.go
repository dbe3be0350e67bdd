package year

import (
	"math"

	"github.com/outlast/outlast/engine/household"
	"github.com/outlast/outlast/engine/internal/cashflow"
	"github.com/outlast/outlast/engine/tax"
)

// nearEnough is how closely, in dollars, a year's withdrawals are solved.
const nearEnough = 0.1

// filing is one year's tax in the making. Its amounts are as they are paid, in today's money.
// A Walk fills the same one again for every year.
type filing struct {
	*taxes
	law      *cashflow.TaxYear
	accounts *Accounts
	year     *cashflow.Year
	flows    *cashflow.Taxable
	// paid turns the year's flows into amounts as they are paid.
	paid float64
	// held is what the accounts could supply, after required distributions, and traditional
	// is each person's part of that.
	held        available
	traditional [2]float64
	drawn       withdrawal
	// gain is the share of the taxable account that is gain.
	gain float64
	// convertRoom is the traditional money that the bracket for conversions has room for.
	convertRoom float64
	result      tax.Return
}

// settle draws on the accounts for the year's need and for the tax on doing so, and moves
// them to the year's end. It returns the tax that savings pay, valued as Need is.
func (f *filing) settle(s *State, a *Accounts, y *cashflow.Year, flows *cashflow.Taxable, rough bool) float64 {
	f.law, f.accounts, f.year, f.flows, f.paid = &f.model.TaxYears[y.Number][y.Status], a, y, flows, y.Paid()
	if y.Status != cashflow.Everyone && !a.inherited {
		a.inherit(int(y.Status-cashflow.OnlyFirst), s.Opening, float64(y.Prices))
	}
	taxable, annuity := a.reconcile(s.Opening), s.Annuity*float64(y.Annuity)*f.paid
	f.declare(taxable, annuity)
	f.open(taxable)
	f.charge()

	owed := s.Need*f.paid + float64(flows.Saved[0]+flows.Saved[1]) - a.Required + a.Payroll + a.Surcharge - a.Withheld
	amount := f.solve(owed, rough)
	a.returns[y.Number%tax.SurchargeLag] = filed{f.law.Schedule, f.result.AGI, float64(y.Prices)}
	a.Tax = a.lastReturn + a.Payroll + a.Surcharge
	a.LifetimeTax, a.LifetimeTaxFuture = a.LifetimeTax+a.Tax, a.LifetimeTaxFuture+a.Tax*float64(y.MeanPrices)

	carry := 1 / f.paid
	f.move(amount, carry)
	// The yield is reinvested, and so is any surplus. Both have been taxed.
	reinvested := float64(flows.Interest+flows.Dividends) * taxable
	if amount < 0 {
		// What a Roth's annuity and ladder pay need not leave it.
		stays := min(-amount, a.annuity.roth*annuity+f.ladder.roth*float64(flows.Ladder))
		a.Roth, reinvested = a.Roth+stays*carry, reinvested-amount-stays
	}
	if a.basis += reinvested * float64(y.MeanPrices); f.drawn.taxable > 0 {
		a.basis *= 1 - f.drawn.taxable/f.held.taxable
	}
	return (a.Tax - a.Withheld) * carry
}

// declare lists the income that comes whatever is drawn.
func (f *filing) declare(taxable, annuity float64) {
	a, flows, in := f.accounts, f.flows, &f.accounts.Declared
	in.Ordinary, in.SocialSecurity = float64(flows.Ordinary)+a.annuity.traditional*annuity, float64(flows.Benefits)
	in.Interest, in.Dividends, in.Gains = taxable*float64(flows.Interest), taxable*float64(flows.Dividends), a.realised
	in.Treasury, in.Early, a.realised = 0, 0, 0
	if annuity *= a.annuity.taxable; annuity > 0 {
		prices := float64(f.year.MeanPrices)
		recovered := min(annuity*a.excluded*float64(flows.Unraised), a.unrecovered/prices)
		in.Interest, a.unrecovered = in.Interest+annuity-recovered, a.unrecovered-recovered*prices
	}
	if flows.Ladder+flows.LadderInterest > 0 {
		in.Treasury = f.ladder.taxable * float64(flows.LadderInterest)
		in.Ordinary, in.Interest = in.Ordinary+f.ladder.traditional*float64(flows.Ladder), in.Interest+in.Treasury
		for i, owned := range f.ladderOwned[f.year.Status] {
			if f.law.Early[i] {
				in.Early += owned * float64(flows.Ladder)
			}
		}
	}
}

// open takes the required distributions, and works out what else can be drawn.
func (f *filing) open(taxable float64) {
	// An account can pay out its value at the year's end, less the return on what it pays.
	a, y, h, grown := f.accounts, f.year, &f.held, float64(f.year.Growth)*f.paid
	first, second, required := a.Traditional[0]*grown, a.Traditional[1]*grown, 0.0
	if first > 0 && f.law.Required[0] > 0 {
		required = f.required(0, first)
		first -= required
	}
	if second > 0 && f.law.Required[1] > 0 {
		due := f.required(1, second)
		second, required = second-due, required+due
	}
	f.traditional[0], f.traditional[1], a.Required, a.Declared.Ordinary = first, second, required, a.Declared.Ordinary+required
	h.taxable, h.traditional, h.roth, h.earlyTraditional, h.earlyRoth = taxable*grown, first+second, a.Roth*grown, 0, 0
	if f.law.Early[0] || f.law.Early[1] {
		f.setAsideEarly()
	}

	f.gain, h.room, f.convertRoom = 0, 0, 0
	if h.taxable > 0 {
		if basis := a.basis/float64(y.MeanPrices) + taxable*float64(f.flows.Interest+f.flows.Dividends)/2; basis < h.taxable {
			f.gain = 1 - basis/h.taxable
		}
	}
	if f.Draw == household.UpToBracket {
		h.room = min(f.law.Room(&a.Declared, f.law.DrawTop, float64(y.Prices)), h.traditional)
	}
	if f.law.ConvertTop >= 0 {
		f.convertRoom = min(f.law.Room(&a.Declared, f.law.ConvertTop, float64(y.Prices)), first+second)
	}
}

// required is a person's required distribution, up to most: a share of their account at the
// end of the year before. A ladder in the accounts adds to their value, and its payments count
// as distributions. An annuity meets its own.
func (f *filing) required(person int, most float64) float64 {
	y := f.year
	share := f.law.Required[person] * float64(float32(y.Months)*y.Prices/(12*y.MeanPrices))
	due := share * f.accounts.Traditional[person]
	if own := f.ladderOwned[y.Status][person]; own > 0 {
		due = max(due+own*(share*f.model.LadderValue(12*int(y.Number))-float64(f.flows.Ladder)), 0)
	}
	if due < most {
		return due
	}
	return most
}

// setAsideEarly parts off the money that would pay the penalty. In the Roth that is the last
// five years' conversions, unless someone in the household is old enough. The rest of it is
// taken to be contributions.
func (f *filing) setAsideEarly() {
	a, y, h := f.accounts, f.year, &f.held
	h.traditional = 0
	for i, balance := range f.traditional {
		if f.law.Early[i] {
			h.earlyTraditional += balance
		} else {
			h.traditional += balance
		}
	}
	if y.Status == cashflow.Everyone && !f.law.Early[f.older] {
		return
	}
	a.conversions[y.Number%seasoning] = 0
	for _, converted := range a.conversions {
		h.earlyRoth += converted
	}
	h.earlyRoth = min(h.earlyRoth/float64(y.MeanPrices), h.roth)
	h.roth -= h.earlyRoth
}

// charge works out the taxes that the year's withdrawals do not affect. Before the plan has
// returns of its own, Medicare goes by the income that is given.
func (f *filing) charge() {
	a, y := f.accounts, f.year
	a.Payroll, a.Withheld, a.Surcharge = float64(f.flows.Payroll), float64(f.flows.Withheld), 0
	if f.law.Medicare == 0 {
		return
	}
	then, prices := &a.returns[y.Number%tax.SurchargeLag], float64(y.Prices)
	if then.schedule == nil {
		usual := a.Declared
		usual.Gains = 0
		*then = filed{f.law.Schedule, f.law.Return(&usual, prices).AGI, prices}
	}
	if then.agi*then.prices >= f.lowestTier*prices {
		a.Surcharge = f.law.Medicare * then.schedule.Surcharge(then.agi, prices/then.prices) * float64(y.Months) / 12
	}
}

// solve finds the amount to draw that pays what is owed and its own tax, and leaves that tax in
// lastReturn. A negative amount is a surplus. Tax is piecewise linear, so Newton's method mostly
// ends in two steps. A rough solution takes a small step on trust.
func (f *filing) solve(owed float64, rough bool) (amount float64) {
	const smallStep, newtonSteps, mostSteps = 0.04, 6, 60
	a, r, in := f.accounts, &f.result, &f.accounts.Declared
	given := struct{ ordinary, early, gains, interest float64 }{in.Ordinary, in.Early, in.Gains, in.Interest}
	// What is sold earns half a year's yield, on average.
	givenDividends, interest, dividends := in.Dividends, float64(f.flows.Interest)/2, float64(f.flows.Dividends)/2
	amount = owed + a.lastReturn
	for step, trusted := 1, false; ; step++ {
		drawn, next := f.held.withdraw(amount, f.Draw)
		if f.drawn, a.Converted = drawn, 0; drawn.traditional < f.convertRoom {
			a.Converted, next.traditional = f.convertRoom-drawn.traditional, 0
		}
		if trusted {
			a.lastReturn = amount - owed
			return amount
		}
		in.Ordinary, in.Early, in.Gains = given.ordinary+drawn.traditional+a.Converted, given.early+drawn.early, given.gains+drawn.taxable*f.gain
		in.Interest, in.Dividends = given.interest-drawn.taxable*interest, givenDividends-drawn.taxable*dividends
		f.law.Fill(r, in, float64(f.year.Prices))

		gap := owed + r.Total - amount
		if amount <= 0 && amount+gap <= 0 || math.Abs(gap) < nearEnough+1e-9*amount || step == mostSteps {
			a.lastReturn = r.Total
			return amount + gap
		}
		if step < newtonSteps { // beyond which it may be circling a kink
			gap /= 1 - next.taxable*((f.gain-dividends)*r.OnGains-interest*r.OnOrdinary) - next.traditional*r.OnOrdinary - next.early*f.Law.EarlyPenalty
		}
		amount, trusted = amount+gap, rough && math.Abs(gap) < smallStep*amount
	}
}

// move takes what was drawn and converted out of the traditional accounts and the Roth,
// and carries them to the year's end.
func (f *filing) move(amount, carry float64) {
	a, older := f.accounts, f.older&1
	first, second := f.traditional[older]-f.drawn.traditional-a.Converted, f.traditional[1-older]
	if first < 0 {
		first, second = 0, max(second+first, 0)
	}
	a.Traditional[older], a.Traditional[1-older] = first*carry, second*carry
	a.Roth = (f.held.roth + f.held.earlyRoth - f.drawn.roth + a.Converted) * carry
	a.conversions[f.year.Number%seasoning] = a.Converted * float64(f.year.MeanPrices)

	if saved := f.flows.Saved; saved[0]+saved[1] > 0 {
		// What the accounts could not supply comes out of the year's contributions.
		kept := 1 - min(max(amount-f.drawn.taxable-f.drawn.traditional-f.drawn.roth-nearEnough, 0)/float64(saved[0]+saved[1]), 1)
		a.Traditional[0], a.Traditional[1] = a.Traditional[0]+kept*float64(saved[0])*carry, a.Traditional[1]+kept*float64(saved[1])*carry
	}
}
