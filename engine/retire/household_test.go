package retire

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/outlast/outlast/engine/annuity"
	"github.com/outlast/outlast/engine/economy/stress"
	"github.com/outlast/outlast/engine/household"
	"github.com/outlast/outlast/engine/internal/check"
	"github.com/outlast/outlast/engine/life"
)

// Each plan is set against a simulation that draws its own deaths and care.
func TestFeaturesAgreeWithDrawnLives(t *testing.T) {
	flexible := func(rule Rule) func(p *Plan) {
		return func(p *Plan) { p.Spending.Rule, p.Spending.Floor, p.Care = rule, 4000, Care{} }
	}
	for _, c := range []struct {
		name   string
		change func(p *Plan)
		choice Choice
	}{
		{"a couple with pensions and care", func(*Plan) {}, Choice{0.065, 0.3}},
		{"Social Security", func(p *Plan) {
			p.Incomes = nil
			p.People[0].SocialSecurity, p.People[1].SocialSecurity = SocialSecurity{Monthly: 3000, ClaimAge: 70}, SocialSecurity{Monthly: 1200, ClaimAge: 62}
		}, Choice{0.085, 0}},
		{"a glide path, expenses and decline", func(p *Plan) {
			p.Portfolio = Portfolio{Mix: Mix{Bonds: 0.3}, Final: Mix{Bonds: 0.6, Cash: 0.1}, GlideYears: 20, Fee: 0.01}
			p.Expenses = []Expense{{Amount: 40_000, From: 64, Every: 8}, {Amount: 60_000, From: 80, Medical: true}}
			p.Spending.Decline, p.Spending.DeclineFrom = 0.01, 70
		}, Choice{0.055, 0.2}},
		{"a deferred, linked annuity", func(p *Plan) {
			p.Annuity = Annuity{Contract: annuity.Contract{Linked: true, Deferral: 15}, Price: 90}
		}, Choice{0.065, 0.37}},
		{"work, a mortgage and a house to sell", func(p *Plan) {
			p.People[0].Work, p.People[1].Work = household.Work{Retire: 65, Salary: 90_000, Contribution: 0.1}, household.Work{Retire: 66, Salary: 40_000}
			p.Expenses, p.Windfalls = []Expense{{Amount: 24_000, From: 60, To: 75, Every: 1, Level: true}}, []household.Windfall{{Amount: 300_000, Age: 82}}
			p.Annuity.Pricer = byTenYears{}
		}, Choice{0.09, 0.3}},
		{"guardrails", flexible(Guardrails), Choice{0.07, 0.3}},
		{"guardrails held at the floor", func(p *Plan) { flexible(Guardrails)(p); p.Spending.Hold = true }, Choice{0.12, 0}},
		{"variable percentage", flexible(VariablePercentage), Choice{0.07, 0.3}},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			plan, paths := couple(), somePaths()
			c.change(&plan)
			livesPerPath := 8
			if testing.Short() || plan.Spending.Rule != Fixed {
				livesPerPath = 1
			}
			var bequests, yearsShort, ruinAges []float64
			source := rand.New(rand.NewPCG(1, 2))
			for _, path := range slices.Repeat(paths.paths, livesPerPath) {
				l := live(plan, drawFate(plan, source), path, c.choice)
				if bequests = append(bequests, l.bequest); l.failed {
					yearsShort, ruinAges = append(yearsShort, float64(l.monthsShort)/12), append(ruinAges, l.ruinAge)
				}
			}

			o, lives := outcomeOf(paths.sample(), plan, c.choice), float64(len(bequests))
			// Both sides meet the same paths, so only the deaths add noise.
			chanceError := func(p, n float64) float64 { return 4 * math.Sqrt(p*(1-p)/n) }
			below := func(values []float64, x float64) float64 {
				slices.Sort(values)
				return stat.CDF(x, stat.Empirical, values, nil)
			}
			failures := float64(len(ruinAges))
			check.Near(t, "failure", o.Failure, failures/lives, chanceError(o.Failure, lives))
			check.Near(t, "the share below the median bequest", below(bequests, o.Bequest.P50), 0.5, chanceError(0.5, lives))
			check.Near(t, "the share ruined by the median age", below(ruinAges, o.Ruin.Age.P50), 0.5, chanceError(0.5, failures))
			mean, deviation := stat.MeanStdDev(yearsShort, nil)
			check.Near(t, "the years short", o.Ruin.Years, mean, 4*deviation/math.Sqrt(failures))
			if o.Failure < 0.05 {
				t.Errorf("a failure of %v is too rare to test anything", o.Failure)
			}
		})
	}
}

func TestLinkedAnnuityThatCoversSpendingNeverFails(t *testing.T) {
	plan := caseStudy()
	plan.Spending.Medical, plan.Annuity = 0, Annuity{Contract: annuity.Contract{Linked: true}, Price: 300}
	o := outcomeOf(somePaths().sample(), plan, Choice{0.04, 1}) // exactly what it pays
	if o.Failure != 0 || o.Ruin.Seen {
		t.Errorf("failure is %v, and ruin %+v", o.Failure, o.Ruin)
	}
}

func TestBequestsKeepTheirSpreadWhenSavingsAreTiny(t *testing.T) {
	bequest := func(savings float64) Percentiles {
		plan := caseStudy()
		plan.Savings, plan.Incomes = savings, []Income{{Monthly: 3000}}
		return outcomeOf(firstPaths(200).sample(), plan, Choice{}).Bequest
	}
	tiny, small := bequest(1), bequest(500)
	check.Near(t, "the median", tiny.P50, small.P50, 0.01*small.P50)
}

func TestSweepRowsAreEachPlansOwnSurface(t *testing.T) {
	plans, rates := []Plan{caseStudy(), couple(), caseStudy()}, span(2, 10, 0.5)
	plans[2].Portfolio.Bonds, plans[2].Spending.Rule = 0.5, Guardrails
	for measure := Failure; measure <= HeirsCost; measure++ {
		rows := check.Must(Sweep(t.Context(), paperSample(150), plans, rates, 0.3, measure))
		for i, plan := range plans {
			if own := check.Must(check.Must(Stream(paperSample(150), plan)).Surface(t.Context(), rates, []float64{0.3}, measure)); !slices.Equal(rows[i], own[0]) {
				t.Errorf("measure %d of plan %d is %v in the sweep and %v alone", measure, i, rows[i], own[0])
			}
		}
	}
}

func TestStressedSurfacesAreEachStressedEconomysOwn(t *testing.T) {
	taxed, flexible := taxedAt(65, 500_000, 100_000), caseStudy()
	taxed.Portfolio.Bonds, taxed.Portfolio.Cash, flexible.Spending.Rule = 0.3, 0.1, Guardrails
	flexible.Spending.Floor = 3000
	rates, shares := span(2, 10, 0.1), span(0, 100, 25)
	stresses := []stress.Stress{stress.Crash(0.4), nil, stress.Inflation([]float64{0.1, 0.1, 0.1}), stress.LowReturns(0.02)}
	for _, plan := range []Plan{workingCouple(), taxed, flexible} {
		plans := slices.Repeat([]Plan{plan}, len(stresses))
		together := check.Must(StressedSurfaces(t.Context(), paperSample(150), plans, stresses, rates, shares))
		for i, worse := range stresses {
			sample := paperSample(150)
			if worse != nil {
				sample.Generator = worse(sample.Generator)
			}
			own := check.Must(check.Must(Stream(sample, plan)).Surface(t.Context(), rates, shares, Failure))
			if !slices.EqualFunc(together[i], own, slices.Equal) {
				t.Errorf("stress %d gives %v with the others and %v alone", i, together[i], own)
			}
		}
	}
	if _, err := StressedSurfaces(t.Context(), paperSample(150), []Plan{flexible}, stresses, rates, shares); err == nil {
		t.Error("four stresses for one plan were accepted")
	}
}

func TestAFlexibleSweepOfOnePlanIsItsSurface(t *testing.T) {
	plan, rates := withRule(caseStudy(), Guardrails, 3000, false), span(2, 10, 0.1)
	swept := check.Must(Sweep(t.Context(), paperSample(300), []Plan{plan}, rates, 0.25, Failure))
	own := check.Must(check.Must(Stream(paperSample(300), plan)).Surface(t.Context(), rates, []float64{0.25}, Failure))
	if !slices.Equal(swept[0], own[0]) {
		t.Errorf("the sweep has %v, and the surface %v", swept, own)
	}
}

func TestDifferenceHasTheErrorThatSeedsShow(t *testing.T) {
	flexible := caseStudy()
	flexible.Spending.Rule, flexible.Spending.Floor = Guardrails, 3000
	a, b := Choice{0.06, 0}, Choice{0.055, 0.2}
	var gaps, standardErrors []float64
	for first := 0; first < 1000; first += 25 {
		sample := stored{paths: somePaths().paths[first : first+25]}.sample()
		sample.Seed = uint64(first)
		gap := check.Must(Difference(t.Context(), check.Must(Stream(sample, caseStudy())), check.Must(Stream(sample, flexible)), a, b))
		check.Near(t, "the gap", gap.Failure, outcomeOf(sample, caseStudy(), a).Failure-outcomeOf(sample, flexible, b).Failure, 1e-15)
		gaps, standardErrors = append(gaps, gap.Failure), append(standardErrors, gap.StandardError)
	}
	// The spread of 40 samples is itself known to about 11%.
	check.Near(t, "the spread over the standard error", stat.StdDev(gaps, nil)/stat.Mean(standardErrors, nil), 1, 0.35)
}

func TestCohortsAreTracedWorstFirst(t *testing.T) {
	record, plan, q := firstPaths(40), caseStudy(), Question{Choice: Choice{Rate: 0.06}}
	record.cohorts, plan.People[0] = true, livingTo(60, 90)
	book := check.Must(NewBook(t.Context(), record.sample(), plan))
	cohorts, v := check.Must(book.Cohorts(q)), check.Must(book.Verdict(t.Context(), q))
	if v.Cohorts != 40 || v.StandardError != 0 || len(cohorts) != 40 {
		t.Fatalf("%d cohorts give %+v", len(cohorts), v)
	}
	ruined, lowest := 0, 1.0
	for i, c := range cohorts {
		l := live(plan, fate{months: [2]int{360}}, record.paths[c.Path], q.Choice)
		check.Near(t, "the age at ruin", c.RuinAge, l.ruinAge, 0.25)
		check.Near(t, "the last savings", c.Wealth[30], l.bequest, 1e-4*(1e6+l.bequest))
		if lowest = min(lowest, c.SafeRate); l.failed {
			check.Near(t, "the place of a ruined cohort", float64(i), float64(ruined), 0)
			ruined++
		}
	}
	check.Near(t, "failure", v.Failure, float64(ruined)/40, 0)
	check.Near(t, "the rate that never failed", v.SafeRate, lowest, 1e-12)
}

func TestBookIsAboutAsBigAsEstimatedAndStopsGrowing(t *testing.T) {
	for _, plan := range []Plan{caseStudy(), couple()} {
		size, estimate := check.Must(NewBook(t.Context(), paperSample(1000), plan)).Bytes(), EstimateBytes(paperSample(1000), plan)
		if size > estimate || estimate > 3*size/2 {
			t.Errorf("a book of %d bytes was estimated at %d", size, estimate)
		}
		if most := EstimateBytes(paperSample(1_000_000), plan); most > 21*estimate {
			t.Errorf("a million paths would take %d bytes", most)
		}
	}
}

func TestCancellingStopsAMillionPaths(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := check.Must(Stream(paperSample(1_000_000), caseStudy())).Outcome(ctx, Question{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestBadPlansAreRefusedByName(t *testing.T) {
	for want, change := range map[string]func(p *Plan){
		"savings is NaN":             func(p *Plan) { p.Savings = math.NaN() },
		"number of people":           func(p *Plan) { p.People = nil },
		"person 2: the survival":     func(p *Plan) { p.People[1].Survival = life.Certain(0) },
		"person 1: the claiming age": func(p *Plan) { p.People[0].SocialSecurity.ClaimAge = 61 },
		"income 2: it ends at 66":    func(p *Plan) { p.Incomes[1].To = 66 },
		"bonds and cash":             func(p *Plan) { p.Portfolio.Mix = Mix{Bonds: 0.7, Cash: 0.4} },
		"annuity's price":            func(p *Plan) { p.Annuity.Price = 0 },
		"joint annuity":              func(p *Plan) { p.People = p.People[:1] },
		"incomes and expenses is 52": func(p *Plan) { p.Expenses = make([]Expense, MaxItems) },
	} {
		plan := couple()
		change(&plan)
		if _, err := Stream(paperSample(1), plan); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}
