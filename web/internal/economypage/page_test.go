package economypage_test

import (
	"math"
	"strings"
	"testing"

	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/outlook"
	"github.com/outlast/outlast/web/internal/webtest"
)

type result struct {
	outlook.Summary
	Future    []economy.Curve `json:"future"`
	RealCurve [5]float64      `json:"real_curve"`
}

func TestViewCoversEveryYearAndMonthFromTheTypedCurve(t *testing.T) {
	got := webtest.View[result](webtest.Start(t), "economy", "paths=200&years=3&curve=0 1 2 3 4 5 6 7 20")
	today := economy.Curve{0, 0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.2}
	if got.Future[0] != today || got.Curves.P5[0] != today || got.Curves.P95[0] != today {
		t.Errorf("month 0 is %v, in a range from %v to %v", got.Future[0], got.Curves.P5[0], got.Curves.P95[0])
	}
	if got.Paths != 200 || len(got.Stocks.P50) != 4 || len(got.Inflation.P50) != 3 || len(got.Curves.P50) != 37 || len(got.Future) != 37 {
		t.Errorf("%d paths, %d years, %d months", got.Paths, len(got.Stocks.P50), len(got.Curves.P50))
	}
}

func TestAnotherFutureLeavesTheRangeAlone(t *testing.T) {
	site := webtest.Start(t)
	first, second := webtest.View[result](site, "economy", "paths=50&years=1"), webtest.View[result](site, "economy", "paths=50&years=1&future=2")
	if first.Future[12] == second.Future[12] || first.Curves.P50[12] != second.Curves.P50[12] {
		t.Error("future=2 must change the one future and nothing else")
	}
	if next := site.Page("/economy?paths=50&years=1&future=50").Find("#another").AttrOr("data-set", ""); next != "future=1" {
		t.Errorf("after the last future comes %q", next)
	}
}

func TestPageAgreesWithTheView(t *testing.T) {
	const query = "preset=paper&paths=300&years=20"
	site := webtest.Start(t)
	got, page := webtest.View[result](site, "economy", query), site.Page("/economy?"+query)
	for _, index := range []outlook.Fan{got.CPI, got.RealStocks} {
		want := units.Decimal(100*(math.Pow(index.P50[20], 1./20)-1), 1) + "%"
		if headline := page.Find("#headline").Text(); !strings.Contains(headline, want) {
			t.Errorf("%q lacks %s", headline, want)
		}
	}
	if want, row := units.Percent.Format(got.Future[240][8]), page.Find("#numbers-curve tbody tr").Last(); row.Find("td").Last().Text() != want {
		t.Errorf("the curve's table ends %q, want %s", row.Text(), want)
	}
}

func TestThePlanSurvivesAVisit(t *testing.T) {
	back := webtest.Start(t).Page("/economy?paths=20&years=1&age=71").Find("nav.pages a").First().AttrOr("href", "")
	if !strings.Contains(back, "age=71") || strings.Contains(back, "years=") && !strings.Contains(back, "_years=") {
		t.Errorf("the link to the plan is %s", back)
	}
}

func TestRefusalsNameTheirField(t *testing.T) {
	site := webtest.Start(t)
	for query, field := range map[string]string{
		"years=0": "years", "years=2.5": "years", "paths=10&future=11": "future",
		"curve=1 2 3": "curve", "curve=1 2 3 4 5 6 7 8 21": "curve", "calibration=nope": "calibration",
		"real_curve=1 2": "real_curve", "real_curve=1 2 3 4 50": "real_curve", "outlook=rosy": "outlook",
	} {
		if got := site.Refusal("economy", query); got.Field != field {
			t.Errorf("%s: got %+v", query, got)
		}
	}
}

func TestTheRealCurveIsDrawnAsTheViewGivesIt(t *testing.T) {
	site := webtest.Start(t)
	const query = "paths=20&years=1&real_curve=-0.5 0 1.25 2 3"
	if got := webtest.View[result](site, "economy", query).RealCurve; got != [5]float64{-0.005, 0, 0.0125, 0.02, 0.03} {
		t.Errorf("the view has %v", got)
	}
	page := site.Page("/economy?" + query)
	if title, table := page.Find("#title-real-curve").Text(), page.Find("#numbers-real-curve").Text(); !strings.Contains(title, "1.25%") || !strings.Contains(table, "0.5%") {
		t.Errorf("the chart is titled %q, and has the numbers %q", title, table)
	}
}

func TestTheBacktestIsShownWithItsSeparatePeriods(t *testing.T) {
	site := webtest.Start(t)
	for query, want := range map[string]string{"": "only 2 separate", "calibration=paper": "not of the fit that you chose", "economy=history": ""} {
		page := site.Page("/economy?paths=20&years=1&" + query)
		if got := page.Find("#figure-backtest, #section-backtest").Text(); !strings.Contains(got, want) || (got == "") != (want == "") {
			t.Errorf("%q: %q is not in %.400q", query, want, got)
		}
	}
}

func TestPageShowsTheFitAndHistory(t *testing.T) {
	site := webtest.Start(t)
	for query, wants := range map[string]map[string]string{
		"":                  {"#section-parameters": "Trend's persistence ρ0.9834", "#section-checks": "1959-02 to 2026-05", "#section-sources": "filled: 2025-10"},
		"calibration=paper": {"#section-parameters": "stocks.inflation3.132", "#figure-rates-history": "10-year, 1962–2026"},
		"years=35":          {"#title-growth-history": "1.8% to 5.2% in history"},
		"years=7":           {"#title-growth-history": "Over 5 years"},
	} {
		page := site.Page("/economy?paths=50&" + query)
		for place, want := range wants {
			if got := page.Find(place).Text(); !strings.Contains(got, want) {
				t.Errorf("%q: %s lacks %q in %.300q", query, place, want, got)
			}
		}
	}
}
