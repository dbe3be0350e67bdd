package annuity_test

import (
	"math"
	"testing"

	"github.com/outlast/outlast/engine/annuity"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/life"
)

// certainInsurer earns no interest, and knows that everyone dies in the year after turning 90.
func certainInsurer() annuity.Insurer {
	rates := life.Rates{FirstAge: 50, ByAge: make([]float64, 40)}
	return annuity.Insurer{Table: life.Table{Male: rates, Female: rates}}
}

func TestAQuoteKeepsOnlyItsGapOnOtherTerms(t *testing.T) {
	insurer, man := certainInsurer(), []life.Person{{Age: 65}}
	// Thirty guaranteed years are 360 payments, and forty are 480. The quote is a tenth cheaper.
	thirty, forty := annuity.Contract{Guarantee: 30}, annuity.Contract{Guarantee: 40}
	quote := annuity.Quote{Monthly: annuity.QuotedPremium / 324.0, Contract: thirty, People: man}
	for contract, want := range map[annuity.Contract]float64{thirty: 324, forty: 432} {
		if got, err := insurer.QuotedPrice(quote, contract, man, economy.Curve{}); err != nil || math.Abs(got-want) > 1e-6 {
			t.Errorf("%+v costs %v, want %v: %v", contract, got, want, err)
		}
	}
	quote.Monthly *= 2
	if got, _ := insurer.QuotedPrice(quote, forty, man, economy.Curve{}); math.Abs(got-480) > 1e-6 {
		t.Errorf("a quote far from the model moves another price to %v", got)
	}
}

func TestAQuoteGoesByTheLivesThatItCovers(t *testing.T) {
	couple := []life.Person{{Age: 65}, {Age: 62, Sex: life.Female}}
	younger := []life.Person{{Age: 65, ExtraMortality: life.Poor.ExtraMortality()}, {Age: 55, Sex: life.Female}}
	single, joint := annuity.Quote{People: couple}, annuity.Quote{Contract: annuity.Contract{Joint: true, Survivor: 1}, People: couple}
	if !single.Holds(annuity.Contract{Survivor: 0.5}, younger) || !joint.Holds(joint.Contract, couple) {
		t.Error("a quote does not hold for its own terms")
	}
	if joint.Holds(joint.Contract, younger) || joint.Holds(single.Contract, couple) || single.Holds(single.Contract, couple[1:]) {
		t.Error("a quote holds for other lives")
	}
}

func TestLaterPricesFallByThePaymentsMissed(t *testing.T) {
	pricers, err := certainInsurer().LaterPricers(annuity.Contract{}, []life.Person{{Age: 80, ExtraMortality: 1}}, 30)
	if err != nil || len(pricers) != 10 {
		t.Fatalf("%d years of prices: %v", len(pricers), err)
	}
	if fall := pricers[0].Price(economy.Curve{}) - pricers[5].Price(economy.Curve{}); math.Abs(fall-60) > 1e-6 {
		t.Errorf("five years take %v payments off the price", fall)
	}
}
