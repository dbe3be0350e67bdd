package web_test

import (
	"math"
	"net/http"
	"regexp"
	"strings"
	"testing"

	"github.com/PuerkitoBio/goquery"

	"github.com/outlast/outlast/web/internal/webtest"
)

func TestIncomeAloneDecidesWhenSavingsAreScant(t *testing.T) {
	site := webtest.Start(t)
	for _, savings := range []string{"0", "2000"} {
		const household = "paths=100&age=67&social_security=2200&annuity=0&medical=0&savings="
		covered := webtest.View[spent](site, "outcome", household+savings+"&monthly=2000")
		short := webtest.View[spent](site, "outcome", household+savings+"&monthly=5000")
		if covered.Failure != 0 || short.Failure < 0.99 || math.Abs(covered.Spending.Total-2000) > 0.005 {
			t.Errorf("with savings of %s, $2,000 a month gives %+v and $5,000 gives %+v", savings, covered, short)
		}
	}
	if got := webtest.View[warned](site, "outcome", "paths=20&savings=0").Warnings; len(got) != 1 || !strings.Contains(got[0], "(monthly)") {
		t.Errorf("a rate on no savings warns %q", got)
	}
	if got := site.Page("/timing?savings=0&monthly=2000").Find("#headline").Text(); !strings.Contains(got, "no savings to buy") {
		t.Errorf("/timing says %q", got)
	}
	if got := webtest.View[spent](site, "outcome", "paths=20&savings=0&monthly=2000&rate=2400000"); got.Spending.Total != 2000 {
		t.Errorf("a view's inputs, sent back, give %+v", got)
	}
}

var hugePercentage = regexp.MustCompile(`([0-9],[0-9]{3}|[0-9]{4})(\.[0-9]+)?%`)

func TestEveryPageIsSensibleWhenSavingsAreScant(t *testing.T) {
	site := webtest.Start(t)
	for _, household := range []string{
		"savings=0&monthly=2000&social_security=2200", "savings=2000&monthly=2000&social_security=2200",
		"savings=0&monthly=2300&social_security=2200&rule=guardrails&measure=bequest",
		"savings=2000&monthly=2300&measure=cost",
	} {
		query := "?paths=100&age=84&" + household
		for _, path := range []string{"/", "/compare", "/timing"} {
			words := strings.Join(site.Page(path+query).Find("#results").Find("h1, h2, h3, p, dd, th, td").Map(
				func(_ int, part *goquery.Selection) string { return part.Text() }), " ")
			if fault := notANumber.FindString(words) + hugePercentage.FindString(words); fault != "" {
				t.Errorf("%s%s says %s", path, query, fault)
			}
		}
		for _, path := range []string{"/api/v1/outcome", "/api/v1/surface", "/api/v1/compare", "/workbook/plan", "/csv/plan/surface"} {
			if response := site.Get(path + query); response.Status != http.StatusOK || improbable(response.Body) != "" {
				t.Errorf("%s%s: status %d: %.200s", path, query, response.Status, response.Body)
			}
		}
	}
}
