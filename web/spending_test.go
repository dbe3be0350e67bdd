package web_test

import (
	"encoding/json"
	"math"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/outlast/outlast/web/internal/browser"
	"github.com/outlast/outlast/web/internal/webtest"
)

type spent struct {
	Failure  float64
	Spending struct{ Total float64 }
	Inputs   struct{ Rate float64 }
}

func TestSpendingCanBeGivenInThreeWays(t *testing.T) {
	site := webtest.Start(t)
	// Lifelong income is 2,480 + 520: the job ends, and the pension counts before it starts.
	const incomes = "&social_security=2000&claim_age=70&income=Job;900;;68&income=Pension;520;72"
	for query, want := range map[string]float64{
		"rate=6": 3000, "monthly=3000": 3000, "withdrawal=6": 3000,
		"withdrawal=4" + incomes: 5000, "withdrawal=-1" + incomes: 2500, "rate=4" + incomes: 2000,
		"rate=6&monthly=3000&withdrawal=6": 3000, "rate=&monthly=3100&withdrawal=": 3100,
		"preset=couple&monthly=5000": 5000, "preset=paper&withdrawal=3": 1500, "preset=paper&monthly=": 2000,
	} {
		got := webtest.View[spent](site, "outcome", "paths=1&savings=600000&"+query)
		if math.Abs(got.Spending.Total-want) > 0.005 || math.Abs(got.Inputs.Rate-want/500) > 1e-6 {
			t.Errorf("%s spends %v, at a rate of %v; want %v", query, got.Spending.Total, got.Inputs.Rate, want)
		}
	}
	for query, field := range map[string]string{
		"rate=4&withdrawal=5": "withdrawal", "withdrawal=-1": "withdrawal", "rate=": "rate", "rate=&monthly=": "monthly",
	} {
		if got := site.Refusal("outcome", query); got.Field != field {
			t.Errorf("%s: %+v", query, got)
		}
	}
}

func TestTheSpendingThatWasTypedIsWhatIsStored(t *testing.T) {
	site := webtest.Start(t)
	for _, typed := range []string{"rate=6.75", "monthly=4500", "withdrawal=3.45"} {
		query := "paths=20&savings=800000&social_security=2200&" + typed
		short, _, _ := strings.Cut(strings.TrimPrefix(site.Get("/qr?"+query).Header.Get("Link"), "<"+site.URL), ">")
		file := open(t, site, site.Send(http.MethodPost, "/plan/plan", query).Body)
		var view struct{ Inputs json.RawMessage }
		_ = json.Unmarshal([]byte(site.Get("/api/v1/outcome?"+query).Body), &view)
		for where, stored := range map[string]string{
			"link":          site.Page("/?"+query).Find("#state").AttrOr("data-query", ""),
			"short link":    site.Page(short).Find("#state").AttrOr("data-query", ""),
			"slide":         site.Page("/present?"+query).Find("#state").AttrOr("data-query", ""),
			"plan file":     file.Query,
			"workbook":      open(t, site, site.Send(http.MethodPost, "/workbook/plan", query).Body).Query,
			"view's inputs": open(t, site, `{"format":"outlast-plan","version":1,"page":"plan","inputs":`+string(view.Inputs)+`}`).Query,
		} {
			all, _ := url.ParseQuery(stored)
			if !strings.Contains(stored, "&"+typed+"&") || len(all["rate"])+len(all["monthly"])+len(all["withdrawal"]) != 1 {
				t.Errorf("the %s for %s is %s", where, typed, stored)
			}
		}
		if file.Missing != nil {
			t.Errorf("the plan file for %s lacks %q", typed, file.Missing)
		}
	}
}

func TestAMonthlyAmountStaysWhenTheLinkIsReopenedAndSavingsChange(t *testing.T) {
	site := webtest.Start(t)
	tab := browser.Open(t, site.URL, "/?annuity=0&social_security=2200&savings=800000&paths=2000&calibration=us-2026-08-21-408e56")
	tab.Type("#input-monthly", "4,500")
	tab.UntilInput("monthly", "4500")
	tab.Go("/" + browser.Eval[string](tab, "location.search"))
	tab.Type("#input-savings", "600,000")
	tab.UntilInput("savings", "600000")
	got := webtest.View[spent](site, "outcome", browser.Eval[string](tab, "location.search.slice(1)"))
	if monthly, withdrawal := tab.Value("#input-monthly"), tab.Value("#input-withdrawal"); monthly != "4,500" || withdrawal != "4.6" {
		t.Errorf("the boxes say %s and %s", monthly, withdrawal)
	}
	if got.Spending.Total != 4500 || math.Abs(got.Failure-0.19) > 0.03 {
		t.Errorf("the plan spends %v and fails in %v, want 4500 and 0.19", got.Spending.Total, got.Failure)
	}
	wantHeadline(t, site, tab)
}

func TestEachSlideKeepsItsOwnWayOfSpending(t *testing.T) {
	slides := url.Values{"talk": {"1"}, "slide": {"paths=50&savings=600000&monthly=3000", "savings=900000", "monthly=&rate=5", "rate=&withdrawal=3"}}
	tab := browser.Open(t, webtest.Start(t).URL, "/present#"+slides.Encode())
	tab.UntilInput("monthly", "3000")
	for _, want := range []string{"$3,000", "$3,750", "$2,250"} {
		tab.Click("[data-do=next]")
		tab.Until(`document.getElementById('results').textContent.includes('$900,000 saved, spending ` + want + `')`)
	}
}
