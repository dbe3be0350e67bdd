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
