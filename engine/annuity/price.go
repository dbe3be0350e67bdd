package annuity

import (
	"errors"
	"math"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/life"
)

// MarketSpread is what insurers earn and pass on above Treasury zero rates. With
// annuitants' mortality and no load it reproduces quotes of June 2025 (Cannex).
const MarketSpread = 0.006

// Basis is how an insurer values a contract's payments.
type Basis struct {
	// Par discounts each payment at the par yield of its maturity, as Miller,
	// Hartman and Bégin do. Otherwise zero rates are bootstrapped from the curve.
	Par bool
	// Spread is added to the discount rate.
	Spread float64
	// Load is the insurer's margin on top of the value.
	Load float64
	// Inflation is the yearly rise in prices allowed for in a Linked contract.
	Inflation float64
}

// Pricer prices one contract for given lives on any curve:
//
//	price = (1 + load) · Σₜ discount(t) · expected payment(t)
//
// On zero rates a price takes about a fiftieth of the time of simulating one path,
// so each path can have its own. A Pricer is safe for concurrent use.
type Pricer struct {
	basis Basis
	// payments holds what is expected at each step, loaded and in future money.
	payments []float64
}

// NewPricer prepares the contract for a buyer and, if it is Joint, a partner.
// The curves are the insurer's view of their lives from the day of purchase.
func NewPricer(c Contract, basis Basis, buyer, partner life.Survival) (*Pricer, error) {
	if err := errors.Join(c.Validate(), buyer.Validate()); err != nil {
		return nil, err
	}
	if c.Joint && partner.Validate() != nil {
		return nil, errors.New("a joint annuity needs a second life")
	}
	if !(math.Abs(basis.Spread) <= 0.1 && math.Abs(basis.Inflation) <= 0.5 && basis.Load > -1 && basis.Load <= 10) {
		return nil, errors.New("the annuity's spread, load or inflation is out of range")
	}

	payments, total := c.expected(buyer, partner), 0.0
	for t := range payments {
		payments[t] *= 1 + basis.Load
		if c.Linked {
			payments[t] *= math.Pow(1+basis.Inflation, float64(t)/12)
		}
		total += payments[t]
	}
	if total == 0 {
		return nil, errors.New("the annuity would start after every life has ended")
	}
	if !basis.Par {
		payments = onCouponDates(payments, basis.Spread)
	}
	return &Pricer{basis: basis, payments: payments}, nil
}

// onCouponDates takes the spread off monthly payments, and shares each between
// the half-yearly dates on either side so that its average date stays the same.
// At a rate of 5% this moves the price by 1 part in 20,000.
func onCouponDates(monthly []float64, spread float64) []float64 {
	payments := make([]float64, len(monthly)/6+2)
	for t, payment := range monthly {
		payment *= math.Pow(1+spread, -float64(t)/12)
		later := float64(t%6) / 6
		payments[t/6] += payment * (1 - later)
		payments[t/6+1] += payment * later
	}
	return payments
}

// Price is what 1 a month costs when the yield curve is curve.
func (p *Pricer) Price(curve economy.Curve) float64 {
	if !p.basis.Par {
		return curve.Value(p.payments)
	}
	price := 0.0
	for t, payment := range p.payments {
		if years := float64(t) / 12; payment > 0 {
			price += payment * math.Exp(-years*math.Log1p(curve.At(years)+p.basis.Spread))
		}
	}
	return price
}
