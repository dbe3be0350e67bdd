package annuity

import (
	"math"
	"slices"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/life"
)

const (
	// QuotedPremium is the purchase for which insurers quote a monthly income.
	QuotedPremium = 100_000
	// PlausibleGap is how much more or less than the modelled income a quote may pay
	// and still say something of the market. The figure is our own judgement.
	PlausibleGap = 0.2
)

// Quote is a real offer: the Monthly income that QuotedPremium buys, under one
// Contract, for a buyer and perhaps a partner.
type Quote struct {
	Monthly  float64
	Contract Contract
	People   []life.Person
}

// Holds reports whether the quote is for this contract and these people. A partner
// counts only under a Joint contract, and health never does.
func (q Quote) Holds(c Contract, people []life.Person) bool {
	quoted, covered := q.Contract, 2
	if !c.Joint {
		quoted.Survivor, covered = c.Survivor, 1
	}
	alike := func(a, b life.Person) bool { return a.Age == b.Age && a.Sex == b.Sex }
	return quoted == c && slices.EqualFunc(q.People[:min(covered, len(q.People))], people[:min(covered, len(people))], alike)
}

// QuotedPrice is the quote's price of 1 a month where the quote holds. On other
// terms it is the insurer's price, moved in the proportion that the quote moves
// the insurer's price for its own, or not at all if that is beyond PlausibleGap.
func (in Insurer) QuotedPrice(q Quote, c Contract, people []life.Person, today economy.Curve) (float64, error) {
	if q.Holds(c, people) {
		return QuotedPremium / q.Monthly, nil
	}
	matched, err := in.Matching(q, today)
	if err != nil {
		return 0, err
	}
	return matched.Price(c, people, today)
}

// Matching is the insurer with the load at which it would give the quote, or as it is
// if the quote is beyond PlausibleGap.
func (in Insurer) Matching(q Quote, today economy.Curve) (Insurer, error) {
	own, err := in.Price(q.Contract, q.People, today)
	if price := QuotedPremium / q.Monthly; err == nil && math.Abs(own/price-1) <= PlausibleGap {
		in.Basis.Load = (1+in.Basis.Load)*price/own - 1
	}
	return in, err
}
