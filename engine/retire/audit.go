package retire

import "github.com/outlast/outlast/engine/internal/quantile"

// An auditor is one worker's count of the amounts in an Outcome.
type auditor struct {
	*model
	money int
	share float64
	// chosen is the policy in question, and unannuitised the same with no annuity.
	chosen, unannuitised policy
	// compare is whether to count the bequests of both.
	compare bool
	steps   steps

	wealth, spending           []*quantile.Histogram // by year
	bequests, bequestsWithout  *quantile.Histogram
	ruinAges, remainingIncomes *quantile.Histogram
	shortfalls                 shortfalls

	// These are the last page's alone. Being floats, they are added up in page order.
	outgoings []outgoings
	incomes   []incomeSums
}

// outgoings adds up a year's spending and costs, weighted as incomeSums are.
type outgoings struct {
	wanted, unpaid float64
	livesShort     int
}

// yearTotals is one year's sums over all pages.
type yearTotals struct {
	outgoings
	lives, months int
	incomes       []float64
}

func newYearTotals(m *model) []yearTotals {
	totals := make([]yearTotals, len(m.years))
	for y := range totals {
		totals[y].incomes = make([]float64, m.sources()+1)
	}
	return totals
}

// rarest is the chance of being alive below which years are not described.
const rarest = 0.005

func newAuditor(m *model, q Question, compare bool) *auditor {
	a := &auditor{
		model: m, share: q.Share, compare: compare, chosen: m.policy(q.Choice), unannuitised: m.policy(Choice{Rate: q.Rate}),
		bequests: m.newAmounts(), bequestsWithout: m.newAmounts(),
		ruinAges: quantile.NewHistogram(1, 2*maxAge, 8), remainingIncomes: m.newAmounts(),
		outgoings: make([]outgoings, len(m.years)),
	}
	if q.FutureMoney {
		a.money = futureMoney
	}
	for range wholeYears(m.household.Lifetime(rarest)) {
		a.wealth = append(a.wealth, m.newAmounts())
		if m.flexible() {
			a.spending = append(a.spending, m.newAmounts())
		}
	}
	return a
}

// scale turns today's money into the kind asked for, at the given price level.
func (a *auditor) scale(prices float32) float64 {
	if a.money == futureMoney {
		return float64(prices)
	}
	return 1
}

// add reads a page, and if byYear counts its years as well as its endings.
func (a *auditor) add(p *page, byYear bool) {
	clear(a.outgoings)
	if a.incomes = nil; byYear {
		a.incomes = p.incomes
	}
	for i := range p.stories {
		l := p.ledger(i)
		a.chosen.walk(&a.steps, l.entries)
		if byYear {
			a.countYears(l.entries)
		}
		a.countBequests(a.bequests, &a.chosen, l)
		a.countRuins(l)
		if a.compare {
			a.unannuitised.walk(&a.steps, l.entries)
			a.countBequests(a.bequestsWithout, &a.unannuitised, l)
		}
	}
}

func (a *auditor) countYears(entries []entry) {
	for i := range entries {
		e, now := &entries[i], &a.steps[uint8(i+1)]
		if int(e.year) >= len(a.wealth) {
			continue
		}
		a.wealth[e.year].AddN(float64(a.steps[e.after].wealth())*a.scale(e.prices), uint32(e.lives))

		out, yearly := &a.outgoings[e.year], a.scale(e.meanPrices)*float64(e.yearly)
		spending, unpaid := float64(now.rate*e.spending), float64(now.wealth()-now.balance)
		weight := yearly * float64(int(e.lives)*int(e.months))
		out.wanted += weight * (spending + float64(e.cost))
		out.unpaid += weight * unpaid
		if now.failed() {
			if short, _ := a.chosen.short(now, e); short > 0 {
				out.livesShort += int(e.lives)
			}
		}
		if a.spending != nil {
			a.spending[e.year].AddN(max(spending-unpaid, 0)*yearly, uint32(e.lives))
		}
	}
}

func (a *auditor) countBequests(bequests *quantile.Histogram, p *policy, l ledger) {
	for _, d := range l.deaths {
		bequests.AddN(p.bequest(a.steps[d.after].balance, d)*a.scale(d.prices), uint32(d.lives))
	}
}

func (a *auditor) countRuins(l ledger) {
	failures := a.steps.failures(l)
	if failures == 0 {
		return
	}
	months, depth := a.chosen.hardship(&a.steps, l.entries)
	a.shortfalls.add(failures, months, depth)
	// Endings that fail in the trunk all fail in the same entry, and count together.
	lives := uint32(0)
	for k, d := range l.deaths {
		ruin := a.steps[d.after].ruin
		if ruin == 0 {
			continue
		}
		if lives += uint32(d.lives); k+1 < coarseStrata && a.steps[l.deaths[k+1].after].ruin == ruin {
			continue
		}
		e, years := a.chosen.ruin(&a.steps, l.entries, ruin)
		a.ruinAges.AddN(float64(a.People[0].Age)+years, lives)
		a.remainingIncomes.AddN(float64(a.chosen.income(e)*e.yearly)*a.scale(e.meanPrices), lives)
		lives = 0
	}
}

func (a *auditor) addPageTo(totals []yearTotals) {
	for y := range min(len(a.incomes), len(a.wealth)) {
		total, out, in := &totals[y], a.outgoings[y], &a.incomes[y]
		total.wanted += out.wanted
		total.unpaid += out.unpaid
		total.livesShort += out.livesShort
		total.lives += in.lives
		total.months += in.months
		addAll(total.incomes, in.amounts[a.money])
	}
}

func (a *auditor) merge(other *auditor) {
	for y := range a.wealth {
		a.wealth[y].Merge(other.wealth[y])
	}
	for y := range a.spending {
		a.spending[y].Merge(other.spending[y])
	}
	a.bequests.Merge(other.bequests)
	a.bequestsWithout.Merge(other.bequestsWithout)
	a.ruinAges.Merge(other.ruinAges)
	a.remainingIncomes.Merge(other.remainingIncomes)
	a.shortfalls.merge(other.shortfalls)
}

func percentiles(h *quantile.Histogram, unit float64) Percentiles {
	at := [...]float64{0.05, 0.25, 0.5, 0.75, 0.95}
	h.Quantiles(at[:])
	return Percentiles{unit * at[0], unit * at[1], unit * at[2], unit * at[3], unit * at[4]}
}

func (a *auditor) outcome(totals []yearTotals) Outcome {
	income, _ := a.faceIncome(0)
	o := Outcome{
		IncomeMonthly:  income * a.Savings / 12,
		AnnuityMonthly: a.share * a.Savings / a.Annuity.Price,
		Bequest:        percentiles(a.bequests, a.Savings),
		Ruin: Ruin{
			Seen: a.shortfalls.lives > 0,
			Age:  percentiles(a.ruinAges, 1), Income: percentiles(a.remainingIncomes, a.Savings/12),
			Years: a.shortfalls.meanYears(), Depth: a.shortfalls.meanDepth(),
		},
	}
	for y := 0; y < len(a.wealth) && totals[y].lives > 0; y++ {
		alive := a.household.At(12 * y)
		short := alive * (float64(totals[y].livesShort) / float64(totals[y].lives))
		year := Year{
			Age: a.People[0].Age + y, Funded: alive - short, Short: short, Dead: 1 - alive,
			Wealth: percentiles(a.wealth[y], a.Savings), Sources: a.sourcesOf(&totals[y]),
		}
		if a.spending != nil {
			year.Spending = percentiles(a.spending[y], a.Savings/12)
		}
		o.Years = append(o.Years, year)
	}
	return o
}

func (a *auditor) sourcesOf(total *yearTotals) Sources {
	monthly, n := a.Savings/12/float64(total.months), len(a.Incomes)
	s := Sources{
		Incomes:        make([]float64, n),
		SocialSecurity: monthly * total.incomes[n],
		Annuity:        monthly * total.incomes[n+1] * a.share,
		Unpaid:         monthly * total.unpaid,
	}
	s.Savings = monthly*total.wanted - s.Unpaid - s.SocialSecurity - s.Annuity
	for j := range s.Incomes {
		s.Incomes[j] = monthly * total.incomes[j]
		s.Savings -= s.Incomes[j]
	}
	return s
}
