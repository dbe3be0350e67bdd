package accrue_test

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/outlast/outlast/engine/internal/accrue"
)

func TestReturnsEqualDiscountedCashFlows(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		yields := rapid.Float64Range(-0.02, 0.2)
		before, after := yields.Draw(t, "before"), yields.Draw(t, "after")
		discount := func(months int) float64 { return math.Pow(1+after/2, -float64(months)/6) }
		price := discount(119)
		for months := 5; months <= 119; months += 6 {
			price += before / 2 * discount(months)
		}
		if got := accrue.BondReturn(before, after); math.Abs(got-price) > 2e-9 {
			t.Errorf("bond return %v, want %v", got, price)
		}
		if got := accrue.CashReturn(after); math.Abs(got-1/discount(1)) > 2e-9 {
			t.Errorf("cash return %v, want %v", got, 1/discount(1))
		}
	})
}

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
