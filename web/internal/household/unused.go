package household

import (
	"fmt"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/web/internal/markets"
)

// oldestAge is where the life tables end.
const oldestAge = 120

// ownHorizon is the age that nobody in the plan outlives.
func ownHorizon(v form.Values) int {
	if v.Has(Until) {
		return v.Int(Until)
	}
	return oldestAge
}

// horizon is the age that a member would be when the plan ends, with the youngest's life.
func horizon(v form.Values, age form.Field) int {
	younger := v.Int(Age)
	if v.Has(PartnerAge) {
		younger = min(younger, v.Int(PartnerAge))
	}
	return ownHorizon(v) + v.Int(age) - younger
}

// warnOfUnused names the inputs that change nothing for a reason that their
// declarations cannot see. The annuity's terms with no annuity are not among
// them, as the map tries other shares.
func warnOfUnused(v form.Values) form.Values {
	couple := v.Has(PartnerAge)
	isZero := func(f form.Field) bool { return v.Has(f) && v.Number(f) == 0 }
	v = v.
		UnusedIf(couple && v.Text(covers) != "both", "the annuity covers your life alone", survivor).
		UnusedIf(NoSavings(v) && v.Number(Annuity) > 0, "there are no savings to buy it with", Annuity).
		UnusedIf(v.Number(Savings) == 0, "there are no savings to buy it with today", Ladder, LadderYears).
		UnusedIf(v.Has(Quote), "the quote sets the price", load).
		UnusedIf(v.Has(Until), "the plan runs to a set age, whatever your chance of reaching it", health).
		UnusedIf(couple && v.Has(Until), "the plan runs to a set age, whatever your partner's chance of reaching it", partnerHealth).
		UnusedIf(couple && v.Has(Until) && v.Int(Age) == v.Int(PartnerAge), "you both live to the plan's end", drop).
		UnusedIf(v.Has(finalStocks) && v.Number(finalStocks) == v.Number(Stocks), "the share in stocks does not change", finalStocks, glideYears).
		UnusedIf(isZero(careChance), "the chance of care is 0", careCost, careYears).
		UnusedIf(v.Number(careChance) > 0 && isZero(careCost), "care costs nothing", careChance, careYears).
		UnusedIf(v.Number(Medical) > 0 && noMedical(v), medicalAsAll, Medical).
		UnusedIf(isZero(decline), "the slowdown is 0", declineAge).
		UnusedIf(v.Number(decline) > 0 && v.Int(declineAge)+1 >= horizon(v, Age), "the plan ends before the slowdown starts", decline, declineAge)
	v = v.UnusedIf(!triesLadder(v), noLadder, LadderYears)
	return warnOfUnusedTaxes(warnOfUnusedExpenses(warnOfUnusedIncomes(warnOfUnusedWindfalls(v))))
}

func tooLate(end int) string { return fmt.Sprintf("is not before the plan's end, at %d", end) }

const (
	noAmount     = "has no amount"
	medicalAsAll = "medical prices rise with all prices in the chosen economy"
)

func noMedical(v form.Values) bool { return markets.Chosen(v).Source(v).NoMedical }

func warnOfUnusedIncomes(v form.Values) form.Values {
	for i, row := range v.Rows(incomes) {
		in, end := incomeOf(row), ownHorizon(v)
		if in.Survivor > 0 {
			end = horizon(v, members(v)[in.Owner].age)
		}
		switch {
		case in.Monthly == 0:
			v = v.UnusedRow(incomes, i, incomeMonthly, noAmount)
		case in.From >= end:
			v = v.UnusedRow(incomes, i, incomeFrom, tooLate(end))
		}
	}
	return v
}

func warnOfUnusedExpenses(v form.Values) form.Values {
	end := horizon(v, Age)
	for i, row := range v.Rows(expenses) {
		switch e := expenseOf(row, v.Int(Age)); {
		case e.Amount == 0:
			v = v.UnusedRow(expenses, i, expenseAmount, noAmount)
		case e.From >= end:
			v = v.UnusedRow(expenses, i, expenseFrom, tooLate(end))
		case e.Every > 0 && (e.From+e.Every >= end || e.To > 0 && e.From+e.Every >= e.To):
			v = v.UnusedCells(expenses, i, "the expense stops before it comes again", expenseEvery)
		}
		if noMedical(v) && row.Text(expenseRise) == "medical" {
			v = v.UnusedCells(expenses, i, medicalAsAll, expenseRise)
		}
	}
	return v
}
