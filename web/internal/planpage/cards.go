package planpage

import (
	"fmt"
	"math"

	"github.com/outlast/outlast/components"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/web/internal/household"
)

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
	if f.taxed() {
		card.Note = "After tax. " + card.Note
	}
	card.Action = household.TrySafeRate(f.values, safe)
	return card
}

func (f findings) annuityCard() components.Card {
	if household.NoSavings(f.values) {
		return components.Card{Label: "The safest annuity", Value: "None", Note: household.NothingToBuyWith}
	}
	card := components.Card{
		Label: "The safest annuity", Value: units.Percent.Format(f.outcome.BestShare) + " of savings",
		Note: f.either("Runs out in ", "Falls short in ") + units.InHundred(f.outcome.BestFailure) + " of 100 futures",
	}
	if math.Abs(f.outcome.Failure-f.outcome.BestFailure) < 0.005 {
		card.Note += ", like yours"
	}
	card.Note += "."
	if f.outcome.BestShare == 0 {
		card.Value = "None"
	} else {
		card.Note += " It ignores your heirs and emergencies."
	}
	if share := units.Decimal(100*f.outcome.BestShare, 0); share != f.values.Text(household.Annuity) {
		card.Action = components.Action{Label: "Try it", Inputs: household.Annuity.Name + "=" + share}
	}
	return card
}

func (f findings) ruinCard() components.Card {
	card := components.Card{Label: f.either("If it runs out", "If it falls short"), Value: "Too rare to say", Note: "Hardly any future does."}
	ruin := f.outcome.Ruin
	if !ruin.Seen {
		return card
	}
	card.Value = fmt.Sprintf("Around age %.0f", math.Floor(ruin.Age.P50))
	if ruin.Age.P50 < f.values.Number(household.Age)+1 {
		card.Value = "In the first year"
	}
	switch {
	case f.flexible():
		card.Note = "You lack about " + wholePercent(ruin.Depth) + " of essentials"
	case ruin.Income.P50 >= 0.5:
		card.Note = fmt.Sprintf("You then have %s a month and lack about %s of what you need", dollars(ruin.Income.P50), wholePercent(ruin.Depth))
	default:
		card.Note = "Then no income"
	}
	card.Note += ", for " + duration(ruin.Years) + " on average."
	return card
}

func (f findings) heirsCard() components.Card {
	left := f.outcome.Bequest
	card := components.Card{Label: "Left to heirs", Value: dollars(left.P50), Note: "Half of futures leave more." + f.heirsTax()}
	if left.P50 < 0.5 {
		card.Note = "Most futures leave nothing."
	}
	if f.values.Has(household.Heirs) {
		card.Note = "You leave at least " + units.USD.Exact(f.study.Plan.Heirs) + " in " + units.InHundred(f.outcome.LeavesHeirs) + " of 100 futures."
	}
	if f.outcome.AnnuityMonthly > 0 {
		card.Note += " " + costToHeirs(f.outcome.HeirsCost, household.RetirementSavings(f.values)) + "."
	}
	return card
}

// costToHeirs words the difference of two medians, which is less exact than either.
func costToHeirs(cost, savings float64) string {
	step := math.Pow10(int(math.Log10(max(savings, 100))) - 2)
	switch cost = step * math.Round(cost/step); {
	case cost > 0:
		return "The annuity costs your heirs about " + dollars(cost)
	case cost < 0:
		return "The annuity gains your heirs about " + dollars(-cost)
	}
	return "The annuity costs your heirs next to nothing"
}
