package year

import (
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
	// lowestTier is the least income on which anyone pays Medicare's surcharge.
	lowestTier float64
}

func newTaxes(m *cashflow.Model) *taxes {
	t := &taxes{Taxes: m.Taxes, model: m, opening: Accounts{Traditional: m.Taxes.Traditional, Roth: m.Taxes.Roth}}
	t.lowestTier = min(t.Law.IRMAA[0].Above.Single, t.Law.IRMAA[0].Above.Joint)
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
func (t *taxes) buyAnnuity(a *Accounts, s *State, y *cashflow.Year, flows *cashflow.Taxable, price float64) (premium float64) {
	prices := float64(y.Prices)
	if premium = s.Premium; premium > s.Balance/2 { // and no tax takes half
		premium = min(premium, s.Balance-t.taxOnSellingAll(*a, s.Balance, y, flows, price))
	}
	premium, a.annuity = a.pay(premium, s.Balance, prices, t.AnnuityFrom, t.mostPremium)
	if !t.model.Annuity.Linked {
		price *= prices
	}
	a.excluded, a.unrecovered = t.exclusion.Ratio(price, 12), a.annuity.taxable*premium*prices
	return premium
}

// taxOnSellingAll is about the tax on the gains that the largest purchase would realise. No
// purchase may spend that.
func (t *taxes) taxOnSellingAll(a Accounts, balance float64, y *cashflow.Year, flows *cashflow.Taxable, price float64) float64 {
	prices, schedule := float64(y.Prices), t.model.TaxYears[y.Number][y.Status]
	premium, bought := a.pay(balance, balance, prices, t.AnnuityFrom, t.mostPremium)
	perYear := 12 / float64(y.Months) // as the buyer expects to see the year out
	in := tax.Income{Ordinary: perYear*float64(flows.Ordinary) + bought.traditional*premium/price*float64(y.Annuity*y.Yearly), SocialSecurity: perYear * float64(flows.Benefits)}
	without := schedule.Return(&in, prices).Total
	in.Gains = a.realised
	return schedule.Return(&in, prices).Total - without
}
