package retire

import (
	"math"
	"math/rand/v2"

	"github.com/outlast/outlast/engine/economy"
)

// This file is the oracle: the recursion month by month, with no discounted sums.

// plainRuin is the case study's recursion: all in stocks, with a level annuity. It
// returns the first month that cannot be paid for, or 0 if there is none.
func plainRuin(path *economy.Path, medical, price float64, c Choice) int {
	wealth, income, spending := 1-c.Share, c.Share/price, c.Rate/12
	for t := 1; t <= path.Months; t++ {
		wealth += income - ((1-medical)*path.CPI[t]+medical*path.Medical[t])*spending
		if wealth <= 0 {
			return t
		}
		wealth *= path.Stocks[t] / path.Stocks[t-1]
	}
	return 0
}

// fate is how many months each person begins alive, and who needs care.
type fate struct {
	months [2]int
	care   [2]bool
}

func drawFate(p Plan, source *rand.Rand) fate {
	var f fate
	for i, person := range p.People {
		f.months[i], f.care[i] = person.Survival.Lifetime(source.Float64()), source.Float64() < p.Care.Chance
	}
	return f
}

// fateOf is the fate that the engine gives one ending of a story.
func fateOf(s story, e ending) fate {
	var f fate
	f.months[s.survivor], f.care[s.survivor] = e.months, e.care
	f.months[1-s.survivor], f.care[1-s.survivor] = s.firstDeath, s.firstCare
	return f
}

// plainLife is one household living through one path, in future money.
type plainLife struct {
	Plan
	fate
	path *economy.Path

	failed      bool
	monthsShort int
	// madeGood says that a month was short and a later one of the same year was not.
	madeGood bool
	ruinAge  float64
	bequest  float64 // in today's money, without guaranteed payments
}

func (l *plainLife) alive(who, t int) bool { return t <= l.months[who] }

func (l *plainLife) annuity(share float64, t int) float64 {
	a, year := l.Annuity, (t-1)/12
	payment := share * l.Savings / a.Price * math.Pow(1+a.Rise, float64(year-a.Deferral))
	if a.Linked {
		payment *= l.path.CPI[t]
	}
	switch {
	case year < a.Deferral:
		return 0
	case year < a.Deferral+a.Guarantee:
		return payment
	case a.Joint && l.alive(0, t) != l.alive(1, t):
		return payment * a.Survivor
	case l.alive(0, t):
		return payment
	}
	return 0
}

func (l *plainLife) stream(in Income, t int) float64 {
	startAge, year := l.People[in.Owner].Age, (t-1)/12
	if age := startAge + year; age < in.From || in.To > 0 && age >= in.To {
		return 0
	}
	amount := in.Monthly
	if !l.alive(in.Owner, t) {
		amount *= in.Survivor
	}
	if in.Raise.CPI == 1 && in.Raise.Cap == 0 && in.Raise.Fixed == 0 {
		return amount * l.path.CPI[t]
	}
	for y := max(in.From-startAge, 0) + 1; y <= year; y++ {
		raise := max(in.Raise.CPI*(l.path.CPI[12*y]/l.path.CPI[12*y-12]-1), 0)
		if in.Raise.Cap > 0 && raise > in.Raise.Cap {
			raise = in.Raise.Cap
		}
		amount *= 1 + in.Raise.Fixed + raise
	}
	return amount
}

func (l *plainLife) benefits(t int) float64 {
	factors := map[int]float64{0: 1, 62: 0.70, 63: 0.75, 64: 0.80, 65: 13.0 / 15, 66: 14.0 / 15, 67: 1, 68: 1.08, 69: 1.16, 70: 1.24}
	total := 0.0
	for who, person := range l.People {
		own := person.SocialSecurity
		if !l.alive(who, t) || person.Age+(t-1)/12 < own.claimAge() {
			continue
		}
		benefit := own.Monthly * factors[own.ClaimAge]
		if len(l.People) == 2 && !l.alive(1-who, t) {
			late := l.People[1-who]
			claimed := late.SocialSecurity.claimAge()
			if died := late.Age + l.months[1-who]/12; died < claimed {
				claimed = max(died, 67)
			}
			benefit = max(benefit, late.SocialSecurity.Monthly*factors[claimed])
		}
		total += benefit
	}
	return total * l.path.CPI[t]
}

func (l *plainLife) income(share float64, t int) float64 {
	total := l.annuity(share, t) + l.benefits(t)
	for _, in := range l.Incomes {
		total += l.stream(in, t)
	}
	return total
}

func (l *plainLife) costs(t int) float64 {
	total, age := 0.0, l.People[0].Age+(t-1)/12
	for _, e := range l.Expenses {
		recurs := e.Every > 0 && age > e.From && (age-e.From)%e.Every == 0 && (e.To == 0 || age < e.To)
		switch {
		case age != e.From && !recurs:
		case e.Medical:
			total += e.Amount / 12 * l.path.Medical[t]
		default:
			total += e.Amount / 12 * l.path.CPI[t]
		}
	}
	for who := range l.People {
		if l.care[who] && l.alive(who, t) && t > l.months[who]-12*l.Care.Years {
			total += l.Care.Yearly / 12 * l.path.Medical[t]
		}
	}
	return total
}

// spendingIndex is month t's spending for each unit of the yearly rate.
func (l *plainLife) spendingIndex(t int) float64 {
	s := l.Spending
	index := l.Savings / 12 * ((1-s.Medical)*l.path.CPI[t] + s.Medical*l.path.Medical[t])
	for age := l.People[0].Age + 1; age <= l.People[0].Age+(t-1)/12; age++ {
		if age > s.DeclineFrom {
			index *= 1 - s.Decline
		}
	}
	if len(l.People) == 2 && l.alive(0, t) != l.alive(1, t) {
		index *= 1 - s.Drop
	}
	return index
}

// plainRule resets the rate before month t, the first of a year.
type plainRule func(l *plainLife, t int, rate, wealth, lastReturn float64) float64

// live runs the household's life. The rule is nil for fixed spending.
func (l *plainLife) live(c Choice, floor float64, rule plainRule) {
	wealth, rate, end := (1-c.Share)*l.Savings, c.Rate, max(l.months[0], l.months[1])
	var weights [3]float64
	yearReturn, lastShort := 1.0, 0
	for t := 1; t <= end; t++ {
		if t%12 == 1 {
			if rule != nil && t > 1 {
				if rate = rule(l, t, rate, wealth, yearReturn); l.Spending.Hold {
					rate = max(rate, floor)
				}
			}
			mix := l.Portfolio.mixIn(t / 12)
			weights, yearReturn = [3]float64{1 - mix.Bonds - mix.Cash, mix.Bonds, mix.Cash}, 1
		}
		index := l.spendingIndex(t)
		wealth += l.income(c.Share, t) - l.costs(t) - rate*index
		if rate*index+min(wealth, 0) < floor*index-1e-9 {
			lastShort = t
			if l.monthsShort++; !l.failed {
				l.failed, l.ruinAge = true, float64(l.People[0].Age)+float64(t-1)/12
			}
		}
		l.madeGood = l.madeGood || lastShort == t-1 && t%12 != 1
		gross := 0.0
		for i, asset := range [3][]float64{l.path.Stocks, l.path.Bonds, l.path.Cash} {
			weights[i] *= asset[t] / asset[t-1]
			gross += weights[i]
		}
		for i := range weights {
			weights[i] /= gross
		}
		gross *= math.Pow(1-l.Portfolio.Fee, 1.0/12)
		wealth, yearReturn = max(wealth, 0)*gross, yearReturn*gross
	}
	l.bequest = wealth / l.path.CPI[end]
}

// plainGuardrails is Guyton and Klinger's rules for a household with savings alone.
func plainGuardrails(start float64, horizon int) plainRule {
	return func(l *plainLife, t int, rate, wealth, lastReturn float64) float64 {
		withdrawalRate := func() float64 { return 12 * rate * l.spendingIndex(t) / l.path.CPI[t] * l.path.CPI[t-1] / wealth }
		if lastReturn < 1 && withdrawalRate() > start {
			rate /= max(l.path.CPI[t-1]/l.path.CPI[t-13], 1)
		}
		if withdrawalRate() > 1.2*start && horizon-t/12 > 15 {
			return 0.9 * rate
		}
		if withdrawalRate() < 0.8*start {
			return 1.1 * rate
		}
		return rate
	}
}

// plainVariable spends the loan payment that would clear savings by the horizon.
func plainVariable(assumedReturn float64, horizon, leastYears int) plainRule {
	return func(l *plainLife, t int, _, wealth, _ float64) float64 {
		share := loanPayment(assumedReturn, max(horizon-t/12, leastYears))
		return share * wealth / l.path.CPI[t-1] / 12 / (l.spendingIndex(t) / l.path.CPI[t])
	}
}

// loanPayment is the level payment, at the start of each year, that clears a debt of 1.
func loanPayment(interest float64, years int) float64 {
	return interest / (1 + interest) / (1 - math.Pow(1+interest, -float64(years)))
}
