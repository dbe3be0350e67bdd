// Package year moves a household's balances through one year: it buys the annuity, sets
// spending by the plan's rule, pays the tax, and says what could not be paid for. Every
// amount that Outlast reports, and every plan that is not linear, rests on this step.
//
// A year's flows are netted, so a shortfall that is made good within it is not seen.
package year

import "github.com/outlast/outlast/engine/internal/cashflow"

// Close is the balance at the end of a year, from that at its start, its growth, and what
// it needed, valued at its end. Nothing is borrowed: what the balance cannot meet is unpaid.
func Close(opening, growth, need float64) (closing, unpaid float64) {
	if closing = opening*growth - need; closing < 0 {
		return 0, -closing
	}
	return closing, 0
}

// need is a year's spending and costs less its income, before tax, valued at its end.
func need(y *cashflow.Year, spending, annuity float64) float64 {
	return spending*float64(y.Spending) + float64(y.Cost) - float64(y.Income) - annuity*float64(y.Annuity)
}

// State is where a year leaves a household, in today's money.
type State struct {
	// Opening and Balance are all the accounts at the start, after any purchase, and at the end.
	Opening, Balance float64
	// Annuity is the payment that has been bought, a month, and Premium what it cost.
	Annuity, Premium float64
	// Spending is the monthly amount that the rule set, before Drop and Decline.
	Spending float64
	// Need is spending, costs and tax less income, and Unpaid the part that there was no
	// money for. Both are valued at the year's end.
	Need, Unpaid float64
	// Failed says that this year or an earlier one fell short.
	Failed bool
}

// Walk follows one scenario under one policy. It is a worker's own, and can be started
// again and again.
type Walk struct {
	policy   *Policy
	scenario cashflow.Scenario
	// These are the trunk's, and those of the branch in hand.
	states   [2]State
	accounts [2]Accounts
	filing   filing
}

// Start puts the walk at today.
func (w *Walk) Start(p *Policy, s cashflow.Scenario) {
	w.policy, w.scenario = p, s
	w.states[0] = State{Balance: p.invested, Spending: p.Spending}
	if p.taxes != nil {
		w.accounts[0], w.filing.taxes = p.taxes.opening, p.taxes
	}
}

// Step takes year i of the scenario. Years must be taken in order, though whole branches
// may be left out. The State lasts until the next step.
func (w *Walk) Step(i int) *State {
	s, _ := w.advance(i, i+1)
	return s
}

// Run takes year i and the rest of its run, and gives the index of the last that it took.
// It stops early after one that falls short.
func (w *Walk) Run(i int) (s *State, last int) { return w.advance(i, int(w.scenario.Years[i].RunEnd)) }

// advance is the yearly step. It takes the years from from up to to, which must all be of the
// trunk or of one branch, and stops early after one that falls short.
func (w *Walk) advance(from, to int) (s *State, last int) {
	p, years := w.policy, w.scenario.Years[from:to]
	s, a, rule := &w.states[0], &w.accounts[0], p.rule
	if years[0].Branch != 0 {
		if s, a = &w.states[1], &w.accounts[1]; years[0].First {
			w.fork()
		}
	}
	for i := range years {
		y := &years[i]
		if number := int(y.Number); number == p.retires {
			w.buy(s, a, from+i)
		} else if number > p.retires && rule != nil {
			ahead, held := rule.at(y), rule.holdings(s, y)
			affordable := float64(ahead.horizon.worth(held))
			if !ahead.simple {
				affordable = rule.affordable(held, a, y)
			}
			if rule.guardrails {
				s.Spending = rule.atLeast(rule.withinGuardrails(s.Spending, affordable, y))
			} else {
				s.Spending = rule.atLeast(rule.amortised(affordable, y))
			}
		}

		if s.Opening, s.Need = s.Balance, need(y, s.Spending, s.Annuity); p.taxes != nil {
			s.Need += w.filing.settle(s, a, y, &w.scenario.Taxable[from+i], p.Rough)
		}
		s.Balance, s.Unpaid = Close(s.Opening, float64(y.Growth), s.Need)
		if (p.Floor-s.Spending)*float64(y.Spending)+s.Unpaid > p.tolerance {
			s.Failed = true
			return s, from + i
		}
	}
	return s, to - 1
}

func (w *Walk) fork() {
	if w.states[1] = w.states[0]; w.policy.taxes != nil {
		w.accounts[1] = w.accounts[0]
	}
}

func (w *Walk) buy(s *State, a *Accounts, i int) {
	y := &w.scenario.Years[i]
	p, price := w.policy, w.scenario.Price
	if p.Share == 0 || price == 0 {
		return
	}
	s.Premium = p.premium(s.Balance)
	if p.taxes != nil {
		s.Premium = p.taxes.buyAnnuity(a, s, y, &w.scenario.Taxable[i], price)
	}
	s.Balance, s.Annuity = s.Balance-s.Premium, s.Premium/price
}

// premium is what a balance pays for the policy's share, before any limit of the tax law.
func (p *Policy) premium(balance float64) float64 {
	return min(p.Share*p.model.Premium(balance), balance)
}

// Accounts is how the balance was split after the step through y, and what that year's
// tax was. It is nil in a plan without taxes.
func (w *Walk) Accounts(y *cashflow.Year) *Accounts {
	if w.policy.taxes == nil {
		return nil
	}
	return &w.accounts[min(y.Branch, 1)]
}

// Shortfall is the share of the year's months spent below the floor, and the amount by
// which, valued at its end. Savings last for the first months, and then there is only income.
func (w *Walk) Shortfall(s *State, y *cashflow.Year) (share, amount float64) {
	cut := (w.policy.Floor - s.Spending) * float64(y.Spending)
	switch amount = cut + s.Unpaid; {
	case amount <= w.policy.tolerance:
		return 0, 0
	case cut > w.policy.tolerance:
		return 1, amount
	}
	return min(amount/(s.Need+cut), 1), amount
}

// Bequest is what the heirs keep, after the last year of the branch that d closes.
func (w *Walk) Bequest(s *State, d *cashflow.Death) float64 {
	left := estate(s.Balance, s.Annuity, d)
	if t, a := w.policy.taxes, &w.accounts[1]; t != nil {
		guaranteed, ladder := s.Annuity*float64(d.Guaranteed), float64(d.Ladder)
		left -= t.Heirs * (a.traditional() + a.annuity.traditional*guaranteed + t.ladder.traditional*ladder)
	}
	return max(left, 0)
}

// estate is all that is left at a death, before the heirs' tax.
func estate(balance, annuity float64, d *cashflow.Death) float64 {
	return balance + annuity*float64(d.Guaranteed) + float64(d.Ladder)
}

// Failures is a set of a scenario's deaths, with a bit for each: those of lives that fail.
type Failures uint8

// Weight adds up the weights of the failures.
func (f Failures) Weight() (weight int) {
	for k, w := range cashflow.CoarseWeights() {
		weight += w * int(f>>k&1)
	}
	return weight
}

func (w *Walk) fails(from, to int) bool {
	s, _ := w.advance(from, to)
	return s.Failed
}

// AllLives is the set of all a scenario's deaths.
const AllLives Failures = 1<<cashflow.CoarseStrata - 1

// Failures follows a scenario only as far as it takes to tell which of some lives fail.
func (w *Walk) Failures(p *Policy, s cashflow.Scenario, lives Failures) (failed Failures) {
	w.Start(p, s)
	trunk := 0
	for _, k := range s.Order {
		from, to, life := int(s.Deaths[k].Start), int(s.Deaths[k].End), Failures(1)<<k
		if from > trunk && w.fails(trunk, from) {
			return failed | lives
		}
		if lives&life != 0 && w.fails(from, to) {
			failed |= life
		}
		if trunk, lives = to, lives&^life; lives == 0 {
			break
		}
	}
	return failed
}
