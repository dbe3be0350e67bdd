package summary

import (
	"github.com/outlast/outlast/engine/household"
	"github.com/outlast/outlast/engine/internal/cashflow"
	"github.com/outlast/outlast/engine/internal/quantile"
	"github.com/outlast/outlast/engine/internal/year"
)

// Amounts describes how lives end under one policy.
type Amounts struct {
	model  *cashflow.Model
	policy *year.Policy
	money  money
	walk   year.Walk
	ends   year.Ends
	// SkipRuin allows Failures, and the totals for lives that fail, to be left incomplete.
	SkipRuin bool

	// Failures counts each scenario's weight of failed lives, out of cashflow.CoarseTotal.
	Failures             Moments
	weight, leavingHeirs int
	shortfalls           shortfalls
	ruinAges             *quantile.Histogram
	// These are by lifetime, and by failed lifetime.
	bequests, taxes, ruinIncomes dollars
	// These are at retirement.
	savings, premiums, annuities, firstTaxes dollars
}

// money says whether amounts are in the money of their own day.
type money bool

// at turns today's money into the kind asked for, at a price level.
func (future money) at(prices float32) float64 {
	if future {
		return float64(prices)
	}
	return 1
}

// NewAmounts counts in future money, or else in today's.
func NewAmounts(m *cashflow.Model, p *year.Policy, future bool) *Amounts {
	return &Amounts{
		model: m, policy: p, money: money(future), ruinAges: quantile.NewHistogram(1, 2*household.MaxAge, 8),
		bequests: newDollars(m), taxes: newDollars(m), ruinIncomes: newDollars(m),
		savings: newDollars(m), premiums: newDollars(m), annuities: newDollars(m), firstTaxes: newDollars(m),
	}
}

// Add counts a batch. If byAge is not nil, that counts its years on the way.
func (a *Amounts) Add(batch *cashflow.Batch, byAge *ByAge) {
	a.weight += batch.Len() * cashflow.CoarseTotal
	for i := range batch.Len() {
		if scenario := batch.At(i); byAge != nil || !a.policy.Linear() || !a.countEnds(scenario) {
			a.follow(scenario, byAge)
		}
	}
}

// countEnds counts a scenario by its ends alone, and reports whether those were enough.
func (a *Amounts) countEnds(scenario cashflow.Scenario) bool {
	if a.ends.Follow(a.policy, scenario); a.ends.Short && !a.SkipRuin {
		return false
	}
	for _, purchase := range a.ends.Purchases() {
		a.countPurchase(purchase)
	}
	for k, bequest := range a.ends.Bequests {
		a.countBequest(bequest, &scenario.Deaths[k])
	}
	return true
}

func (a *Amounts) follow(scenario cashflow.Scenario, byAge *ByAge) {
	var l lives
	// failed says whether the trunk, and the branch in hand, had failed before a year.
	var failed [2]bool
	a.walk.Start(a.policy, scenario)
	for j := 0; j < len(scenario.Years); j++ {
		if scenario.Years[j].First {
			failed[1] = failed[0]
		}
		var s *year.State
		if byAge == nil {
			s, j = a.walk.Run(j)
		} else {
			s = a.walk.Step(j)
			byAge.add(&a.walk, s, &scenario.Years[j])
		}
		y := &scenario.Years[j]
		if int(y.Number) == a.model.Retires && scenario.Price > 0 {
			a.countPurchase(year.Purchase{Left: s.Opening, Premium: s.Premium, Annuity: s.Annuity, Prices: y.Prices, Weight: y.Weight})
			if accounts := a.walk.Accounts(y); accounts != nil {
				a.firstTaxes.add(accounts.Tax, y.Weight)
			}
		}
		if !s.Failed && !y.Last {
			continue
		}
		l.count(&a.walk, a.policy, s, y, scenario.Deaths)
		if before := &failed[min(y.Branch, 1)]; s.Failed && !*before {
			*before = true
			a.countRuin(s, y)
		}
		if y.Last {
			a.countBequest(l.bequests[y.Branch-1], &scenario.Deaths[y.Branch-1])
			a.countTax(y)
		}
	}
	a.Failures.Add(l.failures.Weight())
	a.shortfalls.add(&l)
}

func (a *Amounts) countPurchase(p year.Purchase) {
	if !a.model.Annuity.Linked {
		p.Annuity /= float64(p.Prices)
	}
	a.savings.add(a.model.Premium(p.Left+p.Premium), p.Weight)
	a.premiums.add(p.Premium, p.Weight)
	a.annuities.add(12*p.Annuity, p.Weight)
}

func (a *Amounts) countRuin(s *year.State, y *cashflow.Year) {
	a.ruinAges.AddN(float64(a.model.People[0].Age)+RuinTime(&a.walk, s, y), uint32(y.Weight))
	income := (s.Annuity*float64(y.Annuity) + float64(y.Income)) * float64(y.Yearly)
	a.ruinIncomes.add(income*a.money.at(y.MeanPrices), y.Weight)
}

// RuinTime is when a year that fell short did so, in years from today.
func RuinTime(w *year.Walk, s *year.State, y *cashflow.Year) float64 {
	short, _ := w.Shortfall(s, y)
	return float64(y.Number) + (1-short)*float64(y.Months)/12
}

func (a *Amounts) countBequest(bequest float64, d *cashflow.Death) {
	if a.bequests.add(bequest*a.money.at(d.Prices), d.Weight); bequest >= a.model.Heirs {
		a.leavingHeirs += int(d.Weight)
	}
}

// countTax takes the last year of a life.
func (a *Amounts) countTax(y *cashflow.Year) {
	if accounts := a.walk.Accounts(y); accounts != nil && a.money {
		a.taxes.add(accounts.LifetimeTaxFuture, y.Weight)
	} else if accounts != nil {
		a.taxes.add(accounts.LifetimeTax, y.Weight)
	}
}

// Merge adds another worker's count.
func (a *Amounts) Merge(other *Amounts) {
	a.Failures.Merge(other.Failures)
	a.weight, a.leavingHeirs = a.weight+other.weight, a.leavingHeirs+other.leavingHeirs
	a.shortfalls.merge(other.shortfalls)
	a.ruinAges.Merge(other.ruinAges)
	a.bequests.merge(other.bequests)
	a.taxes.merge(other.taxes)
	a.ruinIncomes.merge(other.ruinIncomes)
	a.savings.merge(other.savings)
	a.premiums.merge(other.premiums)
	a.annuities.merge(other.annuities)
	a.firstTaxes.merge(other.firstTaxes)
}

// Totals is what Amounts found.
type Totals struct {
	Bequest, Tax Percentiles
	// LeavesHeirs is the chance of leaving the plan's sum.
	LeavesHeirs float64
	// Savings, Premium and Annuity are medians at retirement, in today's money. Annuity is
	// a month's.
	Savings, Premium, Annuity float64
	// FirstTax is likewise the tax a month in the first year of retirement.
	FirstTax float64

	// The rest describes the lives that fail, if any does. RuinIncome is a month's.
	Fails                  bool
	RuinAge, RuinIncome    Percentiles
	YearsShort, ShareShort float64
}

// Totals sums the count up.
func (a *Amounts) Totals() Totals {
	return Totals{
		Bequest: a.bequests.percentiles(), Tax: a.taxes.percentiles(), LeavesHeirs: float64(a.leavingHeirs) / float64(a.weight),
		Savings: a.savings.median(), Premium: a.premiums.median(), Annuity: a.annuities.median() / 12, FirstTax: a.firstTaxes.median() / 12,
		Fails: a.shortfalls.weight > 0, RuinAge: percentiles(a.ruinAges, 1), RuinIncome: percentiles(a.ruinIncomes.Histogram, a.model.Scale/12),
		YearsShort: a.shortfalls.years(), ShareShort: a.shortfalls.share(),
	}
}
