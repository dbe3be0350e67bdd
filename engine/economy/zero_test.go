package economy_test

import (
	"fmt"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/outlast/outlast/engine/economy"
)

func TestZeroCurvePricesParBondsAtPar(t *testing.T) {
	curve := economy.Curve{0.0443, 0.0412, 0.0396, 0.0393, 0.0404, 0.0423, 0.0446, 0.05, 0.0498}
	zero := curve.Zero()
	for _, years := range []float64{0.5, 1, 4, 10, 17.5, 30} {
		price := zero.Discount(years)
		for date := 0.5; date <= years; date += 0.5 {
			price += curve.At(years) / 2 * zero.Discount(date)
		}
		if math.Abs(price-1) > 1e-12 {
			t.Errorf("the %v-year bond is worth %v", years, price)
		}
	}
}

func TestZeroCurveIsFiniteForAnyCurve(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		zero := economy.Curve(rapid.SliceOfN(rapid.Float64Range(0, 0.2), 9, 9).Draw(t, "curve")).Zero()
		if d := zero.Discount(rapid.Float64Range(0, 80).Draw(t, "years")); math.IsNaN(d) || d <= 0 || d > 1+1e-9 {
			t.Fatalf("discount factor %v", d)
		}
	})
}

func TestValueIsTheSumOfDiscountedPayments(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		curve := economy.Curve(rapid.SliceOfN(rapid.Float64Range(0, 0.2), 9, 9).Draw(t, "curve"))
		payments := rapid.SliceOfN(rapid.Float64Range(0, 1), 0, 160).Draw(t, "payments")
		zero, want := curve.Zero(), 0.0
		for k, payment := range payments {
			want += payment * zero.Discount(float64(k)/2)
		}
		if got := curve.Value(payments); !(math.Abs(got-want) <= 1e-12*(1+want)) {
			t.Fatalf("the payments are worth %v, want %v", got, want)
		}
	})
}

func ExampleCurve_Zero() {
	flat := economy.Curve{0.04, 0.04, 0.04, 0.04, 0.04, 0.04, 0.04, 0.04, 0.04}
	zero := flat.Zero()
	yearlyRate := func(years float64) float64 { return math.Pow(zero.Discount(years), -1/years) - 1 }
	fmt.Printf("%.4f %.4f %.4f\n", yearlyRate(0.1), yearlyRate(7.3), yearlyRate(45))
	fmt.Printf("%.4f\n", zero.Discount(10))
	// Output:
	// 0.0404 0.0404 0.0404
	// 0.6730
}
