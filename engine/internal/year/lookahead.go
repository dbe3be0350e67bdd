package year

import "github.com/outlast/outlast/engine/internal/cashflow"

// A rule assumes a steady real return between these.
const leastReturn, mostReturn = -0.02, 0.5

// checkpoints lists, for each status and year, the later years up to which money must
// last: first the horizon, and then each year in which income rises or a cost ends, since
// nothing can be borrowed against that.
type checkpoints struct {
	years []int
	// The list for a status and year runs from first[status][year] to the next year's.
	first [cashflow.Statuses][]int32
}

func newCheckpoints(m *cashflow.Model) *checkpoints {
	c, noticeable := new(checkpoints), m.Scale/1000
	for status := range m.Statuses() {
		foreseen := m.Projection.Years[status]
		for year := range m.Years {
			if c.first[status] = append(c.first[status], int32(len(c.years))); year < m.Retires {
				continue
			}
			c.years = append(c.years, m.HorizonFrom(year))
			for k := year + 1; k < m.HorizonFrom(year); k++ {
				before, then := &foreseen[k-1], &foreseen[k]
				if then.Linked+then.Level > before.Linked+before.Level+noticeable || before.Annuity == 0 && then.Annuity > 0 {
					c.years = append(c.years, k)
				}
			}
		}
		c.first[status] = append(c.first[status], int32(len(c.years)))
	}
	return c
}

// lookAhead gives what a household can afford to spend in a year. With savings W, net
// income nᵢ and a pattern of spending sᵢ in the ith year from now, and v = 1/(1 + return),
// that is the least over the checkpoints k of
//
//	s₀ · (W + Σ nᵢ·vⁱ) / Σ sᵢ·vⁱ,    for i < k
type lookAhead struct {
	*checkpoints
	// terms has one for each of the checkpoints.
	terms []term
	// startingRate is the share of savings that the first year could afford.
	startingRate float64
	// restraint is the chosen spending over what the first year could afford. It is below
	// 1 only where even the least return would pay for more.
	restraint float64

	linkedAnnuity bool
	taxRate       float64
}

// term is that formula for one checkpoint: what each thing held adds to a year's spending.
type term struct {
	// linked is what follows prices, and level what does not, at a price index of 1.
	linked, level float32
	// These are per dollar of savings, of annuity a month, and of lasting income a year.
	savings, annuity, lasting float32
}

func newLookAhead(r *Rules, spending, share float64) lookAhead {
	m := r.model
	l := lookAhead{checkpoints: r.checkpoints, restraint: 1, linkedAnnuity: m.Annuity.Linked, taxRate: m.Projection.TaxRate}
	if m.Retires >= m.Years {
		return l
	}
	low, high := 1/(1+mostReturn), 1/(1+leastReturn)
	if _, _, lasts := project(m, spending, share, high); lasts {
		low = high
	}
	for high-low > 1e-9 {
		mid := (low + high) / 2
		if _, _, lasts := project(m, spending, share, mid); lasts {
			low = mid
		} else {
			high = mid
		}
	}
	l.addTerms(m, low)
	l.startingRate = float64(l.terms[0].savings)

	if low == 1/(1+leastReturn) {
		first := cashflow.Year{Number: uint8(m.Retires), Prices: float32(m.Projection.Prices[m.Retires])}
		savings, annuity, _ := project(m, spending, share, low)
		affordable := l.affordable(&State{Balance: savings, Annuity: annuity}, new(Accounts), &first, false)
		if chosen := spending * m.Projection.Years[cashflow.Everyone][m.Retires].Spending; chosen < affordable {
			l.restraint = chosen / affordable
		}
	}
	return l
}

// project follows the plan as it is foreseen, at a steady discount factor. It gives the
// savings and the annuity at retirement, after tax, and whether the money then lasts.
func project(m *cashflow.Model, spending, share, discount float64) (savings, annuity float64, lasts bool) {
	foreseen, afterTax := m.Projection.Years[cashflow.Everyone], 1.0
	if m.Projection.TaxRate > 0 && m.Savings > 0 {
		afterTax -= m.Projection.TaxRate * (m.Taxes.Traditional[0] + m.Taxes.Traditional[1]) / m.Savings
	}
	savings = afterTax * m.Invested()
	for _, y := range foreseen[:m.Retires] {
		savings = max(savings+y.Linked+y.Level, 0) / discount
	}
	premium := share * m.Premium(savings/afterTax) * afterTax
	if savings, annuity = savings-premium, premium/m.Annuity.Price; !m.Annuity.Linked {
		annuity *= m.Projection.Prices[m.Retires]
	}
	left, growth := savings, 1/discount
	for _, y := range foreseen[m.Retires:m.HorizonFrom(m.Retires)] {
		if left += y.Linked + y.Level + annuity*y.Annuity - spending*y.Spending; left < 0 {
			return savings, annuity, false
		}
		left *= growth
	}
	return savings, annuity, true
}

func (l *lookAhead) addTerms(m *cashflow.Model, discount float64) {
	// sum is each kind of flow from a year on, valued today.
	type sum struct{ discount, spending, linked, level, annuity, lasting float64 }
	l.terms = make([]term, len(l.years))
	sums := make([]sum, len(m.Projection.Prices)+1)
	sums[0].discount = 1
	for year := 1; year < len(sums); year++ {
		sums[year].discount = sums[year-1].discount * discount
	}
	for status := range m.Statuses() {
		foreseen := m.Projection.Years[status]
		for year := len(foreseen) - 1; year >= 0; year-- {
			y, v, next := &foreseen[year], sums[year].discount, &sums[year+1]
			sums[year] = sum{v, next.spending + v*y.Spending, next.linked + v*y.Linked, next.level + v*y.Level, next.annuity + v*y.Annuity, next.lasting + v}
		}
		for year := m.Retires; year < m.Years; year++ {
			prices, annuityPrices := m.Projection.Prices[year], 1.0
			if !l.linkedAnnuity {
				annuityPrices = prices
			}
			for i := l.first[status][year]; i < l.first[status][year+1]; i++ {
				from, to := &sums[year], &sums[l.years[i]]
				share := foreseen[year].Spending / (from.spending - to.spending)
				l.terms[i] = term{
					linked: float32(share * (from.linked - to.linked)), level: float32(share * (from.level - to.level) * prices),
					savings: float32(share * from.discount), annuity: float32(share * (from.annuity - to.annuity) * annuityPrices),
					lasting: float32(share * (from.lasting - to.lasting)),
				}
			}
		}
	}
}

// affordable is a year's spending in today's money. With atStartingRate, savings count
// towards the horizon at the first year's rate, however near it has come.
func (l *lookAhead) affordable(s *State, a *Accounts, y *cashflow.Year, atStartingRate bool) float64 {
	savings, annuity, level, lasting := s.Balance, s.Annuity, 1/float64(y.Prices), float64(y.Unprojected)
	if l.taxRate > 0 {
		savings, annuity = savings-l.taxRate*a.traditional(), annuity*(1-l.taxRate*a.annuity.traditional)
	}
	if !l.linkedAnnuity {
		annuity *= level
	}
	income := func(t *term) float64 {
		return float64(t.linked) + float64(t.level)*level + float64(t.annuity)*annuity + float64(t.lasting)*lasting
	}
	first := l.first[y.Status][y.Number:]
	terms, rate := l.terms[first[0]:first[1]], l.startingRate
	if !atStartingRate {
		rate = float64(terms[0].savings)
	}
	least := rate*savings + income(&terms[0])
	for i := 1; i < len(terms); i++ {
		if bridge := float64(terms[i].savings)*savings + income(&terms[i]); bridge < least {
			least = bridge
		}
	}
	return least
}
