package planpage_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/outlast/outlast/web/internal/webtest"
)

// fiveHouseholds are made up, and unlike each other.
func fiveHouseholds() map[string]string {
	return map[string]string{
		"Modest": "age=72&partner_age=69&savings=280000&social_security_paid=2400&partner_social_security_paid=1300&monthly=4600",
		"Widow":  "preset=widow", "Nearly there": "preset=working", "Early": "preset=fortyfive",
		"Paper": "preset=paper",
	}
}

func randomHousehold(r *rand.Rand) string {
	age := 55 + r.IntN(30)
	query := fmt.Sprintf("age=%d&savings=%.0f&stocks=%d&withdrawal=%.1f&annuity=%d",
		age, 2e4*math.Pow(200, r.Float64()), 20+r.IntN(70), 2+5*r.Float64(), 5*r.IntN(11))
	for _, extra := range []string{
		fmt.Sprintf("&social_security=%d&claim_age=%d", 800+r.IntN(3000), 62+r.IntN(9)),
		fmt.Sprintf("&partner_age=%d&partner_social_security=%d", age-r.IntN(6), 500+r.IntN(2000)),
		fmt.Sprintf("&income=Pension;%d", 200+r.IntN(1500)),
		"&rule=" + []string{"guardrails", "vpw", "fixed"}[r.IntN(3)],
	} {
		if r.IntN(2) == 0 {
			query += extra
		}
	}
	return query
}

type fittedSurface struct {
	surface
	Inputs struct{ Rate float64 }
}

// telling is the share of the columns that hold a chance between 1% and 75%.
func (s fittedSurface) telling() float64 {
	count := 0
	for column := range s.Rates {
		if slices.ContainsFunc(s.Failure, func(row []float64) bool { return row[column] > 0.01 && row[column] < 0.75 }) {
			count++
		}
	}
	return float64(count) / float64(len(s.Rates))
}

func (s fittedSurface) holdsThePlan() bool {
	return slices.IsSorted(s.Rates) && s.Inputs.Rate >= s.Rates[0] && s.Inputs.Rate <= s.Rates[len(s.Rates)-1]
}

func TestTheMapFitsTheFiveHouseholds(t *testing.T) {
	site := webtest.Start(t)
	for name, query := range fiveHouseholds() {
		s := webtest.View[fittedSurface](site, "surface", query+"&span=fit&paths=256")
		safe, unsafe := min(s.Failure[0][0], s.Failure[len(s.Annuity)/2][0]), s.Failure[0][len(s.Rates)-1]
		if s.telling() < 0.5 || !s.holdsThePlan() || safe > 0.02 || unsafe < 0.5 {
			t.Errorf("%s: %.0f%% of %d columns tell, from a risk of %g to %g", name, 100*s.telling(), len(s.Rates), safe, unsafe)
		}
		if last := s.Rates[len(s.Rates)-1]; last > 4*s.Inputs.Rate {
			t.Errorf("%s: the map runs to %g, which squeezes a plan of %g against its edge", name, last, s.Inputs.Rate)
		}
	}
}

func TestTheMapFitsRandomHouseholds(t *testing.T) {
	site, r := webtest.Start(t), rand.New(rand.NewPCG(1, 2))
	for range 30 {
		query := randomHousehold(r) + "&span=fit&paths=100"
		if s := webtest.View[fittedSurface](site, "surface", query); !s.holdsThePlan() || s.telling() < 0.5 {
			t.Errorf("%s: %.0f%% of the columns from %g to %g tell", query, 100*s.telling(), s.Rates[0], s.Rates[len(s.Rates)-1])
		}
	}
}

func TestAFlexiblePlanThatCannotFailIsMappedWhereFixedSpendingWould(t *testing.T) {
	site := webtest.Start(t)
	const plan = "preset=modest&span=fit&paths=256&floor=2500&cuts=hold"
	fixed := webtest.View[fittedSurface](site, "surface", plan)
	for _, rule := range []string{"guardrails", "vpw"} {
		if s := webtest.View[fittedSurface](site, "surface", plan+"&rule="+rule); !slices.Equal(s.Rates, fixed.Rates) {
			t.Errorf("%s is mapped at %v, and fixed spending at %v", rule, s.Rates, fixed.Rates)
		}
	}
}

func TestTheFittedMapHoldsStillAndAgreesWithTheHeadline(t *testing.T) {
	site := webtest.Start(t)
	const plan = "age=72&partner_age=69&savings=283000&social_security=2417&span=fit&paths=600"
	first := webtest.View[fittedSurface](site, "surface", plan+"&withdrawal=4")
	for _, move := range []string{"&withdrawal=3.1&annuity=60", "&withdrawal=5.7&annuity=0"} {
		s, o := webtest.View[fittedSurface](site, "surface", plan+move), webtest.View[struct {
			Failure float64
			Inputs  struct{ Annuity float64 }
		}](site, "outcome", plan+move)
		column := slices.Index(s.Rates, s.Inputs.Rate)
		if !slices.Equal(s.Rates, first.Rates) || column < 0 || s.Failure[slices.Index(s.Annuity, o.Inputs.Annuity)][column] != o.Failure {
			t.Errorf("%s: the plan is in column %d of %v", move, column, s.Rates)
		}
	}
}

func TestExtremePlansStayOnTheMapAndAreToldSo(t *testing.T) {
	site := webtest.Start(t)
	for query, want := range map[string]string{
		"age=70&savings=5000&social_security=2000&monthly=1500&medical=0": "it cannot fail",
		"savings=3000&social_security=2000&monthly=2200":                  "cannot last",
		"monthly=0":     "can hardly fail",
		"monthly=80000": "cannot last",
		"savings=100000&expense=A debt;900000;65&monthly=1000": "cannot last",
		"rule=guardrails&floor=5000&monthly=3000":              "cannot last",
		"age=100&savings=1e12":                                 "No Social Security is counted",
	} {
		query += "&span=fit&paths=30"
		if s := webtest.View[fittedSurface](site, "surface", query); !s.holdsThePlan() || len(s.Rates) < 30 || len(s.Rates) > 130 {
			t.Errorf("%s: the map is %v", query, s.Rates)
		}
		if line := site.Page("/?" + query).Find("#verdict").Text(); !strings.Contains(line, want) {
			t.Errorf("%s: the page says %q, want %q", query, line, want)
		}
	}
}

func TestOnlyABareAddressOpensOnTheTypicalHousehold(t *testing.T) {
	site := webtest.Start(t)
	bare := site.Page("/").Find("#state").AttrOr("data-query", "")
	if !strings.Contains(bare, "&social_security_paid=") || !strings.Contains(bare, "span=fit") {
		t.Errorf("the first page opens on %s", bare)
	}
	if link := site.Page("/?paths=10").Find("#state").AttrOr("data-query", ""); strings.Contains(link, "&social_security") || !strings.Contains(link, "span=usual") {
		t.Errorf("a short address opens on %s", link)
	}
	if csv := site.Get("/csv/plan/surface?paths=10&social_security=2000").Body; !strings.Contains(csv, "\n0.02,") {
		t.Errorf("a map that is not fitted has the table %.300s", csv)
	}
}
