package household

import (
	"slices"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/engine/annuity"
	"github.com/outlast/outlast/engine/life"
)

// LaterPricers prices a contract in each of the given number of years from now, for
// a household that is then still alive. It stops early where the life table does.
func (p Planner) LaterPricers(v form.Values, contract annuity.Contract, years int) ([]*annuity.Pricer, error) {
	basis, lives, err := p.insurer(v)
	if err != nil {
		return nil, err
	}
	var pricers []*annuity.Pricer
	for year := range years {
		var rest [2]life.Survival
		for i, survival := range lives {
			rest[i] = survival.After(12 * year)
		}
		if year > 0 && slices.ContainsFunc(rest[:len(lives)], func(s life.Survival) bool { return s.At(12) == 0 }) {
			break
		}
		pricer, err := annuity.NewPricer(contract, basis, rest[0], rest[1])
		if err != nil {
			return nil, Table.Refuse("This annuity cannot be priced: " + err.Error() + ".")
		}
		pricers = append(pricers, pricer.Quick())
	}
	return pricers, nil
}
