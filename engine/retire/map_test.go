package retire

import (
	"fmt"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/outlast/outlast/engine/household"
	"github.com/outlast/outlast/engine/internal/cashflow"
	"github.com/outlast/outlast/engine/internal/check"
	"github.com/outlast/outlast/engine/internal/summary"
	"github.com/outlast/outlast/engine/internal/year"
)

func withRule(p Plan, rule Rule, floor float64, hold bool) Plan {
	p.Spending.Rule, p.Spending.Floor, p.Spending.Hold = rule, floor, hold
	if floor == 0 {
		p.Spending.FloorShare = household.UsualFloorShare
	}
	return p
}

// taxedCouple has most of its savings in traditional accounts, and Social Security.
func taxedCouple() Plan {
	p := couple()
	p.Year, p.Portfolio.Bonds, p.Incomes = 2026, 0.4, p.Incomes[:1]
	p.People[0].SocialSecurity, p.People[1].SocialSecurity = SocialSecurity{Monthly: 2600, ClaimAge: 70}, SocialSecurity{Monthly: 1100}
	p.Taxes = household.Taxes{Law: law(), Traditional: [2]float64{500_000, 200_000}, Roth: 100_000, Gains: 0.4, Dividends: 0.015, State: 0.04}
	return p
}

// everyCell follows every scenario through one choice.
func everyCell(b *Book, c Choice) (failure, standardError float64) {
	var moments summary.Moments
	var walk year.Walk
	policy := b.model.policy(c)
	for _, kept := range b.batches {
		for i := range kept.years.Len() {
			moments.Add(walk.Failures(policy, kept.years.At(i), year.AllLives).Weight())
		}
	}
	return b.estimate(&moments, cashflow.CoarseTotal)
}

func TestASearchedMapIsWithinAStandardErrorOfEveryCell(t *testing.T) {
	deferred := taxedCouple()
	deferred.Annuity.Deferral, deferred.Annuity.Price, deferred.Taxes.ConvertUntil, deferred.Taxes.ConvertBracket = 15, 70, 73, 0.22
	for name, plan := range map[string]Plan{
		"guardrails":                       withRule(caseStudy(), Guardrails, 0, false),
		"guardrails, a couple":             withRule(couple(), Guardrails, 0, true),
		"guardrails over a set floor":      withRule(caseStudy(), Guardrails, 3000, false),
		"guardrails held at a set floor":   withRule(caseStudy(), Guardrails, 3000, true),
		"variable percentage":              withRule(couple(), VariablePercentage, 0, false),
		"variable percentage, a set floor": withRule(caseStudy(), VariablePercentage, 3000, false),
		"taxes":                            taxedCouple(),
		"taxes, and a deferred annuity":    deferred,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			paths := 1000
			if testing.Short() {
				paths = 40
			}
			book := check.Must(NewBook(t.Context(), firstPaths(paths).sample(), plan))
			rates, shares := span(2, 10, 0.1), span(0, 100, 5)
			surface, worst := check.Must(book.Surface(t.Context(), rates, shares, Failure)), 0.0
			for j := range shares {
				for i := j % 7; i < len(rates); i += 7 {
					want, standardError := everyCell(book, Choice{rates[i], shares[j]})
					// Where hardly any future fails, the error is that of one that might have.
					standardError = max(standardError, 1/float64(paths))
					check.Near(t, fmt.Sprint("failure at ", rates[i], " and ", shares[j]), surface[j][i], want, standardError)
					worst = max(worst, math.Abs(surface[j][i]-want)/standardError)
				}
			}
			t.Logf("the worst cell is %.2f standard errors off", worst)
		})
	}
}

func TestScreeningByTheTableChangesNoHeadline(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		book := check.Must(NewBook(t.Context(), firstPaths(12).sample(), anyTaxes(t, anyPlan(t))))
		for range 20 {
			c := Choice{percent(t, "rate", 200) / 10, percent(t, "share", 100)}
			want, _ := everyCell(book, c)
			if got := check.Must(book.failure(t.Context(), c)); got != want && !book.model.Linear() {
				t.Fatalf("failure at %v is %v, but %v if every life is followed", c, got, want)
			}
		}
	})
}

func TestATaxedPlansAmountsRestOnTheChartedFutures(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes more futures than are charted")
	}
	c, plan := Choice{0.075, 0.25}, taxedCouple()
	book := check.Must(NewBook(t.Context(), paperSample(3000), plan))
	all, fewer := check.Must(book.Outcome(t.Context(), Question{Choice: c})), outcomeOf(paperSample(2560), plan, c)
	failure, _ := everyCell(book, c)
	check.Near(t, "failure", all.Failure, failure, 0)
	check.Near(t, "the bequest", all.Bequest.P50, fewer.Bequest.P50, 0)
	check.Near(t, "the map's bequest", check.Must(book.Surface(t.Context(), []float64{c.Rate}, []float64{c.Share}, Bequest))[0][0], all.Bequest.P50, 0)
}

func TestInterpolatedAmountsAreNearThoseOfEveryCell(t *testing.T) {
	for _, plan := range []Plan{couple(), withRule(couple(), Guardrails, 0, false)} {
		book, rates := check.Must(NewBook(t.Context(), firstPaths(300).sample(), plan)), span(2, 10, 0.1)
		for measure, tolerance := range map[Measure]float64{ShortfallYears: 0.02, ShortfallDepth: 0.02, Bequest: 0.001} {
			row := check.Must(book.Surface(t.Context(), rates, []float64{0.3}, measure))[0]
			for i := 21; i < len(rates); i += 10 {
				want := check.Must(book.Surface(t.Context(), rates[i:i+1], []float64{0.3}, measure))[0][0]
				check.Near(t, fmt.Sprint("measure ", measure, " at ", rates[i]), row[i], want, tolerance*want)
			}
		}
	}
}
