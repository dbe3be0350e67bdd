package savingpage

import (
	"fmt"
	"math"
	"slices"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/engine/save"
)

var whenFixed = form.Condition{Field: "mix", Is: []string{"fixed"}}

var (
	mixKind = form.Field{
		Name: whenFixed.Field, Label: "Your investments", Kind: form.Choice, Default: "target-date",
		Choices: []form.Option{
			{Value: "target-date", Label: "A target-date fund"}, {Value: "life-cycle", Label: "India's life-cycle fund"},
			{Value: "fixed", Label: "A fixed mix"},
		},
		Help: "A target-date fund moves from 92% stocks to 44% over the 40 years before you retire. " +
			"India's life-cycle fund moves from 65% at age 35 to 10% at 60.",
	}
	stocks = form.Field{
		Name: "stocks", Label: "Stocks", Unit: form.Percent, Max: 100, Default: "60", When: whenFixed,
		Help: "The share of a fixed mix that is in stocks.",
	}
	government = form.Field{
		Name: "bonds", Label: "Government bonds", Unit: form.Percent, Max: 100, Blank: "the rest", When: whenFixed,
		Help: "The share of a fixed mix that is in government bonds. Leave it empty to give them whatever is left.",
	}
	corporate = form.Field{
		Name: "corporate", Label: "Corporate bonds", Unit: form.Percent, Max: 100, Default: "0", When: whenFixed,
		Help: "The share of a fixed mix that is in companies' bonds.",
	}
	cash = form.Field{
		Name: "cash", Label: "Cash", Unit: form.Percent, Max: 100, Default: "0", When: whenFixed,
		Help: "The share of a fixed mix that is in cash.",
	}
	fee = form.Field{
		Name: "fee", Label: "Fees a year", Unit: form.Percent, Max: 10, Default: "0.3",
		Help: "What your funds and your plan charge each year, as a share of your savings.",
	}
	flatFee = form.Field{
		Name: "flat_fee", Label: "Flat fee a year", Unit: form.Money, Max: 1e9, Default: "0",
		Help: "A set charge at the end of each year of saving, in today's money.",
	}
)

func investments() form.Group {
	return form.Group{
		Title: "Investments", Folded: true, Settle: settleMix,
		Fields: []form.Field{mixKind, stocks, government, corporate, cash, fee, flatFee},
	}
}

// settleMix takes weights that come without a kind of mix to mean a fixed one.
func settleMix(v form.Values) (form.Values, error) {
	if !v.Given(mixKind) && slices.ContainsFunc([]form.Field{stocks, government, corporate, cash}, v.Given) {
		return v.With(mixKind, "fixed")
	}
	return v, nil
}

// mixes is the mix in each year of saving, and then the one held in retirement.
func mixes(v form.Values) ([]save.Mix, error) {
	years := savingYears(v)
	if filled(v, weightsTable) {
		all, _, err := readWeights(v)
		if err != nil {
			return nil, err
		}
		return append(all, all[years-1]), nil
	}
	if whenFixed.Holds(v) {
		mix, err := fixedMix(v)
		return slices.Repeat([]save.Mix{mix}, years+1), err
	}
	all := make([]save.Mix, years+1)
	for y := range all {
		if all[y] = save.TargetDate(years - y); v.Text(mixKind) == "life-cycle" {
			all[y] = save.LifeCycle(v.Int(age) + y)
		}
	}
	return all, nil
}

func fixedMix(v form.Values) (save.Mix, error) {
	mix := save.Mix{Government: v.Fraction(government), Corporate: v.Fraction(corporate), Stocks: v.Fraction(stocks), Cash: v.Fraction(cash)}
	blamed := government
	if !v.Has(government) {
		blamed, mix.Government = stocks, max(1-total(mix), 0)
	}
	whole, ok := scaled(mix, 1)
	if !ok {
		return mix, blamed.Refuse(fmt.Sprintf("Stocks, bonds and cash add up to %s, and must add up to 100%%.", units.Percent.Format(total(mix))))
	}
	return whole, nil
}

func total(m save.Mix) float64 { return m.Government + m.Corporate + m.Stocks + m.Cash }

// scaled turns weights that add up to whole into shares. It allows for rounding,
// as in three times 33.3%.
func scaled(m save.Mix, whole float64) (shares save.Mix, ok bool) {
	sum := total(m)
	shares = save.Mix{Government: m.Government / sum, Corporate: m.Corporate / sum, Stocks: m.Stocks / sum, Cash: m.Cash / sum}
	return shares, math.Abs(sum/whole-1) < 0.0011
}
