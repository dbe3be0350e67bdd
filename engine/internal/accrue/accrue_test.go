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
