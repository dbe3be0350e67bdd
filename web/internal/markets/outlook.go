package markets

import (
	"slices"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/engine/economy/cascade"
)

// Outlook chooses the cascade's two long-run assumptions in plain words. What the
// user types for either takes its place. Links name an outlook, so none may change
// its figures.
var Outlook = form.Field{
	Name: "outlook", Label: "Outlook", Kind: form.Choice, Default: "today", InView: true,
	Help: "How kind the years ahead are on the whole: as today's prices suggest, as the US has been, or worse than either.",
}

// outlook is one of the input's choices.
type outlook struct {
	form.Option
	// condition opens a sentence, as in "If it is poorer, 85."
	condition string
	// from turns the fit's own assumptions into the outlook's.
	from func(cascade.Assumptions) cascade.Assumptions
}

const (
	// pastInflation is the compound rate of the US record from 1928 to 2025.
	pastInflation = 0.03
	// The cautious outlook's middle is about the fit's worst long-run stock return in
	// 10, and its worst 30 years of inflation in 4.
	cautiousStocks, cautiousInflation = -0.02, 0.01
)

func outlooks() []outlook {
	return []outlook{
		{form.Option{Value: Outlook.Default, Label: "Today's markets"}, "If the future is as today's markets suggest",
			func(a cascade.Assumptions) cascade.Assumptions { return a }},
		{form.Option{Value: "past", Label: "The US past"}, "If the future is like the US past",
			func(a cascade.Assumptions) cascade.Assumptions {
				a.StockReturn, a.Inflation = cascade.PastStockReturn, pastInflation
				return a
			}},
		{form.Option{Value: "cautious", Label: "Cautious"}, "If the future is poorer",
			func(a cascade.Assumptions) cascade.Assumptions {
				a.StockReturn, a.Inflation = a.StockReturn+cautiousStocks, a.Inflation+cautiousInflation
				return a
			}},
	}
}

func chosenOutlook(v form.Values) outlook {
	all := outlooks()
	return all[max(0, slices.IndexFunc(all, func(o outlook) bool { return o.Value == v.Text(Outlook) }))]
}

func outlookField() form.Field {
	field := Outlook
	for _, o := range outlooks() {
		field.Choices = append(field.Choices, o.Option)
	}
	return field
}

// Alternative is a plan under another outlook.
type Alternative struct {
	// ID is its value of the outlook input, and Label what the menu calls it.
	ID, Label string
	// Condition opens a sentence about the result: "If the future is like the US past".
	Condition string
	// Meaning gives its figures, in a sentence.
	Meaning string
	// Values is the same inputs under it, and Inputs the query that a button would set.
	Values form.Values
	Inputs string
}

// OtherOutlooks lists the plan under each outlook that is not in force. That is all
// three if the user has typed an assumption or chosen another model, since an outlook
// is the cascade with nothing typed, and none for a model of another country.
func (m Markets) OtherOutlooks(v form.Values) []Alternative {
	if !Chosen(v).InUS(v) {
		return nil
	}
	plain := v.Text(Economy) == Economy.Default && !v.Has(Inflation) && !v.Has(StockReturn)
	var others []Alternative
	for _, o := range outlooks() {
		if plain && o.Value == v.Text(Outlook) {
			continue
		}
		under := find(Economy.Default).Under(v)
		// None of these can be refused.
		under, _ = under.With(Outlook, o.Value)
		under, _ = under.With(Inflation, "")
		under, _ = under.With(StockReturn, "")
		a := m.Calibration(under).Cascade.Assumptions()
		others = append(others, Alternative{
			ID: o.Value, Label: o.Label, Condition: o.condition, Values: under,
			Meaning: "Stocks earn " + tenths(a.StockReturn) + " a year after inflation, and inflation settles at " + tenths(a.Inflation) + ".",
			Inputs:  Economy.Name + "=" + Economy.Default + "&" + Outlook.Name + "=" + o.Value + "&" + Inflation.Name + "=&" + StockReturn.Name + "=",
		})
	}
	return others
}

func tenths(rate float64) string { return units.Decimal(100*rate, 1) + "%" }

// overruled warns of an outlook of which nothing is left.
func overruled(v form.Values) []string {
	if v.Text(Outlook) == Outlook.Default || !v.Has(Inflation) || !v.Has(StockReturn) || !slices.ContainsFunc(Chosen(v).takes(v), named(Outlook)) {
		return nil
	}
	return []string{"“" + Outlook.Label + "” changes nothing, because you have set both “" + Inflation.Label + "” and “" + StockReturn.Label + "”."}
}
