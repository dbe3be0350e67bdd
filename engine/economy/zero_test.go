package economy_test

import (
	"fmt"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/internal/accrue"
)

func TestAMonthEarnsTheYieldAtItsStart(t *testing.T) {
	yields, cash, bonds := []float64{0.06, 0.06, 0, 0.09}, make([]float64, 4), make([]float64, 4)
	accrue.RollCash(cash, yields)
	accrue.RollBonds(bonds, yields)
	if want := math.Cbrt(1.03); math.Abs(cash[2]-want) > 1e-12 || cash[3] != cash[2] {
		t.Errorf("cash = %v, want %v in the last two months", cash, want)
	}
	// At a yield of zero the bond is worth its twenty coupons of 3% and its face.
	if want := math.Pow(1.03, 1./6) * 1.6; math.Abs(bonds[2]-want) > 1e-12 {
		t.Errorf("bonds = %v, want %v in month 2", bonds, want)
	}
}

func TestCompoundEqualsExpOfTheSum(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		changes := rapid.SliceOfN(rapid.Float64Range(-0.6, 0.6), 1, 100).Draw(t, "changes")
		index := make([]float64, len(changes))
		accrue.Compound(index, changes)
		sum := -changes[0]
		for month, change := range changes {
			sum += change
			if math.Abs(index[month]/math.Exp(sum)-1) > 1e-13 {
				t.Fatalf("month %d: %v, want %v", month, index[month], math.Exp(sum))
			}
		}
	})
}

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

func ExampleCurve_Zero() {
	flat := economy.Curve{0.04, 0.04, 0.04, 0.04, 0.04, 0.04, 0.04, 0.04, 0.04}
	zero := flat.Zero()
	fmt.Printf("%.4f %.4f %.4f\n", zero.Rate(0.1), zero.Rate(7.3), zero.Rate(45))
	fmt.Printf("%.4f\n", zero.Discount(10))
	// Output:
	// 0.0404 0.0404 0.0404
	// 0.6730
}
