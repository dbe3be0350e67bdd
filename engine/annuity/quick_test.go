package annuity_test

import (
	"math"
	"testing"

	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/engine/annuity"
	"github.com/outlast/outlast/engine/life"
)

func TestQuickPricesOfALaterPurchase(t *testing.T) {
	table, _ := must(data.NewLibrary()).Table("pri2012")
	basis := annuity.Basis{Par: true, Load: 0.1}
	for _, age := range []int{60, 70, 85} {
		exact := must(annuity.NewPricer(annuity.Contract{}, basis, must(table.Survival(life.Person{Age: age})), nil))
		later := must(table.Survival(life.Person{Age: 60})).After(12 * (age - 60))
		quick := must(annuity.NewPricer(annuity.Contract{}, basis, later, nil)).Quick()
		if got, want := quick.Price(june2025), exact.Price(june2025); math.Abs(got/want-1) > 0.0005 {
			t.Errorf("at %d the quick price is %.3f, and the exact one %.3f", age, got, want)
		}
	}
}
