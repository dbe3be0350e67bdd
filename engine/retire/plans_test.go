package retire

import (
	"pgregory.net/rapid"

	"github.com/outlast/outlast/engine/life"
)

// percent draws a whole percentage as a fraction.
func percent(t *rapid.T, name string, most int) float64 {
	return float64(rapid.IntRange(0, most).Draw(t, name)) / 100
}

func amount(t *rapid.T, name string, most int) float64 {
	return float64(rapid.IntRange(0, 20).Draw(t, name) * most / 20)
}

func anyPerson(t *rapid.T) Person {
	age := rapid.IntRange(50, 100).Draw(t, "age")
	p := person(rapid.SampledFrom([]string{"iam2012", "ssa"}).Draw(t, "table"), age, life.Sex(rapid.IntRange(0, 1).Draw(t, "sex")))
	if rapid.IntRange(0, 4).Draw(t, "certain") == 4 {
		p = livingTo(age, rapid.IntRange(age+1, 110).Draw(t, "until"))
	}
	if rapid.Bool().Draw(t, "insured") {
		p.SocialSecurity = SocialSecurity{amount(t, "benefit", 3000), rapid.IntRange(62, 70).Draw(t, "claim")}
	}
	return p
}

func anyAges(t *rapid.T) (from, to int) {
	from = rapid.IntRange(50, 90).Draw(t, "from")
	if rapid.Bool().Draw(t, "ends") {
		to = from + rapid.IntRange(1, 20).Draw(t, "years")
	}
	return from, to
}

func anyIncome(t *rapid.T, people int) Income {
	raises := []Raise{{}, {CPI: 1}, {Fixed: 0.03}, {CPI: 0.5}, {CPI: 1, Cap: 0.02}}
	in := Income{
		Owner: rapid.IntRange(0, people-1).Draw(t, "owner"), Monthly: amount(t, "income", 3000),
		Survivor: percent(t, "survivor", 100), Raise: rapid.SampledFrom(raises).Draw(t, "raise"),
	}
	in.From, in.To = anyAges(t)
	return in
}

func anyExpense(t *rapid.T) Expense {
	e := Expense{Amount: amount(t, "expense", 80_000), Every: rapid.IntRange(0, 5).Draw(t, "every"), Medical: rapid.Bool().Draw(t, "medical")}
	e.From, e.To = anyAges(t)
	return e
}

func anyMix(t *rapid.T) Mix { return Mix{percent(t, "bonds", 70), percent(t, "cash", 30)} }

// anyPlan draws a plan with fixed spending that may use every other feature.
func anyPlan(t *rapid.T) Plan {
	p := Plan{
		Savings: 1e6, People: rapid.SliceOfN(rapid.Custom(anyPerson), 1, 2).Draw(t, "people"),
		Spending: Spending{
			Medical: percent(t, "medical", 40), Drop: percent(t, "drop", 50),
			Decline: percent(t, "decline", 2), DeclineFrom: rapid.IntRange(50, 85).Draw(t, "declineFrom"),
		},
		Portfolio: Portfolio{anyMix(t), anyMix(t), rapid.IntRange(0, 30).Draw(t, "glide"), percent(t, "fee", 2)},
		Expenses:  rapid.SliceOfN(rapid.Custom(anyExpense), 0, 2).Draw(t, "expenses"),
		Care:      Care{percent(t, "careChance", 100), amount(t, "care", 150_000), rapid.IntRange(0, MaxCareYears).Draw(t, "careYears")},
	}
	for range rapid.IntRange(0, 3).Draw(t, "incomes") {
		p.Incomes = append(p.Incomes, anyIncome(t, len(p.People)))
	}
	a := &p.Annuity
	a.Price, a.Linked = float64(rapid.IntRange(80, 280).Draw(t, "price")), rapid.Bool().Draw(t, "linked")
	a.Joint, a.Survivor = len(p.People) == 2 && rapid.Bool().Draw(t, "joint"), percent(t, "continues", 100)
	a.Deferral, a.Guarantee = rapid.IntRange(0, 15).Draw(t, "deferral"), rapid.IntRange(0, 20).Draw(t, "guarantee")
	if !a.Linked {
		a.Rise = percent(t, "rise", 4)
	}
	return p
}

// anyRule gives the plan any spending rule.
func anyRule(t *rapid.T, p Plan) Plan {
	p.Spending.Rule = Rule(rapid.IntRange(0, 2).Draw(t, "rule"))
	p.Spending.Hold = rapid.Bool().Draw(t, "hold")
	p.Spending.Floor, p.Spending.FloorShare = amount(t, "floor", 4000), percent(t, "floorShare", 100)
	return p
}

func anyChoice(t *rapid.T) Choice {
	return Choice{percent(t, "rate", 15), knot(rapid.IntRange(0, knots-1).Draw(t, "share"))}
}
