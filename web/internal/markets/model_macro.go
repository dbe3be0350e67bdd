package markets

import (
	"context"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/macro"
)

func macroModel() Model {
	return Model{
		ID: "macro", Name: "Macro", Label: "Macro, with booms and recessions", US: true,
		Good: "It has recessions, a central bank, and stock prices that rest on earnings, so every bad year has a cause.",
		Bad:  "Stocks always recover and inflation stays tame, so it is kind to long plans. Its settings are chosen, not estimated.",
		StandIns: "It has no medical prices or wages of its own. Medical prices outpace others by the cascade's average margin, " +
			"and wages by 1% a year.",
		takes: taking(Calibration, Curve, Paths, Seed),
		why:   "its long-run averages are fixed",
		build: func(_ context.Context, m Markets, v form.Values) (economy.Generator, error) {
			fit := m.Calibration(v).Cascade
			return macro.New(macro.Outlook{Curve: fit.Curve, Medical: 12 * (fit.Medical.Mean - fit.Inflation.Mean)})
		},
		assumes: func(m Markets, v form.Values) (string, []string) {
			return simulated(v) + " " + m.ratesLine(v), nil
		},
	}
}
