package retire

// Rule is how spending responds to fortune. A flexible rule resets it on each
// anniversary of the plan. Its horizon is the end of a life of certain length, and
// otherwise the year in which the younger person turns 100.
type Rule uint8

const (
	// Fixed spending never responds.
	Fixed Rule = iota
	// Guardrails are three of Guyton and Klinger's rules (2006). They watch the
	// withdrawal rate: what savings must supply in a year, over savings. After a year
	// in which the portfolio lost money, a rate above its start gets no raise for
	// inflation. A rate 20% above its start cuts spending by 10%, except in the last
	// 15 years. A rate 20% below raises spending by 10%.
	Guardrails
	// VariablePercentage spends the year's income, and the share of savings that
	// would run them down by the horizon at a steady return. That return is the one
	// that gives the chosen spending in the first year. Where life is uncertain, it
	// always plans for ten more years or more.
	VariablePercentage
)

const (
	guardrail    = 0.2
	adjustment   = 0.1
	uncutYears   = 15
	minYearsLeft = 10
	// modestRate is a withdrawal rate too low to call for a cut.
	modestRate = 0.04
	// minInvested gives a starting withdrawal rate to those who annuitise everything.
	minInvested = 0.01
)

// policy is a plan's rule set up for one choice.
type policy struct {
	rule        Rule
	rate, share float32
	// floor is the rate below which spending is short, and least that less rounding.
	floor, least float32
	// held is the lowest rate that the rule may set.
	held float32

	// Guardrails compare the withdrawal rate with these. If savings are all that the
	// household has, they are the starting rate, and 20% above and below it.
	high, cutAbove, raiseBelow float32
	lastCut                    int

	// VariablePercentage spends percentages[year] of savings and incomeShare of income.
	percentages []float32
	incomeShare float32
}

func (m *model) policy(c Choice) policy {
	p := policy{rule: m.Spending.Rule, rate: float32(c.Rate), share: float32(c.Share), floor: float32(c.Rate)}
	if p.rule == Fixed {
		return p
	}
	p.floor = float32(max(12*m.Spending.Floor/m.Savings, m.Spending.FloorShare*c.Rate))
	p.least = p.floor * (1 - rounding)
	if m.Spending.Hold {
		p.held = p.floor
	}
	first, eventual := m.faceIncome(c.Share)
	invested := max(1-c.Share, minInvested)
	start := (c.Rate - first) / invested
	if p.rule == Guardrails {
		// Where income pays for nearly everything, the rate starts near zero and any
		// draw would breach it. Where income starts later, the rate's fall is no windfall.
		high, low := max(start, min(c.Rate, modestRate)), max(c.Rate-eventual, 0)/invested
		p.high, p.cutAbove, p.raiseBelow = float32(high), float32(high*(1+guardrail)), float32(low*(1-guardrail))
		p.lastCut = m.horizon - uncutYears - 1
		return p
	}
	p.percentages, p.incomeShare = m.percentages(start), 1
	if first > c.Rate {
		p.incomeShare = float32(c.Rate / first)
	}
	return p
}

// faceIncome is the household's yearly income at face value: in the first year, and
// once everything has started.
func (m *model) faceIncome(share float64) (first, eventual float64) {
	count := func(monthly float64, started bool) {
		eventual += 12 * monthly
		if started {
			first += 12 * monthly
		}
	}
	count(share/m.Annuity.Price, m.Annuity.Deferral == 0)
	for _, person := range m.People {
		count(person.SocialSecurity.Benefit()/m.Savings, person.Age >= person.SocialSecurity.claimAge())
	}
	for _, in := range m.Incomes {
		if age := m.People[in.Owner].Age; between(max(age, in.From), in.From, in.To) {
			count(in.Monthly/m.Savings, age >= in.From)
		}
	}
	return first, eventual
}

// percentages lists each year's payment on a level annuity-due of 1 to the horizon,
// at the discount factor that makes the first one start.
func (m *model) percentages(start float64) []float32 {
	payment := func(discount float64, years int) float64 {
		value := 0.0
		for range years {
			value = 1 + discount*value
		}
		return 1 / value
	}
	low, high := 0.0, 4.0
	for range 40 {
		if mid := (low + high) / 2; payment(mid, m.horizon) > start {
			low = mid
		} else {
			high = mid
		}
	}
	percentages := make([]float32, len(m.years))
	for year := range percentages {
		left := m.horizon - year
		if !m.certain {
			left = max(left, minYearsLeft)
		}
		percentages[year] = float32(payment(low, left))
	}
	return percentages
}

// adjust gives the year's spending rate under a flexible rule, from last year's.
func (p *policy) adjust(rate, wealth, income float32, e *entry) float32 {
	if p.rule == VariablePercentage {
		return (p.percentages[e.year]*wealth/e.yearly + float32(p.incomeShare*income)) / e.spending
	}
	if withdrawal(rate, income, e) > p.high*wealth {
		rate *= e.freeze
	}
	switch amount := withdrawal(rate, income, e); {
	case amount > p.cutAbove*wealth && int(e.year) <= p.lastCut:
		return rate * (1 - adjustment)
	case amount < p.raiseBelow*wealth && p.raiseBelow*wealth > 0:
		return rate * (1 + adjustment)
	}
	return rate
}

// withdrawal is what savings must supply a year, not counting costs.
func withdrawal(rate, income float32, e *entry) float32 {
	return (float32(rate*e.spending) - income) * e.yearly
}
