package web_test

import (
	"math"
	"net/url"
	"strings"
	"testing"

	"github.com/outlast/outlast/web/internal/browser"
	"github.com/outlast/outlast/web/internal/webtest"
)

type bought struct {
	warned

	Annuity struct {
		Price, Monthly float64
		Modelled       float64 `json:"modelled_price"`
	}
}

func TestAComparedPlanKeepsOnlyAQuotesGap(t *testing.T) {
	site := webtest.Start(t)
	const first = "paths=20&age=65&annuity=15&annuity_start=85&quote=6000"
	for query, holds := range map[string]bool{
		"&plan=Now;;;annuity_start;65": false, "&plan=a;;;age;70": false, "&plan=a;;;guarantee;10": false, "&plan=a;;;partner_age;60": false,
		"&plan=a;;;;;sex%3Dfemale": false, "&plan=a;;;;;annuity_rise%3Dprices": false,
		"&partner_age=60&annuity_covers=you&plan=a;;;;;annuity_covers%3Dboth": false,
		"&plan=a;;30;stocks;20": true, "&annuity_covers=you&partner_age=60&plan=a;;;partner_age;55": true,
	} {
		compared := webtest.View[struct {
			warned

			Plans []struct{ Query string }
		}](site, "compare", first+query)
		own, other := webtest.View[bought](site, "outcome", compared.Plans[0].Query).Annuity, webtest.View[bought](site, "outcome", compared.Plans[1].Query).Annuity
		if own.Price != 100.0/6 || math.Abs(other.Price/other.Modelled-own.Price/own.Modelled) > 1e-9 || (other.Price == own.Price) != holds {
			t.Errorf("%s: the first plan buys %+v, and the other %+v", query, own, other)
		}
		if strings.Contains(strings.Join(compared.Warnings, " "), "is for other terms") == holds {
			t.Errorf("%s warns %q", query, compared.Warnings)
		}
	}
}

func TestAQuoteFarFromTheModelIsLeftWithItsOwnTerms(t *testing.T) {
	site := webtest.Start(t)
	const query = "paths=20&age=65&annuity=15&annuity_start=85&quote=4000&plan=Now;;;annuity_start;65"
	plans := webtest.View[struct{ Plans []struct{ Query string } }](site, "compare", query).Plans
	if now := webtest.View[bought](site, "outcome", plans[1].Query).Annuity; math.Abs(now.Monthly-1000) > 50 || now.Price != now.Modelled {
		t.Errorf("bought now, it is %+v; want about 1,000 a month", now)
	}
	if says := site.Page("/compare?" + query).Find(".warning").Text(); !strings.Contains(says, "In “Now”: Your quote of $4,000 is for other terms (Starts at age: 85)") {
		t.Errorf("the page says %q", says)
	}
}

func TestANewQuoteIsForThePlansOwnTerms(t *testing.T) {
	got := webtest.View[bought](webtest.Start(t), "outcome", "paths=20&quote=625&quote_terms=4000;65;male;;;85")
	if got.Annuity.Price != 160 || got.Warnings != nil {
		t.Errorf("got %+v", got)
	}
}

func TestEditingTheTermsLeavesAQuoteBehindUntilItIsTypedAgain(t *testing.T) {
	site := webtest.Start(t)
	tab := browser.Open(t, site.URL, "/?paths=100&quote=625")
	price := func() float64 {
		return webtest.View[bought](site, "outcome", browser.Eval[string](tab, "location.search.slice(1)")).Annuity.Price
	}
	tab.Type("#input-age", "75")
	tab.UntilInput("age", "75")
	if got, says := price(), tab.Text("#results"); got > 140 || !strings.Contains(says, "is for other terms (Age: 65)") {
		t.Errorf("at 75 the price is %v, and the page says %.400s", got, says)
	}
	browser.Eval[bool](tab, `document.getElementById('input-quote').dispatchEvent(new Event('input', { bubbles: true }))`)
	tab.Until(`new URLSearchParams(location.search).get('quote_terms').startsWith('625;75;')`)
	if got := price(); got != 160 {
		t.Errorf("typed again, the quote's price is %v", got)
	}
}

func TestASlideThatChangesTheTermsLeavesTheQuoteBehind(t *testing.T) {
	slides := url.Values{"talk": {"1"}, "at": {"2"}, "slide": {"paths=50&annuity=15&annuity_start=85&quote=4000", "annuity_start=65"}}
	tab := browser.Open(t, webtest.Start(t).URL, "/present#"+slides.Encode())
	tab.Until(`document.getElementById('results').textContent.includes('is for other terms (Starts at age: 85)')`)
}
