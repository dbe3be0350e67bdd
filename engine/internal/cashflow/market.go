package cashflow

import (
	"math"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/household"
)

// Market is one path of the economy as a portfolio meets it.
type Market struct {
	Path *economy.Path
	// MedicalCPI is the path's, or its CPI if it has none.
	MedicalCPI []float64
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

// Fill follows the first years of a path. Each year's mix is bought and kept for twelve months.
func (k *Market) Fill(path *economy.Path, years int) {
	if k.Path, k.MedicalCPI = path, path.Medical; path.Medical == nil {
		k.MedicalCPI = path.CPI
	}
	for year := range years {
		months := func(series []float64) *[13]float64 { return (*[13]float64)(series[12*year:]) }
		growth, cpi, medical, paid := months(k.Growth), months(path.CPI), months(k.MedicalCPI), (*[13]Amount)(k.Paid[12*year:])
		holding := func(index []float64, share float64) (float64, *[13]float64) {
			if share == 0 {
				return 0, cpi // as the path may lack the index
			}
			return growth[0] * share / index[12*year], months(index)
		}
		mix := mixIn(&k.portfolio, year)
		stocks, stockIndex := holding(path.Stocks, max(1-mix.Bonds-mix.Cash, 0))
		bonds, bondIndex := holding(path.Bonds, mix.Bonds)
		cash, cashIndex := holding(path.Cash, mix.Cash)

		level, prices, medicalPrices, grown, afterFee := paid[0].Level, paid[0].Prices, paid[0].Medical, growth[0], &k.afterFee
		for t := 1; t <= 12; t++ {
			discount := 1 / grown
			level, prices, medicalPrices = level+discount, prices+discount*cpi[t], medicalPrices+discount*medical[t]
			grown = (stocks*stockIndex[t] + bonds*bondIndex[t] + cash*cashIndex[t]) * afterFee[t-1]
			growth[t], paid[t].Level, paid[t].Prices, paid[t].Medical = grown, level, prices, medicalPrices
		}
		for t := 1; t <= 12 && k.YearEnd; t++ {
			paid[t] = paid[t-1]
			paid[t].add(Amount{1, cpi[12], medical[12]}, 1/grown)
		}
	}
}

// between is the value today of 1 a month after month from, up to month to.
func (k *Market) between(from, to int) Amount {
	start, end := &k.Paid[from], &k.Paid[to]
	return Amount{end.Level - start.Level, end.Prices - start.Prices, end.Medical - start.Medical}
}

// carry turns a value today into one at the end of a month, in today's money.
func (k *Market) carry(month int) float64 { return k.Growth[month] / k.Path.CPI[month] }
