package retire

import (
	"math"
	"testing"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/household"
	"github.com/outlast/outlast/engine/internal/check"
	"github.com/outlast/outlast/engine/life"
	"github.com/outlast/outlast/engine/socialsecurity"
	"github.com/outlast/outlast/engine/tax"
)

// These tests compare with plans optimised by Owl (github.com/mdlacasse/Owl, at 9dedc12), which
// knows the future and maximises level real spending by linear programming.

// owlEconomy has Owl's conventions: every flow falls at the start of its year. So the year's 5% comes
// in its last month, and its prices hold from its first month to its last.
type owlEconomy struct{}

func (owlEconomy) Traits() economy.Traits { return economy.Traits{Series: economy.Standard} }

func (owlEconomy) Generate(p *economy.Path, _ uint64, _ int) {
	for t := range p.CPI {
		p.CPI[t], p.Cash[t], p.Stocks[t] = math.Pow(1.025, float64(max(t-1, 0)/12)), math.Pow(1.05, float64(t/12)), 1
	}
}

// owlPerson lives to the end of the year of turning an age. A birthday in February gives the
// claiming year Owl's eleven payments.
func owlPerson(born, lastAge int, benefit float64, claim int) Person {
	return Person{
		Age: 2025 - born, Born: socialsecurity.Birth{Year: born, Month: 2}, Survival: life.Certain(12 * (born + lastAge + 1 - 2026)),
		SocialSecurity: SocialSecurity{Monthly: benefit, ClaimAge: claim},
	}
}

func owlPlan(taxable, roth float64, traditional [2]float64, people ...Person) Plan {
	withoutMedicare := *law()
	withoutMedicare.IRMAA = []tax.Tier{{Above: tax.Amount{Single: 1e9, Joint: 1e9}, PartB: 1, PartD: 1}}
	return Plan{
		Savings: taxable + roth + traditional[0] + traditional[1], People: people, Year: 2026, Month: 1,
		Portfolio: Portfolio{Mix: Mix{Cash: 1}}, Annuity: Annuity{Price: 200},
		Taxes: household.Taxes{Law: &withoutMedicare, Traditional: traditional, Roth: roth},
	}
}

// mostSpending is the highest yearly spending that lasts, and the lifetime's tax at that.
func mostSpending(plan Plan) (yearly, tax float64) {
	book := check.Must(Stream(economy.Sample{Generator: owlEconomy{}, Paths: 1}, plan))
	var lasting Trace
	for step := 131_072.0; step >= 16; step /= 2 {
		if trace := check.Must(book.Trace(Question{Choice: Choice{Rate: plan.Rate((yearly + step) / 12)}}, 0)); trace.RuinAge == 0 {
			yearly, lasting = yearly+step, trace
		}
	}
	for _, y := range lasting.Years {
		tax += y.Sources.Tax
	}
	return yearly, tax
}

// bestRule tries each order of withdrawals, with conversions that stop after any of the given years.
func bestRule(plan Plan, brackets []float64, years ...int) (best household.Taxes, most, tax float64) {
	for _, order := range []household.Taxes{
		{Draw: household.TaxableFirst}, {Draw: household.InProportion},
		{Draw: household.UpToBracket, DrawBracket: 0.12}, {Draw: household.UpToBracket, DrawBracket: 0.22},
	} {
		for _, bracket := range brackets {
			for _, n := range years {
				t := &plan.Taxes
				t.Draw, t.DrawBracket, t.ConvertBracket, t.ConvertUntil = order.Draw, order.DrawBracket, bracket, plan.People[0].Age+n
				if yearly, paid := mostSpending(plan); yearly > most {
					best, most, tax = *t, yearly, paid
				}
			}
		}
	}
	return best, most, tax
}

func TestTheBestRuleNearlyMatchesOwlsOptimum(t *testing.T) {
	for _, c := range []struct {
		name string
		plan Plan
		// owl is the spending without conversions, and with them.
		owl [2]float64
	}{
		{"A", owlPlan(1e5, 5e4, [2]float64{1e6}, owlPerson(1961, 92, 2800, 70)), [2]float64{80_773, 81_009}},
		{"B", owlPlan(4e5, 1e5, [2]float64{1.2e6, 4e5}, owlPerson(1962, 90, 3200, 70), owlPerson(1964, 88, 1800, 67)), [2]float64{144_793, 145_426}},
		{"C", owlPlan(1e6, 2e5, [2]float64{3e6, 5e5}, owlPerson(1961, 80, 3800, 70), owlPerson(1961, 95, 1200, 67)), [2]float64{234_065, 236_314}},
	} {
		for i, years := range [][]int{{0}, {5, 16}} {
			rule, spending, tax := bestRule(c.plan, []float64{0.12, 0.22, 0.24}[:1+2*i], years...)
			gap := spending/c.owl[i] - 1
			t.Logf("%s spends %.0f, %+.2f%% on Owl, and pays %.0f: order %d to %g, converting to %g until %d",
				c.name, spending, 100*gap, tax, rule.Draw, rule.DrawBracket, rule.ConvertBracket, rule.ConvertUntil)
			if gap < -0.02 || gap > 0.005 {
				t.Errorf("%s spends %.0f, and under Owl %.0f", c.name, spending, c.owl[i])
			}
		}
	}
}
