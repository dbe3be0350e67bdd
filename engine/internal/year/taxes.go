package year

import (
	"math"

	"github.com/outlast/outlast/engine/household"
	"github.com/outlast/outlast/engine/internal/cashflow"
	"github.com/outlast/outlast/engine/tax"
)

// taxes is a plan's taxes, with what every future shares worked out.
type taxes struct {
	household.Taxes
	model *cashflow.Model
	// opening is today's accounts, once the ladder is bought.
	opening Accounts
	ladder  purchase
	// ladderOwned is the share of the ladder in each person's traditional account, by who is alive.
	ladderOwned [cashflow.Statuses][2]float64
	// mostPremium is what each traditional account may pay for the annuity.
	mostPremium [2]float64
	exclusion   tax.Exclusion
	// older is the person whose traditional account is drawn on first.
	older int
}

func newTaxes(m *cashflow.Model) *taxes {
	t := &taxes{Taxes: m.Taxes, model: m, opening: Accounts{Traditional: m.Taxes.Traditional, Roth: m.Taxes.Roth}}
	t.opening.basis = (1 - t.Gains) * t.opening.Taxable(m.Savings)
	_, t.ladder = t.opening.pay(m.Savings-m.Invested(), m.Savings, 1, t.LadderFrom, t.Traditional)
	if share := t.ladder.traditional; share > 0 {
		first := share * t.Traditional[0] / (t.Traditional[0] + t.Traditional[1])
		t.ladderOwned = [...][2]float64{cashflow.Everyone: {first, share - first}, cashflow.OnlyFirst: {share, 0}, cashflow.OnlySecond: {0, share}}
	}

	starts := m.Retires + m.Annuity.Deferral
	terms := tax.Annuity{Age: m.People[0].Age + starts, Survivor: m.Annuity.Survivor, Guarantee: m.Annuity.Guarantee}
	for i, person := range m.People {
		if person.Age > m.People[0].Age {
			t.older = i
		}
		if i == 0 || m.Annuity.Joint { // an IRA can buy an annuity only on its owner's life
			t.mostPremium[i] = t.Law.MostPremium(m.BirthYear(i), person.Age+m.Retires, person.Age+starts)
		}
	}
	if m.Annuity.Joint {
		terms.PartnerAge = m.People[1].Age + starts
	}
	t.exclusion = terms.Exclusion()
	return t
}

// buyAnnuity pays as much of the premium as the accounts may, and returns that.
func (t *taxes) buyAnnuity(a *Accounts, s *State, y *cashflow.Year, price float64) (premium float64) {
	prices := float64(y.Prices)
	premium, a.annuity = a.pay(s.Premium, s.Balance, prices, t.AnnuityFrom, t.mostPremium)
	if !t.model.Annuity.Linked {
		price *= prices
	}
	a.excluded, a.unrecovered = t.exclusion.Ratio(price, 12), a.annuity.taxable*premium*prices
	return premium
}

// filing is one year's tax in the making. Its amounts are as they are paid, in today's money.
type filing struct {
	*cashflow.TaxYear
	prices float64
	// held is what the accounts could supply, after required distributions, and traditional
	// is each person's part of that.
	held, drawn pots
	traditional [2]float64
	// given is the income that does not depend on what is drawn.
	given tax.Income
	// gain is the share of the taxable account that is gain.
	gain float64
	// drawRoom and convertRoom are the traditional money that each bracket has room for.
	drawRoom, convertRoom float64
}

// settle draws on the accounts for the year's need and for the tax on doing so, and moves
// them to the year's end. It returns the tax that savings pay, valued as Need is.
func (t *taxes) settle(s *State, a *Accounts, y *cashflow.Year, flows *cashflow.Taxable) float64 {
	f := filing{TaxYear: &t.model.TaxYears[y.Number][y.Status], prices: float64(y.Prices)}
	paid := y.Paid()
	if y.Status != cashflow.Everyone && !a.inherited {
		a.inherit(int(y.Status-cashflow.OnlyFirst), s.Opening, f.prices)
	}
	taxable := a.reconcile(s.Opening)
	t.declare(&f, s, a, y, flows, taxable)
	t.open(&f, a, y, flows, taxable)
	t.charge(&f, a, y, flows)

	owed := s.Need*paid + float64(flows.Saved[0]+flows.Saved[1]) - a.Required + a.Payroll + a.Surcharge - a.Withheld
	amount, r := t.solve(&f, a, flows, owed)
	a.returns[y.Number%tax.SurchargeLag] = filed{f.Schedule, r.AGI, f.prices}
	a.Tax = r.Total + a.Payroll + a.Surcharge
	a.LifetimeTax, a.LifetimeTaxFuture = a.LifetimeTax+a.Tax, a.LifetimeTaxFuture+a.Tax*float64(y.MeanPrices)

	carry := 1 / paid
	t.move(&f, a, y, flows, amount, carry)
	// The yield is reinvested, and so is any surplus. Both have been taxed.
	reinvested := float64(flows.Interest+flows.Dividends) * taxable
	if amount < 0 {
		// What a Roth's annuity and ladder pay need not leave it.
		stays := min(-amount, a.annuity.roth*s.Annuity*float64(y.Annuity)*paid+t.ladder.roth*float64(flows.Ladder))
		a.Roth, reinvested = a.Roth+stays*carry, reinvested-amount-stays
	}
	if a.basis += reinvested * float64(y.MeanPrices); f.drawn.taxable > 0 {
		a.basis *= 1 - f.drawn.taxable/f.held.taxable
	}
	return (a.Tax - a.Withheld) * carry
}

// declare lists the income that comes whatever is drawn.
func (t *taxes) declare(f *filing, s *State, a *Accounts, y *cashflow.Year, flows *cashflow.Taxable, taxable float64) {
	treasury := t.ladder.taxable * float64(flows.LadderInterest)
	f.given = tax.Income{
		Ordinary: float64(flows.Ordinary) + t.ladder.traditional*float64(flows.Ladder), SocialSecurity: float64(flows.Benefits),
		Interest: taxable*float64(flows.Interest) + treasury, Treasury: treasury, Dividends: taxable * float64(flows.Dividends), Gains: a.realised,
	}
	if a.realised = 0; t.ladder.traditional > 0 {
		for i, owned := range t.ladderOwned[y.Status] {
			if f.Early[i] {
				f.given.Early += owned * float64(flows.Ladder)
			}
		}
	}
	annuity := s.Annuity * float64(y.Annuity) * y.Paid()
	f.given.Ordinary += a.annuity.traditional * annuity
	if annuity *= a.annuity.taxable; annuity > 0 {
		recovered := min(annuity*a.excluded*float64(flows.Unraised), a.unrecovered/float64(y.MeanPrices))
		a.unrecovered -= recovered * float64(y.MeanPrices)
		f.given.Interest += annuity - recovered
	}
}

// open takes the required distributions, and works out what else can be drawn.
func (t *taxes) open(f *filing, a *Accounts, y *cashflow.Year, flows *cashflow.Taxable, taxable float64) {
	// An account can pay out its value at the year's end, less the return on what it pays.
	available, part := float64(y.Growth)*y.Paid(), float64(y.Months)/12
	a.Required = 0
	for i, balance := range a.Traditional {
		f.traditional[i] = balance * available
		if share := f.Required[i]; share > 0 && balance > 0 {
			required := min(t.required(a, i, share*part, y, flows), f.traditional[i])
			f.traditional[i], a.Required = f.traditional[i]-required, a.Required+required
		}
		if f.Early[i] {
			f.held.earlyTraditional += f.traditional[i]
		} else {
			f.held.traditional += f.traditional[i]
		}
	}
	f.given.Ordinary += a.Required

	f.held.taxable, f.held.roth = taxable*available, a.Roth*available
	if f.Early[0] || f.Early[1] {
		f.held.earlyRoth = t.unseasoned(f, a, y)
		f.held.roth -= f.held.earlyRoth
	}
	if f.held.taxable > 0 {
		yield := taxable * float64(flows.Interest+flows.Dividends)
		f.gain = max(1-(a.basis/float64(y.MeanPrices)+yield/2)/f.held.taxable, 0)
	}
	if t.Draw == household.UpToBracket {
		f.drawRoom = f.Room(&f.given, f.DrawTop, f.prices)
	}
	if f.ConvertTop >= 0 {
		f.convertRoom = min(f.Room(&f.given, f.ConvertTop, f.prices), f.held.traditional+f.held.earlyTraditional)
	}
}

// required is a person's required distribution: a share of their account at the end of the
// year before. A ladder in the accounts adds to their value, and its payments count as
// distributions. An annuity meets its own.
func (t *taxes) required(a *Accounts, person int, share float64, y *cashflow.Year, flows *cashflow.Taxable) float64 {
	balance, paid := a.Traditional[person], 0.0
	if own := t.ladderOwned[y.Status][person]; own > 0 {
		balance, paid = balance+own*t.model.LadderValue(12*int(y.Number)), own*float64(flows.Ladder)
	}
	return max(share*balance*float64(y.Prices/y.MeanPrices)-paid, 0)
}

// unseasoned is the Roth money that would pay the penalty: the last five years'
// conversions, unless someone in the household is old enough. The rest is taken to be
// contributions.
func (t *taxes) unseasoned(f *filing, a *Accounts, y *cashflow.Year) (amount float64) {
	if y.Status == cashflow.Everyone && !f.Early[t.older] {
		return 0
	}
	a.conversions[y.Number%seasoning] = 0
	for _, converted := range a.conversions {
		amount += converted
	}
	return min(amount/float64(y.MeanPrices), f.held.roth)
}

// charge works out the taxes that the year's withdrawals do not affect. Before the plan has
// returns of its own, Medicare goes by the income that is given.
func (t *taxes) charge(f *filing, a *Accounts, y *cashflow.Year, flows *cashflow.Taxable) {
	a.Payroll, a.Withheld, a.Surcharge = float64(flows.Payroll), float64(flows.Withheld), 0
	if f.Medicare == 0 {
		return
	}
	then := a.returns[y.Number%tax.SurchargeLag]
	if then.schedule == nil {
		usual := f.given
		usual.Gains = 0
		then = filed{f.Schedule, f.Return(&usual, f.prices).AGI, f.prices}
	}
	a.Surcharge = f.Medicare * then.schedule.Surcharge(then.agi, f.prices/then.prices) * float64(y.Months) / 12
}

// solve finds the amount to draw that pays what is owed and its own tax. A negative one
// is a surplus. Tax is piecewise linear, so Newton's method mostly ends in two steps.
func (t *taxes) solve(f *filing, a *Accounts, flows *cashflow.Taxable, owed float64) (amount float64, r tax.Return) {
	const nearEnough, newtonSteps, mostSteps = 0.1, 6, 60
	// What is sold earns half a year's yield, on average.
	interest, dividends := float64(flows.Interest)/2, float64(flows.Dividends)/2
	var next pots
	amount = owed + a.lastReturn
	for step := 1; ; step++ {
		f.held.withdraw(amount, t.Draw, f.drawRoom, &f.drawn, &next)
		in, traditional := &a.Declared, f.drawn.traditional+f.drawn.earlyTraditional
		*in, a.Converted = f.given, 0
		if traditional < f.convertRoom {
			a.Converted = f.convertRoom - traditional
		}
		in.Ordinary += traditional + a.Converted
		in.Early += f.drawn.earlyTraditional + f.drawn.earlyRoth
		in.Gains += f.drawn.taxable * f.gain
		in.Interest -= f.drawn.taxable * interest
		in.Dividends -= f.drawn.taxable * dividends
		f.Fill(&r, in, f.prices)

		gap := owed + r.Total - amount
		if amount <= 0 && amount+gap <= 0 || math.Abs(gap) < nearEnough+1e-9*amount || step == mostSteps {
			a.lastReturn = r.Total
			return amount + gap, r
		}
		if step < newtonSteps { // beyond which it may be circling a kink
			slope := next.taxable*((f.gain-dividends)*r.OnGains-interest*r.OnOrdinary) + (next.earlyTraditional+next.earlyRoth)*t.Law.EarlyPenalty
			if a.Converted == 0 {
				slope += (next.traditional + next.earlyTraditional) * r.OnOrdinary
			}
			gap /= 1 - slope
		}
		amount += gap
	}
}

// move takes what was drawn and converted out of the traditional accounts and the Roth,
// and carries them to the year's end.
func (t *taxes) move(f *filing, a *Accounts, y *cashflow.Year, flows *cashflow.Taxable, amount, carry float64) {
	// What the accounts could not supply comes out of the year's contributions.
	kept := 1.0
	if saved := float64(flows.Saved[0] + flows.Saved[1]); saved > 0 {
		h := &f.held
		kept -= min(max(amount-h.taxable-h.traditional-h.roth-h.earlyTraditional-h.earlyRoth, 0)/saved, 1)
	}
	out := f.drawn.traditional + f.drawn.earlyTraditional + a.Converted
	for _, i := range [...]int{t.older, 1 - t.older} {
		left := f.traditional[i] - out
		if out = 0; left < 0 {
			left, out = 0, -left
		}
		a.Traditional[i] = (left + kept*float64(flows.Saved[i])) * carry
	}
	a.Roth = (f.held.roth - f.drawn.roth + f.held.earlyRoth - f.drawn.earlyRoth + a.Converted) * carry
	a.conversions[y.Number%seasoning] = a.Converted * float64(y.MeanPrices)
}
