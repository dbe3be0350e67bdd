package retire

import (
	"math"
	"testing"

	"github.com/outlast/outlast/engine/annuity"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/internal/check"
)

// The cases in this file can be worked by hand: nothing in them is left to chance.

func in(e steady) economy.Sample { return economy.Sample{Generator: e, Paths: 1} }

// thirtyYears is someone of 60 with $1,200,000 who lives to 90. A rate of 1% is $1,000 a month.
func thirtyYears() Plan {
	return Plan{Savings: 1.2e6, People: []Person{livingTo(60, 90)}, Annuity: Annuity{Price: 200}}
}

// withPartner adds a partner of 50, who outlives them by ten years.
func withPartner(p *Plan) { p.People = append(p.People, livingTo(50, 90)) }

// geometric is 1 + ratio + … to n terms.
func geometric(ratio float64, n int) float64 { return (math.Pow(ratio, float64(n)) - 1) / (ratio - 1) }

func TestBequestInASteadyEconomy(t *testing.T) {
	const savings, spent = 1.2e6, 360 * 2000 // at a rate of 2%
	for _, c := range []struct {
		name    string
		economy steady
		share   float64
		change  func(p *Plan)
		want    float64
	}{
		{"nothing earned", steady{}, 0, func(*Plan) {}, savings - spent},
		{"returns that match inflation", steady{inflation: 0.03, stocks: 0.03}, 0, func(*Plan) {}, savings - spent*math.Pow(1.03, 1.0/12)},
		{"medical prices", steady{medical: 0.02}, 0, func(p *Plan) { p.Spending.Medical = 0.25 },
			savings - 0.75*spent - 500*(geometric(math.Pow(1.02, 1.0/12), 361)-1)},
		{"a level annuity", steady{}, 0.5, func(*Plan) {}, savings/2 + 360*3000 - spent},
		{"a rising annuity", steady{}, 0.5, func(p *Plan) { p.Annuity.Rise = 0.02 }, savings/2 + 36_000*geometric(1.02, 30) - spent},
		{"a deferred annuity", steady{}, 0.5, func(p *Plan) { p.Annuity.Deferral = 10 }, savings/2 + 240*3000 - spent},
		{"a guarantee that outlasts the buyer", steady{}, 0.5, func(p *Plan) { p.Annuity.Guarantee = 35 }, savings/2 + 420*3000 - spent},
		{"a joint annuity", steady{}, 0.5, func(p *Plan) {
			withPartner(p)
			p.Annuity.Contract = annuity.Contract{Joint: true, Survivor: 0.5}
		}, savings/2 + 360*3000 + 120*1500 - 480*2000},
		{"an annuity on one life of two", steady{}, 0.5, withPartner, savings/2 + 360*3000 - 480*2000},
		{"a drop after the first death", steady{}, 0, func(p *Plan) { withPartner(p); p.Spending.Drop = 0.3 }, savings - spent - 120*1400},
		{"declining spending", steady{}, 0, func(p *Plan) { p.Spending.Decline, p.Spending.DeclineFrom = 0.01, 70 },
			savings - 24_000*(10+geometric(0.99, 20))},
		{"a job for five years", steady{}, 0, func(p *Plan) { p.Incomes = []Income{{Monthly: 1000, From: 62, To: 67}} }, savings - spent + 60_000},
		{"a rising pension with a survivor's half", steady{}, 0, func(p *Plan) {
			withPartner(p)
			p.Incomes = []Income{{Monthly: 1000, From: 80, Survivor: 0.5, Raise: Raise{Fixed: 0.03}}}
		}, savings - 480*2000 + 12_000*geometric(1.03, 10)*(1+0.5*math.Pow(1.03, 10))},
		{"Social Security, the larger kept", steady{}, 0, func(p *Plan) {
			withPartner(p)
			p.People[0].SocialSecurity, p.People[1].SocialSecurity = SocialSecurity{Monthly: 2000, ClaimAge: 70}, SocialSecurity{Monthly: 1000, ClaimAge: 62}
		}, savings - 480*2000 + 360*2480 + 18*12*700},
		{"a roof once and a car every eight years", steady{}, 0, func(p *Plan) {
			p.Expenses = []Expense{{Amount: 50_000, From: 75}, {Amount: 30_000, From: 62, To: 80, Every: 8}}
		}, savings - spent - 50_000 - 3*30_000},
		{"care for both", steady{}, 0, func(p *Plan) { withPartner(p); p.Care = Care{Chance: 1, Yearly: 30_000, Years: 3} }, savings - 480*2000 - 180_000},
	} {
		plan := thirtyYears()
		c.change(&plan)
		o := outcomeOf(in(c.economy), plan, Choice{0.02, c.share})
		check.Near(t, c.name+": the bequest", o.Bequest.P50, c.want, 3)
		check.Near(t, c.name+": failure", o.Failure, 0, 0)
	}
}

func TestPortfolioIsRebalancedYearlyAndChargedOnce(t *testing.T) {
	plan := thirtyYears()
	plan.Portfolio = Portfolio{Mix: Mix{Bonds: 0.3, Cash: 0.1}, Final: Mix{Bonds: 0.7, Cash: 0.1}, GlideYears: 2, Fee: 0.01}
	o := outcomeOf(in(steady{stocks: 0.1, bonds: 0.05, cash: 0.02}), plan, Choice{})
	check.Near(t, "the bequest", o.Bequest.P50, 1.2e6*1.077*1.067*math.Pow(1.057, 28)*math.Pow(0.99, 30), 10)
}

func TestRuinInASteadyEconomy(t *testing.T) {
	plan := thirtyYears()
	plan.Incomes = []Income{{Monthly: 1000}}
	o := outcomeOf(in(steady{}), plan, Choice{Rate: 0.06}) // savings supply $5,000 a month
	check.Near(t, "failure", o.Failure, 1, 0)
	check.Near(t, "the age at ruin", o.Ruin.Age.P50, 80, 1e-3)
	check.Near(t, "the income that remains", o.Ruin.Income.P50, 1000, 0.01)
	check.Near(t, "the years short", o.Ruin.Years, 10, 1e-3)
	check.Near(t, "the depth", o.Ruin.Depth, 5.0/6, 1e-4)
	check.Near(t, "the safe rate", o.SafeRate, 1.0/30+0.01, 1e-9)
	check.Near(t, "the best share", o.BestShare, 0.65, 0) // 360·6,000·s ≥ 1,800,000 − 1,200,000·(1 − s)
	check.Near(t, "savings at 70", o.Years[10].Wealth.P50, 600_000, 1)
	check.Near(t, "the draw at 79", o.Years[19].Sources.Savings, 5000, 0.1)
	check.Near(t, "what is unpaid at 80", o.Years[20].Sources.Unpaid, 5000, 0.1)
	check.Near(t, "funded at 79 and short at 80", o.Years[19].Funded+o.Years[20].Short, 2, 0)
}

func TestFailureIsTheChanceOfLivingToRuin(t *testing.T) {
	plan := caseStudy()
	o := outcomeOf(economy.Sample{Generator: steady{}, Paths: 500}, plan, Choice{Rate: 0.05}) // 240 months are paid for
	check.Near(t, "failure", o.Failure, plan.People[0].Survival.At(240), 5e-4)
}

func TestSavingsCanRunOutBeforeAPensionStarts(t *testing.T) {
	plan := thirtyYears()
	plan.Incomes = []Income{{Monthly: 20_000, From: 72}}
	o := outcomeOf(in(steady{}), plan, Choice{Rate: 0.1})
	check.Near(t, "failure", o.Failure, 1, 0)
	check.Near(t, "the years short", o.Ruin.Years, 2, 1e-3)
	check.Near(t, "the safe rate", o.SafeRate, 1.0/12, 1e-9)
	check.Near(t, "the bequest", o.Bequest.P50, 18*12*10_000, 3)
}

func TestPensionsInTodaysMoney(t *testing.T) {
	plan := thirtyYears()
	plan.Incomes = []Income{
		{Monthly: 1000}, {Monthly: 1000, Raise: Raise{CPI: 1}},
		{Monthly: 1000, Raise: Raise{CPI: 0.5}}, {Monthly: 1000, Raise: Raise{CPI: 1, Cap: 0.03}},
	}
	book := check.Must(Stream(in(steady{inflation: 0.04, stocks: 0.04}), plan))
	today := check.Must(book.Outcome(t.Context(), Question{})).Years[20].Sources.Incomes
	prices := math.Pow(1.04, 20+6.5/12)
	for i, want := range []float64{1000 / prices, 1000, 1000 * math.Pow(1.02, 20) / prices, 1000 * math.Pow(1.03, 20) / prices} {
		check.Near(t, "an income at 80", today[i], want, 0.5)
	}
	future := check.Must(book.Outcome(t.Context(), Question{FutureMoney: true})).Years[20].Sources.Incomes
	check.Near(t, "the level pension in future money", future[0], 1000, 0.5)
}

func TestGuardrailsInASteadyEconomy(t *testing.T) {
	plan := thirtyYears()
	plan.Spending.Rule = Guardrails
	spending := func(e steady, year int) float64 {
		return outcomeOf(in(e), plan, Choice{Rate: 0.04}).Years[year].Spending.P50
	}

	// With no return the rate is 4/84 after four years, and 4/80, past 4.8%, after five.
	check.Near(t, "before the cut", spending(steady{}, 4), 4000, 0.1)
	check.Near(t, "after the cut", spending(steady{}, 5), 3600, 0.1)
	check.Near(t, "in the last 15 years", spending(steady{}, 25), spending(steady{}, 14), 0.1)
	check.Near(t, "after a boom", spending(steady{stocks: 0.4}, 1), 4400, 0.1)
	check.Near(t, "after a loss", spending(steady{inflation: 0.03, stocks: -0.01}, 1), 4000/1.03, 0.1)
	check.Near(t, "after a gain below inflation", spending(steady{inflation: 0.03, stocks: 0.01}, 1), 4000, 0.1)
}

func TestVariablePercentageInASteadyEconomy(t *testing.T) {
	plan := thirtyYears()
	plan.Spending.Rule, plan.Spending.Floor = VariablePercentage, 3000
	o := outcomeOf(in(steady{}), plan, Choice{Rate: 1.0 / 30}) // which assumes, rightly, no return
	check.Near(t, "spending in the last year", o.Years[29].Spending.P50, 1.2e6/360, 0.5)
	check.Near(t, "the bequest", o.Bequest.P50, 0, 1)
	check.Near(t, "failure", o.Failure, 0, 0)

	// Assuming 3% and earning nothing, spending falls by 1/1.03 a year from $4,953.
	o = outcomeOf(in(steady{}), plan, Choice{Rate: loanPayment(0.03, 30)})
	check.Near(t, "spending at 70", o.Years[10].Spending.P50, 1e5*loanPayment(0.03, 30)/math.Pow(1.03, 10), 0.5)
	check.Near(t, "the age at which it falls below the floor", o.Ruin.Age.P50, 77, 1e-3)
}

func TestHoldingAtTheFloorPutsOffFailureUntilSavingsRunOut(t *testing.T) {
	plan := thirtyYears()
	plan.Spending.Rule, plan.Spending.Floor = Guardrails, 3750
	check.Near(t, "the age at the first cut", outcomeOf(in(steady{}), plan, Choice{Rate: 0.04}).Ruin.Age.P50, 65, 1e-3)
	plan.Spending.Hold = true // and the $960,000 left at 65 pays for 256 months
	check.Near(t, "the age at ruin", outcomeOf(in(steady{}), plan, Choice{Rate: 0.04}).Ruin.Age.P50, 65+256.0/12, 1e-3)
}

func TestFloorThatCannotBeMetFails(t *testing.T) {
	for _, rule := range []Rule{Guardrails, VariablePercentage} {
		plan := thirtyYears()
		plan.Spending.Rule, plan.Spending.Floor = rule, 3400 // savings hold $3,333 a month
		for _, failure := range check.Must(check.Must(Stream(in(steady{}), plan)).Surface(t.Context(), span(1, 20, 0.1), []float64{0}, Failure))[0] {
			check.Near(t, "failure", failure, 1, 0)
		}
	}
}
