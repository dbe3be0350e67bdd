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
	// Lowest is the least that each part of an Amount of 1 comes to in any month of each year.
	Lowest []Amount
	// YearEnd moves each year's payments to its last day.
	YearEnd bool

	portfolio household.Portfolio
	// afterFee is what the fee leaves after each month of a year.
	afterFee [12]float64
}

// NewMarket makes room for so many years.
func NewMarket(p household.Portfolio, years int) *Market {
	k := &Market{portfolio: p, Growth: make([]float64, 12*years+1), Paid: make([]Amount, 12*years+1), Lowest: make([]Amount, years)}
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
		k.grow(year)
		k.discount(year)
	}
}

// monthsOf is a year of a series, after the value that it starts from.
func monthsOf[T any](series []T, year int) *[13]T { return (*[13]T)(series[12*year:]) }

func (k *Market) grow(year int) {
	growth, mix := monthsOf(k.Growth, year), mixIn(&k.portfolio, year)
	holding := func(index []float64, share float64) (float64, *[13]float64) {
		if share == 0 {
			return 0, monthsOf(k.Path.CPI, year) // as the path may lack the index
		}
		return growth[0] * share / index[12*year], monthsOf(index, year)
	}
	stocks, stockIndex := holding(k.Path.Stocks, max(1-mix.Bonds-mix.Cash, 0))
	bonds, bondIndex := holding(k.Path.Bonds, mix.Bonds)
	cash, cashIndex := holding(k.Path.Cash, mix.Cash)
	for t := 1; t <= 12; t++ {
		growth[t] = (stocks*stockIndex[t] + bonds*bondIndex[t] + cash*cashIndex[t]) * k.afterFee[t-1]
	}
}

func (k *Market) discount(year int) {
	growth, cpi, medical, paid := monthsOf(k.Growth, year), monthsOf(k.Path.CPI, year), monthsOf(k.MedicalCPI, year), monthsOf(k.Paid, year)
	// The bits of a positive float rise with its value, and the least of whole numbers is quicker to find.
	sum, lowPrices, lowMedical := paid[0], uint64(math.MaxUint64), uint64(math.MaxUint64)
	for t := 1; t <= 12; t++ {
		discount := 1 / growth[t-1]
		sum = Amount{sum.Level + discount, sum.Prices + discount*cpi[t], sum.Medical + discount*medical[t]}
		paid[t], lowPrices, lowMedical = sum, min(lowPrices, math.Float64bits(cpi[t])), min(lowMedical, math.Float64bits(medical[t]))
	}
	k.Lowest[year] = Amount{1, math.Float64frombits(lowPrices), math.Float64frombits(lowMedical)}
	for t := 1; t <= 12 && k.YearEnd; t++ {
		paid[t] = paid[t-1]
		paid[t].add(Amount{1, cpi[12], medical[12]}, 1/growth[12])
	}
}

// between is the value today of 1 a month after month from, up to month to.
func (k *Market) between(from, to int) Amount {
	start, end := &k.Paid[from], &k.Paid[to]
	return Amount{end.Level - start.Level, end.Prices - start.Prices, end.Medical - start.Medical}
}

// carry turns a value today into one at the end of a month, in today's money.
func (k *Market) carry(month int) float64 { return k.Growth[month] / k.Path.CPI[month] }
