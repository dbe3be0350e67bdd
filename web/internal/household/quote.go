package household

import (
	"strings"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/engine/annuity"
)

// QuotedPremium is the purchase for which insurers quote a monthly income.
const QuotedPremium = annuity.QuotedPremium

// Quote is an insurer's offer.
var Quote = form.Field{
	Name: "quote", Label: "Insurer's quote", Unit: form.Money, Min: 1, Max: QuotedPremium, Per: "a month", Blank: "none",
	Help: "If you have a quote, set its terms first and then type the monthly income that $100,000 buys. It replaces the modelled price.",
}

// quoteTerms travels with a quote, so that whatever changes the plan later, be it a
// form, a comparison, a slide or a row of the map, cannot lend the quote to other terms.
var quoteTerms = form.Field{
	Name: "quote_terms", Label: "What the quote is for", Kind: form.Rows, Most: 1, Of: Quote.Name,
	Columns: []form.Field{Quote, Age, Sex, PartnerAge, partnerSex, AnnuityStart, annuityRise, annuityRate, guarantee, covers, survivor},
	Help:    "Those inputs as they stood when the quote was typed. Left out, or with another quote, they are the plan's own.",
}

// quotedFor is the inputs as they stood when the quote was typed.
func quotedFor(v form.Values) form.Values {
	if rows := v.Rows(quoteTerms); len(rows) > 0 && rows[0].Text(Quote) == v.Text(Quote) {
		return rows[0]
	}
	return v
}

func quoteOf(v form.Values) annuity.Quote {
	terms := quotedFor(v)
	contract := contractOf(terms)
	contract.Deferral = max(terms.Int(AnnuityStart)-terms.Int(Age), 0) // a quote is for a purchase today
	return annuity.Quote{Monthly: v.Number(Quote), Contract: contract, People: persons(terms)}
}

// QuoteHolds reports whether the plan has a quote for its own terms.
func QuoteHolds(v form.Values) bool {
	return v.Has(Quote) && !Working(v) && quoteOf(v).Holds(contractOf(v), persons(v))
}

// settleQuote records the terms of a new quote, and says so where the plan has left them.
func settleQuote(v form.Values) (form.Values, error) {
	if !v.Has(Quote) {
		return v.With(quoteTerms, "")
	}
	terms := quotedFor(v)
	var cells, others []string
	for _, f := range quoteTerms.Columns {
		if cells = append(cells, terms.Text(f)); terms.Text(f) != v.Text(f) && terms.InEffect(f) {
			others = append(others, f.Label+": "+terms.Describe(f, units.USD))
		}
	}
	quote := "Your quote of " + v.Describe(Quote, units.USD)
	moved := "So this annuity has the modelled price, moved by the quote's gap to the model if that is within " + units.Percent.Format(annuity.PlausibleGap) + "."
	if Working(v) {
		v = v.Warning(quote + " is for a purchase today, and you buy when you retire. " + moved)
	} else if !QuoteHolds(v) {
		v = v.Warning(quote + " is for other terms (" + strings.Join(others, "; ") + "). " + moved + " If the quote is for this annuity, type it again.")
	}
	return v.With(quoteTerms, strings.Join(cells, ";"))
}
