package planpage

import (
	"fmt"

	"github.com/outlast/outlast/components"
	"github.com/outlast/outlast/web/internal/household"
)

// asLadder says what the annuity's premium would buy as a ladder instead.
func (f findings) asLadder() string {
	return dollars(f.outcome.AnnuityPremium/f.study.LadderPrice) + " for 30 years in inflation-proof bonds"
}

// ladderAssumption describes the plan's ladder, or else the one that an annuity's price could buy.
func (f findings) ladderAssumption() components.Assumption {
	plan := f.study.Plan
	text := "A TIPS ladder is Treasuries that follow prices, held until they mature. Heirs get what is left of it, but it can be outlived. " +
		household.InsteadAsLadder(household.QuotedPremium, f.study.LadderPrice)
	if ladder := plan.Ladder; ladder.Share > 0 {
		from := plan.People[0].Age + plan.Retirement()
		text += fmt.Sprintf(" Yours costs %s and pays %s a month from %d until %d. The charts of savings leave it out.",
			dollars(ladder.Share*plan.Savings), dollars(f.outcome.LadderMonthly), from, from+ladder.Years)
		if plan.Spending.Medical > 0 {
			text += " The medical part of your spending can rise faster than it does."
		}
		text += " " + f.realYields
	}
	return components.Assumption{Topic: "TIPS", Text: text}
}

// incomeKind names the first month's income, of which a ladder may be part.
func (f findings) incomeKind() string {
	switch ladder := f.outcome.LadderMonthly; {
	case ladder == 0:
		return "your income"
	case f.outcome.IncomeMonthly-ladder < 0.5:
		return "the ladder"
	}
	return "your income and the ladder"
}
