package retire

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/outlast/outlast/engine/household"
	"github.com/outlast/outlast/engine/internal/check"
	"github.com/outlast/outlast/engine/life"
)

func flexibleRules() []Rule { return []Rule{Guardrails, VariablePercentage} }

// With no return and no inflation, the spending that just lasts is savings and all the
// income to come, over the years. A rule that looks ahead then never has cause to move.
func TestIncomeThatComesAsPlannedMovesNoRule(t *testing.T) {
	linked := Raise{CPI: 1}
	for name, c := range map[string]struct {
		change func(p *Plan)
		total  float64
	}{
		"a job that ends":      {func(p *Plan) { p.Incomes = []Income{{Monthly: 8000, To: 63, Raise: linked}} }, 36 * 8000},
		"a delayed benefit":    {func(p *Plan) { p.People[0].SocialSecurity = SocialSecurity{Monthly: 3000, ClaimAge: 70} }, 240 * 3720},
		"a house sale":         {func(p *Plan) { p.Windfalls = []household.Windfall{{Amount: 400_000, Age: 80}} }, 400_000},
		"a roof":               {func(p *Plan) { p.Expenses = []Expense{{Amount: 90_000, From: 75}} }, -90_000},
		"five years more work": {func(p *Plan) { p.People[0].Work = household.Work{Retire: 65, Salary: 60_000, Contribution: 0.2} }, 60_000},
	} {
		plan := thirtyYears()
		c.change(&plan)
		retires := plan.Retirement()
		monthly := (plan.Savings + c.total) / float64(360-12*retires)
		o := outcomeOf(in(steady{}), withRule(plan, VariablePercentage, 0, false), Choice{Rate: plan.Rate(monthly)})
		for _, y := range o.Years[retires:] {
			check.Near(t, fmt.Sprint(name, ": spending at ", y.Age), y.Spending.P50, monthly, 1)
		}
		check.Near(t, name+": failure", o.Failure, 0, 0)

		// Guardrails watch savings, which a return of 4% keeps up for the first ten years.
		o = outcomeOf(in(steady{stocks: 0.04}), withRule(plan, Guardrails, 0, false), Choice{Rate: plan.Rate(1.2 * monthly)})
		check.Near(t, name+": spending under guardrails", o.Years[retires+4].Spending.P50, 1.2*monthly, 1)
	}
}

func TestNoRuleSpendsIncomeBeforeItComes(t *testing.T) {
	plan := withRule(thirtyYears(), VariablePercentage, 0, false)
	plan.Windfalls = []household.Windfall{{Amount: 6e6, Age: 80}}
	o := outcomeOf(in(steady{}), plan, Choice{Rate: 0.05}) // savings hold $5,000 a month until 80
	check.Near(t, "spending at 79", o.Years[19].Spending.P50, 5000, 1)
	check.Near(t, "spending at 80", o.Years[20].Spending.P50, 6e6/120, 10)
	check.Near(t, "failure", o.Failure, 0, 0)
}

// The last year spends all that is left, so a loss during it empties the account early.
func TestALossInTheLastYearIsNoFailureAboveTheFloor(t *testing.T) {
	plan := withRule(thirtyYears(), VariablePercentage, 1000, false)
	check.Near(t, "failure", outcomeOf(in(steady{stocks: -0.01}), plan, Choice{Rate: 1.0 / 30}).Failure, 0, 0)
}

func TestAOneYearJobChangesLittle(t *testing.T) {
	for _, rule := range flexibleRules() {
		plan := withRule(caseStudy(), rule, 0, false)
		without := outcomeOf(firstPaths(300).sample(), plan, Choice{Rate: 0.04})
		plan.Incomes = []Income{{Monthly: 3500, To: 61}}
		with := outcomeOf(firstPaths(300).sample(), plan, Choice{Rate: 0.04})
		if raised := with.Years[15].Spending.P75 / without.Years[15].Spending.P75; with.Failure > without.Failure || raised < 1 || raised > 1.15 {
			t.Errorf("rule %d: the job takes failure from %v to %v, and raises spending %v times", rule, without.Failure, with.Failure, raised)
		}
	}
}

// ordinaryPlan draws a household whose lives are uncertain, so that its failure is smooth.
func ordinaryPlan(t *rapid.T) Plan {
	p := anyRule(t, anyPlan(t))
	for i, who := range p.People {
		p.People[i].Survival = person("iam2012", who.Age, life.Female).Survival
	}
	if rapid.IntRange(0, 3).Draw(t, "taxed") == 3 {
		p = anyTaxes(t, p)
	}
	return p
}

func failureOf(t *rapid.T, b *Book, c Choice) float64 {
	return check.Must(b.Surface(t.Context(), []float64{c.Rate}, []float64{c.Share}, Failure))[0][0]
}

func TestMoreMeansAtTheSameSpendingNeverRaiseFailureBeyondNoise(t *testing.T) {
	sample := firstPaths(60).sample()
	rapid.Check(t, func(t *rapid.T) {
		plan, c := ordinaryPlan(t), anyChoice(t)
		richer := plan.Clone()
		switch rapid.IntRange(0, 3).Draw(t, "more of") {
		case 0:
			richer.Savings += amount(t, "savings", 500_000)
		case 1:
			richer.Incomes = append(richer.Incomes, anyIncome(t, len(plan.People)))
		case 2:
			richer.People[0].SocialSecurity.Monthly += amount(t, "benefit", 2000)
		default:
			richer.Windfalls = append(richer.Windfalls, household.Windfall{Amount: amount(t, "windfall", 1e6), Age: rapid.IntRange(60, 95).Draw(t, "at")})
		}
		same := Choice{richer.Rate(plan.Monthly(c.Rate)), c.Share}
		gap := check.Must(Difference(t.Context(), check.Must(Stream(sample, richer)), check.Must(Stream(sample, plan)), same, c))
		if gap.Failure > 0.005+3*gap.StandardError {
			t.Fatalf("failure rises by %.3f ± %.3f", gap.Failure, gap.StandardError)
		}
	})
}

// A cliff keeps its height however closely it is looked at. Where savings must bridge a wait
// for income, failure is steep in earnest, so each step is halved until it is small.
func TestFailureHasNoCliffInTheAnnuitysShare(t *testing.T) {
	sample := firstPaths(40).sample()
	rapid.Check(t, func(t *rapid.T) {
		plan, rate := ordinaryPlan(t), percent(t, "rate", 12)
		plan.Taxes = household.Taxes{}
		book := check.Must(NewBook(t.Context(), sample, plan))
		shares := span(0, 100, 10)
		failures := slices.Concat(check.Must(book.Surface(t.Context(), []float64{rate}, shares, Failure))...)
		for j := range shares[1:] {
			low, high, atLow, atHigh := shares[j], shares[j+1], failures[j], failures[j+1]
			for math.Abs(atHigh-atLow) > 0.25 {
				if high-low < 1e-5 {
					t.Fatalf("failure jumps from %v to %v at a share of %v", atLow, atHigh, low)
				}
				mid := (low + high) / 2
				if atMid := failureOf(t, book, Choice{rate, mid}); math.Abs(atMid-atLow) > math.Abs(atHigh-atMid) {
					high, atHigh = mid, atMid
				} else {
					low, atLow = mid, atMid
				}
			}
		}
	})
}

func TestAnAnnuityThatComesToCoverSpendingIsNoCliff(t *testing.T) {
	for _, rule := range flexibleRules() {
		plan := withRule(caseStudy(), rule, 0, false) // whose annuity covers 4% from a share of 64%
		book := check.Must(NewBook(t.Context(), firstPaths(500).sample(), plan))
		failures := slices.Concat(check.Must(book.Surface(t.Context(), []float64{0.04}, span(50, 80, 5), Failure))...)
		for j, next := range failures[1:] {
			check.Near(t, fmt.Sprint("under rule ", rule, ", the step to ", 55+5*j, "%"), next, failures[j], 0.03)
		}
	}
}

func TestSavingsMayBeZero(t *testing.T) {
	plan := thirtyYears()
	plan.Savings, plan.Incomes = 0, []Income{{Monthly: 2200, Raise: Raise{CPI: 1}}}
	for rule := Fixed; rule <= VariablePercentage; rule++ {
		plan = withRule(plan, rule, 2000, false)
		o := outcomeOf(in(steady{}), plan, Choice{Rate: plan.Rate(2000)})
		check.Near(t, "failure", o.Failure, 0, 0)
		if rule == Fixed {
			check.Near(t, "the bequest", o.Bequest.P50, 360*200, 1)
			check.Near(t, "safe spending", plan.Monthly(o.SafeRate), 2200, 0.01)
		}
	}
}
