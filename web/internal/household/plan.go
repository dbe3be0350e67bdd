package household

import (
	"errors"
	"fmt"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/engine/annuity"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/life"
	"github.com/outlast/outlast/engine/retire"
)

// Plan is the household that the inputs describe, with its annuity priced on
// today's curve.
func (p Planner) Plan(v form.Values, today economy.Curve) (retire.Plan, error) {
	survival, err := p.survival(v)
	if err != nil {
		return retire.Plan{}, err
	}
	pricer, err := annuity.NewPricer(annuity.Contract{}, annuity.Basis{Par: true, Load: v.Fraction(Load)}, survival, nil)
	if err != nil {
		return retire.Plan{}, err
	}
	// The insurer still prices for life when the plan runs to a set age.
	if v.Has(Until) {
		survival = life.Certain(12 * (v.Int(Until) - v.Int(Age)))
	}
	return retire.Plan{
		Savings:  v.Number(Savings),
		People:   []retire.Person{{Age: v.Int(Age), Survival: survival}},
		Spending: retire.Spending{Medical: v.Fraction(Medical)},
		Annuity:  retire.Annuity{Price: pricer.Price(today)},
	}, nil
}

func (p Planner) survival(v form.Values) (life.Survival, error) {
	table, _ := p.env.Library.Table(v.Text(Table))
	person := life.Person{Age: v.Int(Age), Sex: life.Male}
	if v.Text(Sex) == "female" {
		person.Sex = life.Female
	}
	survival, err := table.Survival(person)
	if errors.Is(err, life.ErrSex) || errors.Is(err, life.ErrAge) {
		return nil, Table.Refuse(fmt.Sprintf("“%s” has no rates for a %s person of %d. Choose another life table.",
			table.Label, v.Text(Sex), person.Age))
	}
	return survival, err
}

// Question is what the two sliders ask.
func Question(v form.Values) retire.Question {
	return retire.Question{
		Choice: retire.Choice{Rate: v.Fraction(Rate), Share: v.Fraction(Annuity)},
		Risk:   v.Fraction(Risk), FutureMoney: v.Text(Money) == "future",
	}
}
