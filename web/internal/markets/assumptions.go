package markets

import (
	"slices"
	"strconv"
	"time"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/engine/economy/cascade"
)

// The long-run assumptions. Left empty, each is the calibration's own, which its
// id fixes for good.
var (
	Inflation = form.Field{
		Name: "inflation", Label: "Long-run inflation", Unit: form.Percent, Min: -2, Max: 15, Blank: "standard",
		Help: "The yearly rate that inflation drifts back to from today's. Wages, interest rates and stocks rise with it. " +
			"Left empty it is the fit's own: 2.5% for planning.",
	}
	StockReturn = form.Field{
		Name: "stock_return", Label: "Stocks, after inflation", Unit: form.Percent, Min: -5, Max: 15, Blank: "standard",
		Help: "What stocks earn a year in the middle future, with dividends and after inflation. " +
			"Left empty it is the fit's own: for planning, the 6.5% that US stocks have earned since 1871.",
	}
	StockUncertainty = form.Field{
		Name: "stock_uncertainty", Label: "Doubt about that return", Unit: form.Percent, Max: 5, Blank: "standard",
		Help: "Nobody knows the true long-run return, so each future draws its own: two in three within this many points. " +
			"Zero means certain. Left empty it is the fit's own: 1.55 for planning.",
	}
)

func outlooks() []form.Preset {
	return []form.Preset{{
		Label: "Be cautious", Help: "Stocks earn 4.5% after inflation, and inflation settles at 3.5%.",
		Inputs: "inflation=3.5&stock_return=4.5&stock_uncertainty=1.55",
	}, {
		Label: "Back to standard", Help: "Go back to the assumptions that come with the fit.",
		Inputs: "inflation=&stock_return=&stock_uncertainty=",
	}}
}

// assume applies the assumptions that the user has set.
func assume(c cascade.Calibration, v form.Values) cascade.Calibration {
	a := c.Assumptions()
	if v.Has(Inflation) {
		a.Inflation = v.Fraction(Inflation)
	}
	if v.Has(StockReturn) {
		a.StockReturn = v.Fraction(StockReturn)
	}
	if v.Has(StockUncertainty) {
		a.Uncertainty = v.Fraction(StockUncertainty)
	}
	if a == c.Assumptions() {
		return c
	}
	return c.Assume(a)
}

// longRunLine states the cascade's assumptions.
func (m Markets) longRunLine(v form.Values) string {
	a := m.Calibration(v).Cascade.Assumptions()
	say := func(f form.Field, rate float64) string {
		if v.Has(f) { // as typed, where the fit's own is rounded
			return units.Percent.Format(v.Fraction(f))
		}
		return units.Decimal(100*rate, 1) + "%"
	}
	return "Assumes stocks earn " + say(StockReturn, a.StockReturn) + " a year after inflation, and inflation settles at " + say(Inflation, a.Inflation) + "."
}

// staleAfter is the age at which a yield curve is too old to price an annuity on.
const staleAfter = 183 * 24 * time.Hour

// cautions says what is amiss with the calibration, if the chosen model uses it.
func (m Markets) cautions(v form.Values) []string {
	if !slices.ContainsFunc(Chosen(v).takes(v), named(Calibration)) {
		return nil
	}
	c := m.Calibration(v)
	warnings := c.Warnings()
	if age := m.env.Now().Sub(c.AsOf.Time); age > staleAfter && !v.Has(Curve) {
		months := int(age.Hours() / 24 / 30.44)
		old := strconv.Itoa(months) + " months"
		if months >= 24 {
			old = "over " + strconv.Itoa(months/12) + " years"
		}
		warnings = append(warnings, "These interest rates are "+old+" old, so annuity prices may have moved. Type today's under Markets.")
	}
	return warnings
}
