package retire

import (
	"math"

	"github.com/outlast/outlast/engine/economy"
)

// sums holds each kind of cash flow, discounted to today at the portfolio's own
// returns and added up from the first month. Since the recursion is linear, savings
// after that month, discounted likewise, are
//
//	1 − share + share·annuity + income − cost − rate·spending
type sums struct {
	spending, annuity, income, cost float64
	// prices and medical are the sums of 1 a month that follows each index.
	prices, medical float64
	// growth is not a sum: it is the value of 1 invested today, after the fee.
	growth float64
}

// flows turns one story into its sums, month by month.
type flows struct {
	*model
	path  *economy.Path
	story *story
	sums  []sums
	// raised holds each income's growth since its first payment.
	raised []float64
	// bySource holds each year's discounted total of each income.
	bySource []float64
	// afterFee is what the fee leaves after each month of a year.
	afterFee [12]float64
	payments []payment
}

// payment is a monthly amount in future money plus one that follows prices.
type payment struct{ level, linked float64 }

// spell holds the monthly amounts of a run of months in which they do not change.
type spell struct {
	spending, medicalSpending float64
	annuity, income           payment
	cost, medicalCost         float64
}

func newFlows(m *model) *flows {
	f := &flows{
		model:    m,
		sums:     make([]sums, 12*len(m.years)+1),
		raised:   make([]float64, len(m.Incomes)),
		bySource: make([]float64, len(m.years)*m.sources()),
		payments: make([]payment, m.sources()),
	}
	for month := range f.afterFee {
		f.afterFee[month] = math.Pow(1-m.Portfolio.Fee, float64(month+1)/12)
	}
	f.sums[0].growth = 1
	return f
}

// fill follows the story along the path for the given number of years.
func (f *flows) fill(path *economy.Path, s *story, years int) {
	f.path, f.story = path, s
	clear(f.bySource)
	careFrom := s.firstDeath
	if s.firstCare {
		careFrom -= f.careMonths
	}
	for year := range years {
		f.raise(year)
		f.grow(year)
		for from := 12 * year; from < 12*(year+1); {
			to := 12 * (year + 1)
			if from < careFrom {
				to = min(to, careFrom)
			} else if from < s.firstDeath {
				to = min(to, s.firstDeath)
			}
			spell := f.spell(year, len(f.People) == 2 && from >= s.firstDeath)
			if from >= careFrom && from < s.firstDeath {
				spell.medicalCost += f.careMonthly
			}
			f.add(&spell, from, to)
			from = to
		}
	}
}

func (f *flows) raise(year int) {
	for j := range f.Incomes {
		in := &f.Incomes[j]
		if year == 0 || f.People[in.Owner].Age+year <= in.From {
			f.raised[j] = 1
		} else {
			f.raised[j] *= 1 + in.Raise.after(f.path.CPI[12*year]/f.path.CPI[12*year-12]-1)
		}
	}
}

// grow buys the year's mix and holds it for twelve months.
func (f *flows) grow(year int) {
	mix, months := f.years[year].mix, f.sums[12*year:][:13]
	holding := func(index []float64, share float64) (float64, []float64) {
		if index == nil {
			index = f.path.Stocks // and share is zero
		}
		return months[0].growth * share / index[12*year], index[12*year:][:13]
	}
	stocks, stockIndex := holding(f.path.Stocks, max(1-mix.Bonds-mix.Cash, 0))
	bonds, bondIndex := holding(f.path.Bonds, mix.Bonds)
	cash, cashIndex := holding(f.path.Cash, mix.Cash)
	for t := 1; t <= 12; t++ {
		months[t].growth = (stocks*stockIndex[t] + bonds*bondIndex[t] + cash*cashIndex[t]) * f.afterFee[t-1]
	}
}

// spell works out the year's monthly amounts, and leaves the incomes in f.payments.
func (f *flows) spell(year int, widowed bool) spell {
	y, survivor := &f.years[year], f.story.survivor
	spending := y.spending
	if widowed {
		spending *= 1 - f.Spending.Drop
	}
	s := spell{
		spending: spending * (1 - f.Spending.Medical), medicalSpending: spending * f.Spending.Medical,
		cost: y.expenses, medicalCost: y.medicalExp,
	}
	due := y.annuity * f.Annuity.Due(year, !widowed || survivor == 0, !widowed || survivor == 1)
	s.annuity = payment{level: due}
	if f.Annuity.Linked {
		s.annuity = payment{linked: due}
	}
	for j := range f.Incomes {
		in, amount := &f.Incomes[j], 0.0
		if between(f.People[in.Owner].Age+year, in.From, in.To) {
			amount = in.Monthly / f.Savings
		}
		if widowed && in.Owner != survivor {
			amount *= in.Survivor
		}
		f.payments[j] = payment{level: amount * f.raised[j]}
		if in.Raise.followsPrices() {
			f.payments[j] = payment{linked: amount}
		}
	}
	f.payments[len(f.Incomes)] = payment{linked: f.socialSecurity(year, f.story, widowed)}
	for _, p := range f.payments {
		s.income.level += p.level
		s.income.linked += p.linked
	}
	return s
}

// add carries the sums on from the end of month from to the end of month to.
func (f *flows) add(s *spell, from, to int) {
	months := f.sums[from : to+1]
	cpi := f.path.CPI[from:][:len(months)]
	medicalCPI := cpi
	if f.path.Medical != nil {
		medicalCPI = f.path.Medical[from:][:len(months)]
	}
	base := &months[0]
	var level, prices, medical float64
	for t := 1; t < len(months); t++ {
		discount := 1 / months[t-1].growth
		level += discount
		prices += discount * cpi[t]
		medical += discount * medicalCPI[t]
		now := &months[t]
		now.spending = base.spending + s.spending*prices + s.medicalSpending*medical
		now.annuity = base.annuity + s.annuity.level*level + s.annuity.linked*prices
		now.income = base.income + s.income.level*level + s.income.linked*prices
		now.cost = base.cost + s.cost*prices + s.medicalCost*medical
		now.prices, now.medical = base.prices+prices, base.medical+medical
	}
	bySource := f.bySource[from/12*len(f.payments):]
	for j, p := range f.payments {
		bySource[j] += p.level*level + p.linked*prices
	}
}
