package comparepage_test

import (
	"math"
	"net/url"
	"strings"
	"testing"

	"github.com/outlast/outlast/web/internal/webtest"
)

type plan struct {
	Name, Query         string
	Failure, Difference float64
	FailureSE           float64  `json:"failure_se"`
	DifferenceSE        *float64 `json:"difference_se"`
}

func compare(site webtest.Site, query string) []plan {
	return webtest.View[struct{ Plans []plan }](site, "compare", query).Plans
}

func TestEachPlanGetsItsOwnOutcomeOnTheFirstPlansFutures(t *testing.T) {
	site := webtest.Start(t)
	const first = "paths=500&seed=7&rate=5.5"
	saved := url.QueryEscape("Saved;;;;;age=70&monthly=4000&seed=8")
	plans := compare(site, first+"&plan=Less;5&plan=Stocks;;0;stocks;80&plan="+saved)
	for i, query := range []string{first, "paths=500&seed=7&rate=5", first + "&annuity=0&stocks=80", "paths=500&seed=7&age=70&monthly=4000"} {
		alone := webtest.View[plan](site, "outcome", query)
		if got := plans[i]; got.Failure != alone.Failure || math.Abs(got.Difference-(got.Failure-plans[0].Failure)) > 1e-9 {
			t.Errorf("%s fails in %v, by %v more; alone it fails in %v", got.Name, got.Failure, got.Difference, alone.Failure)
		}
		if i == 1 && *plans[i].DifferenceSE >= alone.FailureSE {
			t.Errorf("the same futures leave an error of %v, against %v for one plan", *plans[i].DifferenceSE, alone.FailureSE)
		}
	}
}

func TestTheVerdictWeighsNoise(t *testing.T) {
	site := webtest.Start(t)
	for query, want := range map[string]string{
		"plan=Same":                              "These plans are the same",
		"plan=More;7":                            "more than the luck",
		"plan=Tweak;;;stocks;60.1":               "equally safe",
		"plan=More;7&economy=history":            "too few starting years",
		"plan=Past;;;;;economy%3Dhistory&age=70": "too few starting years",
	} {
		if got := site.Page("/compare?paths=300&" + query).Find("#verdict").Text(); !strings.Contains(got, want) {
			t.Errorf("%s: %q, want %q", query, got, want)
		}
	}
}

func TestARefusalNamesThePlansRow(t *testing.T) {
	site := webtest.Start(t)
	for query, row := range map[string]int{
		"plan=": 0, "plan=a&plan=b&plan=c&plan=d": 0, "plan=a&plan=b;;;age;7": 2, "plan=a;;;;;table%3Dpri2012%26sex%3Dfemale": 1,
	} {
		if refusal := site.Refusal("compare", "paths=100&"+query); refusal.Field != "plan" || refusal.Row != row {
			t.Errorf("%s: %+v", query, refusal)
		}
	}
}

func TestMoreSavingsAreComparedAtTheSameSpending(t *testing.T) {
	site := webtest.Start(t)
	const first = "calibration=us-2026-08-21-408e56&paths=2000&age=65&savings=500k&annuity=0&social_security=2200&income=Pension;1800&plan=Lump;;;savings;800000&plan=Later;;;claim_age;70&"
	for _, spending := range []string{"monthly=4500", "rate=10.8", "withdrawal=1.2"} {
		plans := compare(site, first+spending)
		for _, p := range plans {
			if got := webtest.View[struct{ Spending struct{ Total float64 } }](site, "outcome", p.Query).Spending.Total; math.Abs(got-4500) > 0.005 {
				t.Errorf("with %s, %s spends %v", spending, p.Name, got)
			}
		}
		if plans[0].Failure < 0.01 || plans[1].Failure > 0.002 {
			t.Errorf("with %s, $300,000 more takes failure from %v to %v", spending, plans[0].Failure, plans[1].Failure)
		}
	}
	for _, p := range compare(site, "paths=20&monthly=4500&plan=Own;3;;savings;800000&plan=Saved;;;;;rate%3D3")[1:] {
		if !strings.Contains(p.Query, "&rate=3&") || strings.Contains(p.Query, "monthly=") {
			t.Errorf("%s sets its own rate, and is %s", p.Name, p.Query)
		}
	}
}
