package cashflow

import (
	"math"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/household"
)

// Market is one path of the economy as a portfolio meets it.
type Market struct {
	Path *economy.Path
	// Growth is what 1 invested today is worth after each month, and after the fee.
	Growth []float64
	// Paid is the value today, discounted at that growth, of 1 at the start of every month
	// so far, for each part of an Amount.
	Paid []Amount
	// YearEnd moves each year's payments to its last day.
	YearEnd bool

	portfolio household.Portfolio
	// afterFee is what the fee leaves after each month of a year.
	afterFee [12]float64
}

// NewMarket makes room for so many years.
func NewMarket(p household.Portfolio, years int) *Market {
	k := &Market{portfolio: p, Growth: make([]float64, 12*years+1), Paid: make([]Amount, 12*years+1)}
	for month := range k.afterFee {
		k.afterFee[month] = math.Pow(1-p.Fee, float64(month+1)/12)
	}
	k.Growth[0] = 1
	return k
}

// Fill follows the first years of a path.
func (k *Market) Fill(path *economy.Path, years int) {
	k.Path = path
	medicalCPI := path.Medical
	if medicalCPI == nil {
		medicalCPI = path.CPI
	}
	for year := range years {
		growth, paid := (*[13]float64)(k.Growth[12*year:]), (*[13]Amount)(k.Paid[12*year:])
		cpi, medical := (*[13]float64)(path.CPI[12*year:]), (*[13]float64)(medicalCPI[12*year:])
		k.hold(growth, year)
		level, prices, medicalPrices := paid[0].Level, paid[0].Prices, paid[0].Medical
		for t := 1; t <= 12; t++ {
			invested, priced := t-1, t
			if k.YearEnd {
				invested, priced = 12, 12
			}
			discount := 1 / growth[invested]
			level += discount
			prices += discount * cpi[priced]
			medicalPrices += discount * medical[priced]
			paid[t] = Amount{level, prices, medicalPrices}
		}
	}
}

// hold buys the year's mix and keeps it for twelve months.
func (k *Market) hold(growth *[13]float64, year int) {
	mix := mixIn(&k.portfolio, year)
	holding := func(index []float64, share float64) (float64, *[13]float64) {
		if index == nil {
			index = k.Path.Stocks // and share is zero
		}
		return growth[0] * share / index[12*year], (*[13]float64)(index[12*year:])
	}
	stocks, stockIndex := holding(k.Path.Stocks, max(1-mix.Bonds-mix.Cash, 0))
	bonds, bondIndex := holding(k.Path.Bonds, mix.Bonds)
	cash, cashIndex := holding(k.Path.Cash, mix.Cash)
	for t := 1; t <= 12; t++ {
		growth[t] = (stocks*stockIndex[t] + bonds*bondIndex[t] + cash*cashIndex[t]) * k.afterFee[t-1]
	}
}

// between is the value today of 1 a month after month from, up to month to.
func (k *Market) between(from, to int) Amount {
	start, end := &k.Paid[from], &k.Paid[to]
	return Amount{end.Level - start.Level, end.Prices - start.Prices, end.Medical - start.Medical}
}

// carry turns a value today into one at the end of a month, in today's money.
func (k *Market) carry(month int) float64 { return k.Growth[month] / k.Path.CPI[month] }
