package timing

import (
	"math"
	"sync"
	"testing"

	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/engine/annuity"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/cascade"
	"github.com/outlast/outlast/engine/economy/supa"
	"github.com/outlast/outlast/engine/internal/accrue"
	"github.com/outlast/outlast/engine/internal/check"
	"github.com/outlast/outlast/engine/internal/random"
	"github.com/outlast/outlast/engine/life"
	"github.com/outlast/outlast/engine/retire"
)

func solve(t testing.TB, g economy.Generator, paths int, p Problem) *Result {
	t.Helper()
	result, err := Solve(t.Context(), economy.Sample{Generator: g, Seed: 1, Paths: paths}, p, nil)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func slow(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("solves at full size")
	}
}

var library = sync.OnceValue(func() *data.Library { return check.Must(data.NewLibrary()) })

func paperCascade() economy.Generator {
	calibration, _ := library().Calibration("paper")
	return check.Must(cascade.New(calibration.Cascade))
}

func person(age int, sex life.Sex) retire.Person {
	table, _ := library().Table("iam2012")
	return retire.Person{Age: age, Survival: check.Must(table.Survival(life.Person{Age: age, Sex: sex}))}
}

// csiro is the case of Sneddon, Bao and Zhu, with all stocks at home.
func csiro(aversion float64) Problem {
	return Problem{
		Plan: retire.Plan{
			Savings: 1e6, People: []retire.Person{{Age: 65, Survival: life.Certain(360)}},
			Annuity: retire.Annuity{Contract: annuity.Contract{Linked: true}},
		},
		Rate: 0.042254, YearEnd: true, Aversion: aversion,
	}
}

// brief is a problem of eight years, for tests that solve many.
func brief(aversion float64) Problem {
	p := csiro(aversion)
	p.Plan.People, p.Rate = []retire.Person{{Age: 87, Survival: life.Certain(96)}}, 0.11
	return p
}

// household spends 5% from a balanced portfolio, and may buy a level annuity at
// market prices for 15 years.
func household(aversion float64, people ...retire.Person) Problem {
	p := Problem{Rate: 0.05, Aversion: aversion, Plan: retire.Plan{
		Savings: 1e6, People: people, Spending: retire.Spending{Medical: 0.2},
		Portfolio: retire.Portfolio{Mix: retire.Mix{Bonds: 0.4}, Fee: 0.003},
	}}
	if len(people) == 2 {
		p.Plan.Annuity.Contract = annuity.Contract{Joint: true, Survivor: 0.75}
		p.Plan.Spending.Drop, p.Rate = 0.25, 0.09
		p.Plan.People[0].SocialSecurity.Monthly = 2000
		p.Plan.Incomes = []retire.Income{{Owner: 1, Monthly: 1000, Survivor: 0.5}}
	}
	for year := range 15 {
		buyer, partner := people[0].Survival.After(12*year), people[len(people)-1].Survival.After(12*year)
		p.Quotes = append(p.Quotes, check.Must(annuity.NewPricer(p.Plan.Annuity.Contract, annuity.Basis{Spread: annuity.MarketSpread}, buyer, partner)).Price)
	}
	return p
}

// yearly is an economy without inflation whose stocks, at home and abroad, earn the
// log returns that it draws, a year at a time.
type yearly func(shocks *random.Stream, lastHome float64) (home, abroad float64)

func (yearly) Traits() economy.Traits {
	return economy.Traits{Series: economy.Standard | economy.InternationalStocks}
}

func (draw yearly) Generate(p *economy.Path, seed uint64, i int) {
	shocks := random.New(seed, i, 0)
	var home, abroad float64
	for t := 1; t <= p.Months; t++ {
		if t%12 == 1 {
			home, abroad = draw(&shocks, home)
		}
		if p.Stocks[t] = home / 12; p.InternationalStocks != nil {
			p.InternationalStocks[t] = abroad / 12
		}
	}
	accrue.Compound(p.Stocks, p.Stocks)
	accrue.Compound(p.InternationalStocks, p.InternationalStocks)
	for t := range p.CPI {
		p.CPI[t] = 1
	}
}

// independent has lognormal returns that are independent from year to year.
func independent(mean, sd float64) yearly {
	return func(shocks *random.Stream, _ float64) (home, abroad float64) {
		home = mean + sd*shocks.Normal()
		return home, home
	}
}

// fickle adds yields that are independent from year to year: one of five, all as
// likely, and the middle one today.
type fickle struct {
	yearly
	step float64
}

func (g fickle) Generate(p *economy.Path, seed uint64, i int) {
	g.yearly.Generate(p, seed, i)
	draws := random.New(seed, i, 1)
	for month := 12; month < len(p.Curves); month += 12 {
		p.Curves[month][0] = g.step * float64(draws.IntN(5)-2)
	}
}

// lowered is SUPA with every year's log stock returns cut by the same amount.
type lowered struct {
	*supa.Generator
	cut float64
}

func (g lowered) Generate(p *economy.Path, seed uint64, i int) {
	g.Generator.Generate(p, seed, i)
	monthly := math.Exp(-g.cut / 12)
	for _, index := range [][]float64{p.Stocks, p.InternationalStocks} {
		left := 1.0
		for t := range index {
			index[t] *= left
			left *= monthly
		}
	}
}
