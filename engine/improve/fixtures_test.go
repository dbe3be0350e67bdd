package improve

import (
	"context"
	"sync"

	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/engine/annuity"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/cascade"
	"github.com/outlast/outlast/engine/household"
	"github.com/outlast/outlast/engine/internal/check"
	"github.com/outlast/outlast/engine/ladder"
	"github.com/outlast/outlast/engine/life"
	"github.com/outlast/outlast/engine/retire"
)

var library = sync.OnceValue(func() *data.Library { return check.Must(data.NewLibrary()) })

var generator = sync.OnceValue(func() economy.Generator {
	calibration, _ := library().Calibration("paper")
	return check.Must(cascade.New(calibration.Cascade))
})

// problemOf is a household with $800,000 and no annuity, who spend so much a month. Each
// person has a benefit still to claim, the first $3,000 and the second $1,200.
func problemOf(monthly float64, paths int, people ...life.Person) Problem {
	table, _ := library().Table("iam2012")
	plan := retire.Plan{
		Savings: 800_000, Year: 2026, Spending: retire.Spending{Drop: 0.25}, Portfolio: retire.Portfolio{Mix: retire.Mix{Bonds: 0.4}, Fee: 0.005},
		Ladder: household.Ladder{Years: ladder.MostYears, Curve: ladder.Curve{0.012, 0.013, 0.015, 0.017, 0.018}},
	}
	for i, person := range people {
		benefit := retire.SocialSecurity{Monthly: []float64{3000, 1200}[i], ClaimAge: person.Age}
		plan.People = append(plan.People, retire.Person{Age: person.Age, Survival: check.Must(table.Survival(person)), SocialSecurity: benefit})
	}
	p := Problem{MostAnnuity: 0.5, Annuity: func(s Settings) (a retire.Annuity, err error) {
		a.Contract = annuity.Contract{Joint: len(people) == 2, Survivor: 1, Deferral: max(s.AnnuityStart-people[0].Age, 0)}
		a.Price, err = annuity.MarketInsurer(table.Table).Price(a.Contract, people, generator().Traits().Today)
		return a, err
	}}
	plan.Annuity = check.Must(p.Annuity(Settings{}))
	p.Plan, p.Rate, p.Risk = plan, plan.Rate(monthly), 0.05
	return seeded(p, 1, paths)
}

func seeded(p Problem, seed uint64, paths int) Problem {
	p.Scoring = economy.Sample{Generator: generator(), Seed: seed, Paths: paths}
	p.Search = SearchSample(p.Scoring)
	return p
}

func single(paths int) Problem { return problemOf(4800, paths, life.Person{Age: 63, Sex: life.Female}) }

func couple(paths int) Problem {
	return problemOf(6000, paths, life.Person{Age: 63, Sex: life.Male}, life.Person{Age: 62, Sex: life.Female})
}

func taxed(p Problem) Problem {
	law, _ := library().Law(2026)
	p.Plan.Taxes = household.Taxes{Law: &law.Law, Traditional: [2]float64{550_000}, Roth: 50_000, Gains: 0.3, Dividends: 0.015, Heirs: 0.22}
	return p
}

func bookOf(p Problem) *retire.Book {
	return check.Must(retire.NewBook(context.Background(), p.Scoring, p.Plan))
}

func rank(p Problem) Ranking {
	return check.Must(Rank(context.Background(), p, bookOf(p), func(Ranking) {}))
}

func solve(p Problem) (Ranking, Combination) {
	book := bookOf(p)
	r := check.Must(Rank(context.Background(), p, book, func(Ranking) {}))
	return r, check.Must(Combine(context.Background(), p, book, r, func(float64) {}))
}

func (r Ranking) trial(l Lever) Trial {
	for _, t := range r.Trials {
		if t.Lever == l {
			return t
		}
	}
	return Trial{Lever: levers}
}
