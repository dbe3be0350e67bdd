package planpage

import (
	"fmt"
	"strings"

	"github.com/outlast/outlast/components"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/web/internal/household"
)

// cards tells of the heirs, in place of running out, to those who have a sum to leave.
func (f findings) cards() []components.Card {
	last := f.ruinCard()
	if f.values.Has(household.Heirs) {
		last = f.heirsCard()
	}
	return []components.Card{f.safeCard(), f.annuityCard(), last, helpCard(f.values)}
}

func (f findings) safeCard() components.Card {
	risk := units.Percent.Format(f.values.Fraction(household.Risk))
	card := components.Card{Label: f.either("You can safely spend", "You can safely start at")}
	if household.NoneIsSafe(f.values, f.outcome.SafeRate) {
		card.Value, card.Note = "No amount", "No spending keeps the risk within "+risk+"."
		if f.flexible() && !f.study.Plan.Spending.Hold {
			card.Note = "The rule cuts below essentials too often."
			card.Action = components.Action{Label: "Stop cuts there", Inputs: household.Cuts.Name + "=hold"}
		}
		return card
	}
	safe := f.outcome.SafeRate
	card.Value = dollars(household.MonthlyAt(f.values, safe)) + " a month"
	card.Note = f.ifWorking("That", "From "+f.retirementAge()+", that") + " keeps the risk to " + risk + "."
	if share := f.values.Fraction(household.Annuity); share > 0 {
		card.Note = strings.TrimSuffix(card.Note, ".") + ", with your " + units.Percent.Format(share) + " annuity."
	}
	if f.outcome.SafeRateCapped {
		card.Note = "A higher start would need cuts in most futures, even where the map shows little risk."
	}
	if f.taxed() {
		card.Note = "After tax. " + card.Note
	} else {
		card.Note = "Before tax. " + card.Note
	}
	card.Action = household.TrySafeRate(f.values, safe)
	return card
}

func (f findings) ruinCard() components.Card {
	card := components.Card{Label: f.either("If it runs out", "If it falls short"), Value: "Too rare to say", Note: "Hardly any future does."}
	ruin := f.outcome.Ruin
	if !ruin.Seen {
		return card
	}
	age, people := int(ruin.Age.P50), f.study.Plan.People
	years, ages := age-people[0].Age, ""
	switch {
	case years < 1:
		card.Value = "In the first year"
	case len(people) == 1:
		card.Value = fmt.Sprintf("Around age %d", age)
	default:
		card.Value, ages = "In about "+units.Years.Format(float64(years)), fmt.Sprintf("At ages %d and %d. ", age, people[1].Age+years)
	}
	switch {
	case f.flexible():
		card.Note = ages + "You lack about " + wholePercent(ruin.Depth) + " of essentials"
	case ruin.Income.P50 >= 0.5:
		card.Note = ages + "You then live on " + dollars(ruin.Income.P50) + " a month"
	default:
		card.Note = ages + "Then no income"
	}
	card.Note += ", for " + duration(ruin.Years) + " on average."
	return card
}

func (f findings) heirsCard() components.Card {
	return components.Card{
		Label: "Left to heirs", Value: dollars(f.outcome.Bequest.P50),
		Note: "You leave at least " + units.USD.Exact(f.study.Plan.Heirs) + " in " + units.InHundred(f.outcome.LeavesHeirs) + " of 100 futures.",
	}
}

// heirsLose is costToHeirs in the few words that a card has room for.
func heirsLose(cost, savings float64) string {
	if cost = household.ShownCost(cost, savings); cost == 0 {
		return "Heirs lose little"
	}
	if cost < 0 {
		return "Heirs gain about " + dollars(-cost)
	}
	return "Heirs lose about " + dollars(cost)
}

func costToHeirs(subject string, cost, savings float64) string {
	switch cost = household.ShownCost(cost, savings); {
	case cost > 0:
		return subject + " costs your heirs about " + dollars(cost)
	case cost < 0:
		return subject + " gains your heirs about " + dollars(-cost)
	}
	return subject + " costs your heirs next to nothing"
}
