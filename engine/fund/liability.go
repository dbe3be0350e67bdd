package fund

import (
	"slices"

	"github.com/outlast/outlast/engine/economy"
)

// Liability is a plan's promise, valued on one curve.
type Liability struct {
	Value float64 `json:"value"`
	// Duration is the payments' mean time in years, weighted by value (Macaulay's).
	Duration float64 `json:"duration"`
	// Buckets is the share of the value that is due in 0–10, 10–20, 20–30 and more years.
	Buckets [4]float64 `json:"buckets"`
	// Payments is the plan's, scaled to its liabilities.
	Payments []float64 `json:"payments"`
}

func (p Plan) liability(curve economy.Curve) Liability {
	d := newDiscounter(len(p.Payments), p.Spread)
	d.use(&curve)
	worth := d.value(p.Payments)
	l := Liability{Value: p.size(worth), Payments: slices.Clone(p.Payments)}
	for year, payment := range p.Payments {
		share := payment * d.middle[year] / worth
		l.Duration += share * (float64(year) + 0.5)
		l.Buckets[min(year/10, 3)] += share
		l.Payments[year] *= l.Value / worth
	}
	return l
}

// size is today's liabilities, given what the payments are worth unscaled.
func (p Plan) size(worth float64) float64 {
	if p.Liabilities > 0 {
		return p.Liabilities
	}
	return worth
}

// accruals is the shape of a year's newly earned benefits, counted from the same
// year as the payments. Moore and Pedersen keep an open plan's liabilities in a
// steady shape, so the new benefits top next year's payments up to a multiple G
// of this year's. G is the multiple that the normal cost buys on today's curve.
// No benefit is ever taken away, so a small normal cost is nearly a frozen plan.
func (p Plan) accruals(curve economy.Curve) []float64 {
	if p.NormalCost == 0 {
		return nil
	}
	promised := append(slices.Clone(p.Payments), 0)
	added := make([]float64, len(promised))
	d := newDiscounter(len(added), p.Spread)
	d.use(&curve)
	cost := p.NormalCost * d.value(promised)
	low, high := 0.0, 4.0
	topUp := func(multiple float64) float64 {
		for k := 1; k < len(added); k++ {
			added[k] = max(multiple*promised[k-1]-promised[k], 0)
		}
		return d.value(added)
	}
	for range 60 {
		if middle := (low + high) / 2; topUp(middle) < cost {
			low = middle
		} else {
			high = middle
		}
	}
	topUp(high)
	return added
}
