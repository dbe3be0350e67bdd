package planpage

import (
	"fmt"
	"math"
	"strings"

	"github.com/outlast/outlast/components"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/web/internal/household"
)

func dollars(amount float64) string { return units.USD.Format(amount) }

func (f findings) headline() string {
	lasts := "outlasts you"
	if f.values.Has(household.Until) {
		lasts = "lasts to age " + f.values.Text(household.Until)
	}
	return fmt.Sprintf("In %s of 100 futures, your money %s.", units.InHundred(1-f.outcome.Failure), lasts)
}

func (f findings) spending() string {
	line := "You spend " + dollars(household.MonthlySpending(f.values)) + " a month, rising with prices. "
	if f.outcome.AnnuityMonthly == 0 {
		return line + "All of it comes from savings."
	}
	return line + "The annuity pays " + dollars(f.outcome.AnnuityMonthly) + " a month for life, and never rises."
}

func (f findings) money() string { return strings.ToLower(f.values.Label(household.Money)) }

func (f findings) fill() map[string]string {
	return map[string]string{
		household.Monthly.Name: units.USD.Group(math.Round(household.MonthlySpending(f.values))),
		household.Rate.Name:    f.values.Text(household.Rate),
	}
}

func (f findings) safeCard() components.Card {
	risk := units.Percent.Format(f.values.Fraction(household.Risk))
	card := components.Card{Label: "Safe spending"}
	if f.outcome.SafeRate == 0 {
		card.Value, card.Note = "None", "No spending keeps the risk within "+risk+"."
		return card
	}
	card.Value = dollars(f.outcome.SafeRate*f.study.Plan.Savings/12) + " a month"
	card.Note = units.Percent.Format(f.outcome.SafeRate) + " a year, at a " + risk + " risk."
	if rate := units.Decimal(100*f.outcome.SafeRate, 2); rate != f.values.Text(household.Rate) {
		card.Action = components.Action{Label: "Try it", Inputs: household.Rate.Name + "=" + rate}
	}
	return card
}

func (f findings) bestShareCard() components.Card {
	card := components.Card{
		Label: "Best annuity share", Value: units.Percent.Format(f.outcome.BestShare),
		Note: "Runs out in " + units.InHundred(f.outcome.BestFailure) + " of 100 futures.",
	}
	if share := units.Decimal(100*f.outcome.BestShare, 0); share != f.values.Text(household.Annuity) {
		card.Action = components.Action{Label: "Try it", Inputs: household.Annuity.Name + "=" + share}
	}
	return card
}

func (f findings) ruinCard() components.Card {
	card := components.Card{Label: "If it runs out", Value: "Too rare to say", Note: "Hardly any future runs out."}
	if ruin := f.outcome.Ruin; ruin.Seen {
		card.Value = fmt.Sprintf("Around age %.0f", math.Floor(ruin.Age.P50))
		card.Note = "No income would remain."
		if ruin.Income.P50 >= 0.5 {
			card.Note = "About " + dollars(ruin.Income.P50) + " a month would remain."
		}
	}
	return card
}

func (f findings) heirsCard() components.Card {
	left := f.outcome.Bequest
	return components.Card{
		Label: "Left to heirs", Value: dollars(left.P50),
		Note: dollars(left.P5) + " to " + dollars(left.P95) + " in 9 of 10 futures.",
	}
}
