// Package ladder prices a ladder of inflation-protected Treasuries (TIPS) that is
// held to maturity, and so pays a level real income until it ends. Every amount
// is in today's money.
package ladder

import "fmt"

// MostYears is the maturity of the longest inflation-protected Treasury.
const MostYears = 30

// Ladder pays 1 at the start of each month, the first today. The zero Ladder
// pays nothing and is worth nothing.
type Ladder struct {
	// values[m] is Value(m).
	values []float64
}

// New prices a ladder on the zero rates bootstrapped from a real curve. With
// D(t) the value today of 1 paid t months on, and n payments in all,
//
//	Value(m) = Σ D(t)/D(m), for t from m to n − 1
func New(c Curve, years int) (Ladder, error) {
	if years < 1 || years > MostYears {
		return Ladder{}, fmt.Errorf("a ladder lasts from 1 to %d years, not %d", MostYears, years)
	}
	if err := c.Validate(); err != nil {
		return Ladder{}, err
	}
	zero, values := c.extended().Zero(), make([]float64, 12*years)
	today := 0.0
	for m := len(values) - 1; m >= 0; m-- {
		discount := zero.Discount(float64(m) / 12)
		today += discount
		values[m] = today / discount
	}
	return Ladder{values}, nil
}

// Months is the number of payments.
func (l Ladder) Months() int { return len(l.values) }

// Price is what the ladder costs today. A sum buys sum/Price a month.
func (l Ladder) Price() float64 { return l.Value(0) }

// Value is what the payments not yet made are worth once the given number of
// months have passed and been paid for. It is what heirs would receive if real
// rates turned out as today's forward rates foretell.
func (l Ladder) Value(months int) float64 {
	if months < 0 || months >= len(l.values) {
		return 0
	}
	return l.values[months]
}

// Interest is the real interest earned in a year, the first being 0: the year's
// payments less the fall in Value. Over the ladder's life it adds up to all the
// payments less Price. It is negative where forward real rates are.
//
// It leaves out the growth of the principal with prices, which a taxable account
// must also declare: the year's inflation on the Value held.
func (l Ladder) Interest(year int) float64 {
	if year < 0 || 12*year >= len(l.values) {
		return 0
	}
	return 12 + l.Value(12*year+12) - l.Value(12*year)
}
