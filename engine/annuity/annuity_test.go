package annuity_test

import (
	"fmt"
	"log"
	"math"
	"testing"

	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/engine/annuity"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/life"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

// june2025 is the Treasury's par curve on 3 June 2025.
var june2025 = economy.Curve{0.0443, 0.0412, 0.0396, 0.0393, 0.0404, 0.0423, 0.0446, 0.0500, 0.0498}

func Example() {
	woman := must(must(data.NewLibrary()).Annuitants(2025).Survival(life.Person{Age: 70, Sex: life.Female}))
	pricer := must(annuity.NewPricer(annuity.Contract{}, annuity.Basis{Spread: annuity.MarketSpread}, woman, nil))
	fmt.Printf("$100,000 buys $%.0f a month\n", 100_000/pricer.Price(june2025))
	// Output: $100,000 buys $699 a month
}

func TestCaseStudyPrices(t *testing.T) {
	library := must(data.NewLibrary())
	table, _ := library.Table("pri2012")
	paper, _ := library.Calibration("paper")
	for age, want := range map[int]float64{55: 209.526, 60: 190.939, 65: 169.313, 70: 144.802, 80: 92.966} {
		man := must(table.Survival(life.Person{Age: age}))
		got := must(annuity.NewPricer(annuity.Contract{}, annuity.Basis{Par: true, Load: 0.1}, man, nil)).Price(paper.Cascade.Curve)
		if math.Abs(got-want) > 0.0005 {
			t.Errorf("at %d the price is %.4f, want %.3f", age, got, want)
		}
	}
}

// The quotes are Cannex's of 3 June 2025: monthly income per $100,000, for life only.
func TestMarketPricesMatchQuotes(t *testing.T) {
	table := must(data.NewLibrary()).Annuitants(2025)
	for age, quotes := range map[int][3]float64{60: {596, 580, 534}, 70: {732, 697, 620}, 80: {1055, 969, 807}} {
		man, woman := must(table.Survival(life.Person{Age: age})), must(table.Survival(life.Person{Age: age, Sex: life.Female}))
		for i, lives := range [][2]life.Survival{{man}, {woman}, {man, woman}} {
			contract := annuity.Contract{Joint: lives[1] != nil, Survivor: 1}
			income := 100_000 / must(annuity.NewPricer(contract, annuity.Basis{Spread: annuity.MarketSpread}, lives[0], lives[1])).Price(june2025)
			t.Logf("age %d: %.0f against %.0f, %+.1f%%", age, income, quotes[i], 100*(income/quotes[i]-1))
			if math.Abs(income/quotes[i]-1) > 0.025 {
				t.Errorf("at %d the income is %.0f, and the quote %.0f", age, income, quotes[i])
			}
		}
	}
}

func TestContractsByHand(t *testing.T) {
	buyer, partner := life.Certain(121), life.Certain(241) // 120 and 240 payments
	for name, c := range map[string]struct {
		contract annuity.Contract
		basis    annuity.Basis
		want     float64
	}{
		"level":      {want: 120},
		"loaded":     {basis: annuity.Basis{Load: 0.1}, want: 132},
		"deferred":   {contract: annuity.Contract{Deferral: 4}, want: 72},
		"guaranteed": {contract: annuity.Contract{Deferral: 4, Guarantee: 10}, want: 120},
		"rising":     {contract: annuity.Contract{Deferral: 8, Rise: 0.1}, want: 12 + 13.2},
		"joint":      {contract: annuity.Contract{Joint: true, Survivor: 0.5, Guarantee: 15}, want: 180 + 30},
		"linked":     {annuity.Contract{Linked: true}, annuity.Basis{Inflation: 0.03, Spread: 0.03}, 120},
	} {
		for _, c.basis.Par = range []bool{false, true} {
			if got := must(annuity.NewPricer(c.contract, c.basis, buyer, partner)).Price(economy.Curve{}); math.Abs(got-c.want) > 1e-9 {
				t.Errorf("%s: the price is %v, want %v", name, got, c.want)
			}
		}
	}
}

func TestFlatCurveGivesTheAnnuityCertain(t *testing.T) {
	flat := economy.Curve{0.05, 0.05, 0.05, 0.05, 0.05, 0.05, 0.05, 0.05, 0.05}
	monthly := math.Pow(1.025, 1.0/6) - 1
	want := (1 - math.Pow(1+monthly, -480)) / monthly
	if got := must(annuity.NewPricer(annuity.Contract{}, annuity.Basis{}, life.Certain(481), nil)).Price(flat); math.Abs(got/want-1) > 6e-5 {
		t.Errorf("the price is %v, want %v", got, want)
	}
}

func TestImpossibleContractsAreRefused(t *testing.T) {
	for _, c := range []annuity.Contract{{Joint: true}, {Deferral: 11}, {Linked: true, Rise: 0.02}, {Survivor: math.NaN()}, {Guarantee: -1}} {
		if _, err := annuity.NewPricer(c, annuity.Basis{}, life.Certain(120), nil); err == nil {
			t.Errorf("%+v was priced", c)
		}
	}
}
