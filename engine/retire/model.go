package retire

import (
	"math"
	"slices"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/life"
)

// planningAge is the younger person's age at the horizon that spending rules work
// to, where the length of life is uncertain.
const planningAge = 100

// model is a valid plan with what every future shares worked out. Its amounts
// are per unit of savings.
type model struct {
	Plan
	years     []planYear
	lifetimes []lifetimes
	// household is the chance that anyone is alive.
	household life.Survival
	// horizon is the planned length in years; certain says nobody can outlive it.
	horizon int
	certain bool
	// careMonthly and careMonths are zero if care costs nothing.
	careMonthly float64
	careMonths  int
	series      economy.Series
}

// planYear holds the monthly amounts of one year that do not depend on the future.
type planYear struct {
	mix Mix
	// spending is per unit of Choice.Rate, and annuity per unit of Choice.Share.
	spending, annuity    float64
	expenses, medicalExp float64
}

func newModel(p Plan) (*model, error) {
	if err := p.validate(); err != nil {
		return nil, err
	}
	p.People, p.Incomes = slices.Clone(p.People), slices.Clone(p.Incomes)
	m := &model{Plan: p, series: economy.CPI | economy.Stocks}
	youngest := maxAge
	for _, person := range p.People {
		m.lifetimes = append(m.lifetimes, newLifetimes(person.Survival))
		m.household = life.Either(m.household, person.Survival)
		youngest = min(youngest, person.Age)
	}
	if p.Care.Chance > 0 && p.Care.Yearly > 0 {
		m.careMonthly, m.careMonths = p.Care.Yearly/12/p.Savings, 12*p.Care.Years
	}
	if p.Spending.Medical > 0 || m.careMonths > 0 {
		m.series |= economy.Medical
	}
	longest := 0
	for _, person := range p.People {
		longest = max(longest, person.Survival.Months())
	}
	for year := range wholeYears(longest) {
		m.addYear(year)
	}
	m.horizon, m.certain = len(m.years), m.household.At(longest-1) == 1
	if !m.certain {
		m.horizon = min(max(planningAge-youngest, minYearsLeft), len(m.years))
	}
	return m, nil
}

func wholeYears(months int) int { return (months + 11) / 12 }

func (m *model) addYear(year int) {
	age := m.People[0].Age + year
	declined := max(age-max(m.Spending.DeclineFrom, m.People[0].Age), 0)
	y := planYear{
		mix:      m.Portfolio.mixIn(year),
		spending: math.Pow(1-m.Spending.Decline, float64(declined)) / 12,
		annuity:  m.Annuity.Payment(year) / m.Annuity.Price,
	}
	for _, e := range m.Expenses {
		switch {
		case !e.fallsAt(age):
		case e.Medical:
			y.medicalExp += e.Amount / 12 / m.Savings
			m.series |= economy.Medical
		default:
			y.expenses += e.Amount / 12 / m.Savings
		}
	}
	if y.mix.Bonds > 0 {
		m.series |= economy.Bonds
	}
	if y.mix.Cash > 0 {
		m.series |= economy.Cash
	}
	m.years = append(m.years, y)
}

func (m *model) flexible() bool { return m.Spending.Rule != Fixed }

// sources is the number of incomes, counting Social Security as the last.
func (m *model) sources() int { return len(m.Incomes) + 1 }

// socialSecurity is the household's monthly benefit in the given year. A survivor
// who has reached their own claiming age gets the larger of the two.
func (m *model) socialSecurity(year int, s *story, widowed bool) float64 {
	total := 0.0
	for i := range m.People {
		person := &m.People[i]
		if person.Age+year < person.SocialSecurity.claimAge() || widowed && i != s.survivor {
			continue
		}
		total += person.SocialSecurity.Benefit()
		if widowed {
			late := &m.People[1-i]
			total = max(total, late.SocialSecurity.leftAt(late.Age+s.firstDeath/12))
		}
	}
	return total / m.Savings
}

// guaranteed is the value to the heirs, in the money of that day, of the annuity
// payments still owed after the given month. Level and rising payments are
// discounted at rate; linked ones are taken at face value.
func (m *model) guaranteed(month int, prices, rate float64) float64 {
	c, value := m.Annuity, 0.0
	for year := max(month/12, c.Deferral); year < c.Deferral+c.Guarantee; year++ {
		owed := float64(min(12*(year+1)-month, 12))
		if c.Linked {
			value += owed * prices
			continue
		}
		wait := (float64(12*(year+1)-month) - owed/2) / 12
		value += owed * c.Payment(year) * math.Pow(1+rate, -wait)
	}
	return value / c.Price
}
