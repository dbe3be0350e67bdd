package retire

// A ledger tells a story a year at a time, for what limits cannot give: amounts,
// shortfalls and flexible spending. It is a tree. Its trunk is the years that its
// endings share, and each ending branches off for its last, part year and any care.
// The trunk comes first.
type ledger struct {
	entries []entry
	deaths  *[coarseStrata]death
}

// An entry is one year, or the part of it that is lived. Its cash flows are carried
// to its end at the portfolio's returns, in today's money, so that savings move by
//
//	end = start·growth + share·annuity + income − cost − rate·spending
type entry struct {
	growth, spending, annuity, income, cost float32
	// yearly turns one of those flows back into the amount a year that was paid.
	yearly float32
	// freeze undoes the past year's inflation if the portfolio lost money in it.
	freeze float32
	// prices is the price index at the start, and meanPrices its average.
	prices, meanPrices float32

	year, months uint8
	// lives is the weight of the endings that pass through the entry.
	lives uint8
	// after is the number, from 1, of the entry before this one, or 0 for none.
	after uint8
}

// A death closes a branch.
type death struct {
	// after is the number, from 1, of the branch's last entry.
	after, lives uint8
	prices       float32
	// guaranteed is the annuity's value to the heirs, per unit of share.
	guaranteed float32
}

// The two kinds of money, as indexes.
const (
	todaysMoney = iota
	futureMoney
)

// incomeSums adds up a year's income, which no Choice affects but for scale. Each
// amount is a yearly rate, weighted by the months lived.
type incomeSums struct {
	lives, months int
	// amounts holds, in each kind of money, each income and then the annuity.
	amounts [2][]float64
}

func newIncomeSums(m *model) []incomeSums {
	years, n := make([]incomeSums, len(m.years)), m.sources()+1
	room := make([]float64, 2*n*len(years))
	for y := range years {
		years[y].amounts = [2][]float64{room[2*n*y:][:n], room[2*n*y+n:][:n]}
	}
	return years
}

// addLedger appends the ledger of the story in f to the page. Guaranteed annuity
// payments are discounted at rate.
func (p *page) addLedger(f *flows, endings *[coarseStrata]ending, rate float64) {
	first := len(p.entries)
	add := func(year, to, lives int, after uint8, careFrom int) uint8 {
		e := f.entry(year, to, careFrom)
		e.lives, e.after = uint8(lives), after
		p.entries = append(p.entries, e)
		p.incomes[year].add(f, &e)
		return uint8(len(p.entries) - first)
	}

	// Each ending leaves the trunk in the year that its care, or its last year, begins.
	var careFrom, forks [coarseStrata]int
	var leaving [maxYears]int
	for k, weight := range coarseWeights() {
		months := max(endings[k].months, 1)
		careFrom[k], forks[k] = months, (months-1)/12
		if endings[k].care {
			careFrom[k] = max(months-f.careMonths, 0)
			forks[k] = careFrom[k] / 12
		}
		leaving[forks[k]] += weight
	}
	for year, lives := 0, coarseTotal-leaving[0]; lives > 0; year, lives = year+1, lives-leaving[year+1] {
		add(year, 12*(year+1), lives, uint8(year), 12*(year+1))
	}
	var deaths [coarseStrata]death
	for k, weight := range coarseWeights() {
		months, after := max(endings[k].months, 1), uint8(forks[k])
		for year := forks[k]; 12*year < months; year++ {
			after = add(year, min(12*(year+1), months), weight, after, careFrom[k])
		}
		prices := f.path.CPI[months]
		deaths[k] = death{after, uint8(weight), float32(prices), float32(f.guaranteed(months, prices, rate) / prices)}
	}
	p.deaths = append(p.deaths, deaths)
	p.entryEnds = append(p.entryEnds, int32(len(p.entries)))
}

// entry sums up the given year to the end of month to, with care after month careFrom.
func (f *flows) entry(year, to, careFrom int) entry {
	from, cpi := 12*year, f.path.CPI
	start, end := &f.sums[from], &f.sums[to]
	carry := end.growth / cpi[to]
	care := f.careMonthly * (end.medical - f.sums[min(max(careFrom, from), to)].medical)
	e := entry{
		growth:   float32(carry * cpi[from] / start.growth),
		spending: float32(carry * (end.spending - start.spending)),
		annuity:  float32(carry * (end.annuity - start.annuity)),
		income:   float32(carry * (end.income - start.income)),
		cost:     float32(carry * (end.cost - start.cost + care)),
		yearly:   float32(12 / (carry * (end.prices - start.prices))),
		freeze:   1,
		prices:   float32(cpi[from]), meanPrices: float32((cpi[from+1] + cpi[to]) / 2),
		year: uint8(year), months: uint8(to - from),
	}
	if year > 0 && start.growth < f.sums[from-12].growth {
		e.freeze = float32(min(cpi[from-12]/cpi[from], 1))
	}
	return e
}

// add counts an entry. A part year's income is split as the whole year's is.
func (s *incomeSums) add(f *flows, e *entry) {
	months := int(e.lives) * int(e.months)
	s.lives += int(e.lives)
	s.months += months
	weight, n := float64(months)*float64(e.yearly), f.sources()
	count := func(j int, amount float64) {
		s.amounts[todaysMoney][j] += weight * amount
		s.amounts[futureMoney][j] += weight * amount * float64(e.meanPrices)
	}
	count(n, float64(e.annuity))
	if e.income == 0 {
		return
	}
	bySource, total := f.bySource[int(e.year)*n:][:n], 0.0
	for _, amount := range bySource {
		total += amount
	}
	for j, amount := range bySource {
		count(j, float64(e.income)*amount/total)
	}
}
