package markets

import (
	"context"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/macro"
)

const macroID = "macro"

func macroModel() Model {
	return Model{
		ID: macroID, Name: "Macro", Label: "Macro, with booms and recessions", US: true,
		Good: "It has recessions, a central bank, and stock prices that rest on earnings, so every bad year has a cause.",
		Bad:  "Stocks always recover and inflation stays tame, so it is kind to long plans. Its settings are chosen, not estimated.",
		StandIns: "It has no medical prices or wages of its own. Medical prices outpace others by the cascade's average margin, " +
			"and wages by 1% a year.",
		takes: taking(Inflation, StockReturn, Calibration, Curve, Paths, Seed),
		why:   "it has an outlook of its own, and treats the long-run return of stocks as known",
		build: func(_ context.Context, m Markets, v form.Values) (economy.Generator, error) {
			fit := m.Calibration(v).Cascade
			outlook := macro.Outlook{Curve: fit.Curve, Medical: 12 * (fit.Medical.Mean - fit.Inflation.Mean)}
			if v.Has(Inflation) {
				outlook.Inflation = new(v.Fraction(Inflation))
			}
			if v.Has(StockReturn) {
				outlook.StockReturn = new(v.Fraction(StockReturn))
			}
			return macro.New(outlook)
		},
		assumes: func(m Markets, v form.Values) (string, []string) {
			return macroLine(v) + " " + m.ratesLine(v) + " " + simulated(v), nil
		},
	}
}

func macroLine(v form.Values) string {
	stocks := "that in the long run stocks earn " + units.Decimal(100*macro.StockReturn(), 1) + "%"
	if v.Has(StockReturn) {
		stocks = "stocks earn " + units.Percent.Format(v.Fraction(StockReturn))
	}
	inflation := macro.Calibration().Inflation
	if v.Has(Inflation) {
		inflation = v.Fraction(Inflation)
	}
	return "Assumes " + stocks + " a year after inflation, and inflation averages " + units.Percent.Format(inflation) + "."
}
