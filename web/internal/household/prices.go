package household

import (
	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/engine/annuity"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/retire"
)

func (p Planner) insurer(v form.Values) annuity.Insurer {
	insurer := annuity.MarketInsurer(p.env.Library.Annuitants(p.year(v)))
	if v.Text(pricing) == "paper" {
		insurer = annuity.PaperInsurer(p.table(v))
	}
	if insurer.Basis.Inflation = v.Fraction(annuityInflation); v.Has(load) {
		insurer.Basis.Load = v.Fraction(load)
	}
	return insurer
}

// unpriced blames an input for any error in pricing.
func unpriced(f form.Field, err error) error {
	if err == nil {
		return nil
	}
	return f.Refuse("This annuity cannot be priced: " + err.Error() + ".")
}

// ModelledPrice is what 1 a month costs on the plan's terms, whatever the quote.
func (p Planner) ModelledPrice(v form.Values, today economy.Curve) (float64, error) {
	price, err := p.insurer(v).Price(contractOf(v), persons(v), today)
	if beyondTable(err) {
		return 0, unpriced(Table, err)
	}
	return price, unpriced(AnnuityStart, err)
}

// LaterPricers prices a contract for the household in each of the given number of years from now.
func (p Planner) LaterPricers(v form.Values, contract annuity.Contract, years int) ([]*annuity.Pricer, error) {
	pricers, err := p.insurer(v).LaterPricers(contract, persons(v), years)
	return pricers, unpriced(Table, err)
}

func (p Planner) annuity(v form.Values, today economy.Curve) (retire.Annuity, error) {
	price, err := p.ModelledPrice(v, today)
	if err == nil && v.Has(Quote) {
		price, err = p.insurer(v).QuotedPrice(quoteOf(v), contractOf(v), persons(v), today)
		err = unpriced(Quote, err)
	}
	return retire.Annuity{Contract: contractOf(v), Price: price}, err
}
