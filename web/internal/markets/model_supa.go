package markets

import (
	"context"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/supa"
)

func supaModel() Model {
	return Model{
		ID: "supa", Name: "SUPA", Label: "SUPA, fitted to Australian data", NoMedical: true,
		Good: "It ties stock prices to dividends, and it is the only model here with international stocks and bonds.",
		Bad:  "It was fitted to Australia from 1992 to 2018, years without a recession, so its stocks are unusually calm and generous.",
		StandIns: "It moves once a year and has only a short and a long interest rate, so the months between and the rest of the " +
			"yield curve are filled in. Medical prices rise with all prices.",
		takes: taking(Paths, Seed),
		why:   "it is one published fit to Australian data",
		build: func(context.Context, Markets, form.Values) (economy.Generator, error) { return supa.New(), nil },
		assumes: func(_ Markets, v form.Values) (string, []string) {
			return simulated(v) + " Australian markets, with interest rates as of 2018.",
				[]string{"SUPA is a model of Australia, not the United States. Read amounts as Australian dollars."}
		},
	}
}
