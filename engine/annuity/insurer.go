package annuity

import (
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/life"
)

// Insurer sells annuities. It prices every buyer for life and in average health,
// whatever the buyer expects.
type Insurer struct {
	Basis Basis
	Table life.Table
}

// MarketInsurer prices as insurers do: on zero rates plus MarketSpread, and on a
// table of the people who buy annuities.
func MarketInsurer(annuitants life.Table) Insurer {
	return Insurer{Basis{Spread: MarketSpread}, annuitants}
}

// PaperInsurer prices as Miller, Hartman and Bégin do: on par yields and the
// buyer's own table, with a load of 10%.
func PaperInsurer(own life.Table) Insurer { return Insurer{Basis{Par: true, Load: 0.1}, own} }

// lives is the insurer's view of a buyer and perhaps a partner.
func (in Insurer) lives(people []life.Person) (lives [2]life.Survival, err error) {
	for i, person := range people[:min(len(people), len(lives))] {
		person.ExtraMortality = 0
		if lives[i], err = in.Table.Survival(person); err != nil {
			break
		}
	}
	return lives, err
}

// Price is what 1 a month costs today. The people are the buyer and then any partner.
func (in Insurer) Price(c Contract, people []life.Person, today economy.Curve) (float64, error) {
	lives, err := in.lives(people)
	if err != nil {
		return 0, err
	}
	pricer, err := NewPricer(c, in.Basis, lives[0], lives[1])
	if err != nil {
		return 0, err
	}
	return pricer.Price(today), nil
}

// PricerIn prices a contract that is bought in so many years, by people who are then still alive.
func (in Insurer) PricerIn(years int, c Contract, people []life.Person) (*Pricer, error) {
	lives, err := in.lives(people)
	if err != nil {
		return nil, err
	}
	pricer, err := NewPricer(c, in.Basis, lives[0].After(12*years), lives[1].After(12*years))
	if err != nil {
		return nil, err
	}
	return pricer.Quick(), nil
}

// LaterPricers prices a contract in each of the given number of years from now, for
// people who are then still alive. It stops early where the life table does.
func (in Insurer) LaterPricers(c Contract, people []life.Person, years int) ([]*Pricer, error) {
	lives, err := in.lives(people)
	if err != nil {
		return nil, err
	}
	var pricers []*Pricer
	for year := range years {
		var rest [2]life.Survival
		for i, survival := range lives {
			if survival == nil {
				continue
			}
			if rest[i] = survival.After(12 * year); year > 0 && rest[i].At(12) == 0 {
				return pricers, nil
			}
		}
		pricer, err := NewPricer(c, in.Basis, rest[0], rest[1])
		if err != nil {
			return nil, err
		}
		pricers = append(pricers, pricer.Quick())
	}
	return pricers, nil
}
