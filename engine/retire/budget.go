package retire

import (
	"sync"

	"github.com/outlast/outlast/engine/economy"
)

// Budget gives a plan's cash flows a year at a time, to calculators that take
// their own decisions between the years. It holds spending to the Fixed rule, and
// leaves out care and the annuity. It is safe for concurrent use.
type Budget struct {
	model   *model
	rate    float64
	yearEnd bool
	flows   sync.Pool
}

// BudgetYear is one year of one future. Payments are valued at the year's end,
// with the return that they would have earned, and with inflation taken out.
type BudgetYear struct {
	// Stocks is the share of the portfolio in stocks.
	Stocks float64
	// Growth is what 1 invested becomes, and Inflation what a price of 1 becomes.
	Growth, Inflation float64
	// Need is spending and costs less income, per unit of today's savings: while
	// everyone lives, while only the first person does, and while only the second does.
	Need [3]float64
	// Level and Linked are the values of an income of 1 a year, in the money of the
	// year's start, that stays level or follows prices.
	Level, Linked float64
}

// NewBudget prepares a plan that spends the given Choice.Rate. With yearEnd, each
// year's payments all fall on its last day.
func NewBudget(plan Plan, rate float64, yearEnd bool) (*Budget, error) {
	m, err := newModel(plan)
	if err != nil {
		return nil, err
	}
	b := &Budget{model: m, rate: rate, yearEnd: yearEnd}
	b.flows.New = func() any {
		f := newFlows(m)
		f.story = new(story)
		return f
	}
	return b, Choice{Rate: rate}.validate()
}

// Series is what Fill reads of a path.
func (b *Budget) Series() economy.Series { return b.model.series }

// Fill works out the first years of the path, up to the end of the longest life.
func (b *Budget) Fill(years []BudgetYear, path *economy.Path) {
	f, _ := b.flows.Get().(*flows)
	defer b.flows.Put(f)
	f.path = path
	for year := range years {
		f.raise(year)
		f.grow(year)
		start, end := 12*year, 12*year+12
		level, prices, medical := b.sum(f, start, end)
		need := func(widowed bool) float64 {
			s := f.spell(year, widowed)
			return (b.rate*s.spending+s.cost-s.income.linked)*prices + (b.rate*s.medicalSpending+s.medicalCost)*medical - s.income.level*level
		}
		y := BudgetYear{Inflation: path.CPI[end] / path.CPI[start], Level: level * path.CPI[start] / 12, Linked: prices / 12}
		y.Stocks = max(1-f.years[year].mix.Bonds-f.years[year].mix.Cash, 0)
		y.Growth = f.sums[end].growth / f.sums[start].growth / y.Inflation
		y.Need[0] = need(false)
		if len(f.People) == 2 {
			for survivor := range f.People {
				// A survivor's Social Security is that left by a death in this year.
				*f.story = story{firstDeath: start, survivor: survivor}
				y.Need[1+survivor] = need(true)
			}
		}
		years[year] = y
	}
}

// sum values 1 a month that is level, follows prices, and follows medical prices.
func (b *Budget) sum(f *flows, start, end int) (level, prices, medical float64) {
	cpi, medicalCPI := f.path.CPI, f.path.Medical
	if medicalCPI == nil {
		medicalCPI = cpi
	}
	if b.yearEnd {
		return 12 / cpi[end], 12, 12 * medicalCPI[end] / cpi[end]
	}
	atEnd := f.sums[end].growth / cpi[end]
	for t := start + 1; t <= end; t++ {
		value := atEnd / f.sums[t-1].growth
		level += value
		prices += value * cpi[t]
		medical += value * medicalCPI[t]
	}
	return level, prices, medical
}
