package ladder_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/internal/check"
	"github.com/outlast/outlast/engine/ladder"
)

// steep is a real par curve like those of mid-2026.
func steep() ladder.Curve { return ladder.Curve{0.0209, 0.0222, 0.0238, 0.0275, 0.0297} }

func Example() {
	l, _ := ladder.New(steep(), 30)
	fmt.Printf("$100,000 buys $%.0f a month\n", 100_000/l.Price())
	// Output: $100,000 buys $405 a month
}

// The figures come from a separate calculation on the same conventions.
func TestAYearsIncomePer100(t *testing.T) {
	for years, want := range map[int]float64{8: 13.59, 20: 6.34, 30: 4.86} {
		l := check.Must(ladder.New(steep(), years))
		check.Figure(t, fmt.Sprint(years, " years"), 1200/l.Price(), want, 0.005)
	}
}

func TestAFlatCurveGivesAnAnnuityDue(t *testing.T) {
	for _, y := range []float64{-0.02, 0.001, 0.025, 0.1} {
		l, v := check.Must(ladder.New(ladder.Curve{y, y, y, y, y}, 25)), math.Pow(1+y/2, -1./6)
		for _, paid := range []int{0, 1, 100, 299, 300} {
			check.Near(t, fmt.Sprint("at ", y, " after ", paid), l.Value(paid), (1-math.Pow(v, float64(300-paid)))/(1-v), 1e-9)
		}
		// An account that pays 1 and then earns a month's interest, twelve times.
		balance, earned := l.Value(36), 0.0
		for range 12 {
			earned += (balance - 1) * (1/v - 1)
			balance = (balance - 1) / v
		}
		check.Near(t, "the fourth year's interest", l.Interest(3), earned, 1e-9)
	}
}

// A dealer builds a ladder from its last rung back, buying as much of each par
// bond as the later bonds' coupons leave unpaid. That needs no discount factors.
// Half-yearly bonds pay each month's 1 partly early and partly late.
func TestParBondsBoughtRungByRungCostTheSame(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 50 {
		c, years := ladder.Curve{0.04*r.Float64() - 0.01}, 1+r.IntN(ladder.MostYears)
		for i := 1; i < len(c); i++ {
			c[i] = c[i-1] + 0.005*r.Float64() - 0.002
		}
		cost, coupons := 3.5, 0.0
		for k := 2 * years; k > 0; k-- {
			due, coupon := 6.0, c.At(float64(k)/2)/2
			if k == 2*years {
				due = 2.5
			}
			face := (due - coupons) / (1 + coupon)
			cost, coupons = cost+face, coupons+face*coupon
		}
		l, interest := check.Must(ladder.New(c, years)), 0.0
		check.Near(t, fmt.Sprint(c, years), l.Price()/cost, 1, 1e-4)
		for year := -1; year < 40; year++ {
			interest += l.Interest(year)
		}
		check.Near(t, "all the interest", interest, float64(l.Months())-l.Price(), 1e-9)
	}
}

func TestARealCurveIsTheNominalOneLessBreakevens(t *testing.T) {
	nominal := economy.Curve{0.01, 0.01, 0.01, 0.01, 0.04, 0.042, 0.045, 0.05, 0.051}
	b := ladder.Breakevens{0.02, 0.021, 0.022, 0.023, 0.024}
	got := ladder.RealCurve(nominal, b)
	for i, want := range (ladder.Curve{0.02, 0.021, 0.023, 0.027, 0.027}) {
		check.Near(t, "a real yield", got[i], want, 1e-15)
		check.Near(t, "a breakeven", ladder.BreakevensOf(nominal, got)[i], b[i], 1e-15)
	}
	check.Near(t, "below five years", got.At(1), 0.02, 1e-15)
	check.Near(t, "between tenors", got.At(15), 0.025, 1e-15)
}

func TestBadLaddersAreRefusedByName(t *testing.T) {
	for want, c := range map[string]struct {
		curve ladder.Curve
		years int
	}{
		"not 0": {steep(), 0}, "not 31": {steep(), 31},
		"7-year": {ladder.Curve{0, math.NaN()}, 10}, "30-year real yield is 297%": {ladder.Curve{4: 2.97}, 10},
	} {
		if _, err := ladder.New(c.curve, c.years); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}
