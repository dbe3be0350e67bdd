package cashflow

// Payments is a year's cash flows as a bank statement has them: the plain sums of its
// months, with no return on any.
type Payments struct {
	// Spending is per dollar a month chosen, and Annuity per dollar a month bought.
	Spending, Annuity float64
	// Living is the pay that is not saved, while pay covers living. Cost leaves it out.
	Living, Cost float64
	Sources      []float64
}

// Payments adds up a year, in today's money or in that of each month.
func (f *Flows) Payments(y *Year, futureMoney bool) Payments {
	year, sum := int(y.Number), Payments{Sources: make([]float64, f.Sources())}
	periods := f.periodsIn(year)
	for i := range periods {
		p := &periods[i]
		unit := f.undiscounted(p.From, min(p.To, 12*year+int(y.Months)), futureMoney)
		cost := p.Cost
		if b := p.budget; b.working {
			living := b.sources[FromPay].Prices - b.saved[0] - b.saved[1]
			sum.Living, cost.Prices = sum.Living+living*unit.Prices, cost.Prices-living
		}
		sum.Spending += p.Spending.Worth(&unit)
		sum.Annuity += p.Annuity.Worth(&unit)
		sum.Cost += cost.Worth(&unit)
		f.addPeriod(sum.Sources, year, p, &unit, 1)
	}
	return sum
}

// undiscounted is the sum of 1 a month after month from, up to month to.
func (k *Market) undiscounted(from, to int, futureMoney bool) (unit Amount) {
	for t := from + 1; t <= to; t++ {
		times := 1.0
		if !futureMoney {
			times /= k.Path.CPI[t]
		}
		unit.add(Amount{1, k.Path.CPI[t], k.MedicalCPI[t]}, times)
	}
	return unit
}
