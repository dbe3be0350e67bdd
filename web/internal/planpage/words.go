package planpage

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/engine/retire"
	"github.com/outlast/outlast/web/internal/household"
)

func dollars(amount float64) string { return units.USD.Format(amount) }
func count(n int) string            { return units.Plain.Group(float64(n)) }

func wholePercent(share float64) string { return units.Decimal(max(100*share, 1), 0) + "%" }

func duration(years float64) string {
	if years < 0.75 {
		return "some months"
	}
	return units.Years.Format(math.Round(years))
}

func (f findings) flexible() bool { return household.Flexible(f.values) }

// either picks the words for fixed or for flexible spending.
func (f findings) either(fixed, flexible string) string {
	if f.flexible() {
		return flexible
	}
	return fixed
}

// forTwo picks the words for one person or for a couple.
func (f findings) forTwo(single, couple string) string {
	if f.values.Has(household.PartnerAge) {
		return couple
	}
	return single
}

func (f findings) headline() string {
	success := f.either("your money outlasts you"+f.forTwo("", " both"), "spending covers essentials")
	if f.values.Has(household.Until) {
		success = f.either("your money lasts", "spending covers essentials") +
			f.forTwo(" to age ", " until you are both ") + f.values.Text(household.Until)
	}
	return fmt.Sprintf("In %s of 100 futures, %s.", units.InHundred(1-f.outcome.Failure), success)
}

// firstMonth splits the first month's spending by where it comes from. Savings is
// negative if income leaves a surplus.
type firstMonth struct {
	Total   float64 `json:"total"`
	Annuity float64 `json:"annuity"`
	Income  float64 `json:"income"`
	Savings float64 `json:"savings"`
	// Tax is paid on top of Total, from the same sources.
	Tax float64 `json:"tax"`
}

func (f findings) firstMonth() firstMonth {
	m := firstMonth{Total: household.MonthlySpending(f.values), Income: f.outcome.IncomeMonthly, Tax: f.outcome.TaxMonthly}
	if f.study.Plan.Annuity.Deferral == 0 {
		m.Annuity = f.outcome.AnnuityMonthly
	}
	m.Savings = m.Total + m.Tax - m.Annuity - m.Income
	return m
}

// rounded keeps three figures of the largest amount, so that the parts add up as written.
func (m firstMonth) rounded() firstMonth {
	step := math.Pow10(max(int(math.Log10(max(m.Total, m.Annuity+m.Income, 1)))-2, 0))
	round := func(amount float64) float64 { return step * math.Round(amount/step) }
	m.Total, m.Annuity, m.Income, m.Tax = round(m.Total), round(m.Annuity), round(m.Income), round(m.Tax)
	m.Savings = m.Total + m.Tax - m.Annuity - m.Income
	return m
}

// deferred tells of an annuity that has yet to start.
func (f findings) deferred() string {
	if f.study.Plan.Annuity.Deferral == 0 || f.outcome.AnnuityMonthly == 0 {
		return ""
	}
	return fmt.Sprintf(" From %s, %s pays %s a month.", f.values.Text(household.AnnuityStart), f.annuityKind(), dollars(f.outcome.AnnuityMonthly))
}

func (f findings) spending() string {
	m := f.firstMonth().rounded()
	var parts []string
	add := func(amount float64, source string) {
		if amount >= 0.5 {
			parts = append(parts, dollars(amount)+" from "+source)
		}
	}
	add(m.Savings, "savings")
	add(m.Income, f.incomeKind())
	add(m.Annuity, f.annuityKind())

	line := f.ifWorking("You", "From "+f.retirementAge()+" you") + " spend " + dollars(m.Total) + " a month" + f.afterTax() + f.either(", rising with prices", " at first")
	if m.Total < 0.5 {
		line = "You spend nothing"
	}
	if m.Tax >= 0.5 {
		line += ", and pay about " + dollars(m.Tax) + " in tax in the first year"
	}
	switch {
	case m.Total+m.Income+m.Annuity < 0.5:
		return line + "."
	case m.Savings <= -0.5 && len(parts) == 1 && m.Annuity > 0:
		return line + ". The annuity pays " + dollars(m.Annuity) + ", so you save " + dollars(-m.Savings) + "."
	case m.Savings <= -0.5:
		return line + ". You get " + units.List(parts) + ", and save the " + dollars(-m.Savings) + " left over."
	case m.Income+m.Annuity < 0.5:
		return line + ". All of it comes from savings" + f.atFirst() + "."
	}
	return line + ": " + units.List(parts) + "."
}

// atFirst qualifies a sentence about the start of retirement if some income has yet to start.
func (f findings) atFirst() string {
	for _, year := range f.retired(f.outcome.Years) {
		if s := year.Sources; !f.flexible() && s.Annuity+otherIncome(s) > 0 {
			return " at first"
		}
	}
	return ""
}

func (f findings) annuityKind() string {
	switch a := f.study.Plan.Annuity; {
	case a.Linked:
		return "an annuity that follows prices"
	case a.Rise > 0:
		return "an annuity rising " + units.Percent.Format(a.Rise) + " a year"
	}
	return "an annuity that never rises"
}

func (f findings) money() string { return strings.ToLower(f.values.Label(household.Money)) }

// aboutTheRate says why no withdrawal rate is shown, or how the first year differs from it: by income
// that has yet to start or will end, and by other costs. Like the rate, that counts no annuity and no tax.
func (f findings) aboutTheRate() string {
	const least = 0.005
	v, years := f.values, f.retired(f.outcome.Years)
	if !household.WorthSaying(v, v.Fraction(household.Rate)) {
		return "Savings are too small for a rate. Type an amount."
	}
	if len(years) == 0 || household.Working(v) && v.Text(household.Money) != household.Money.Default {
		return ""
	}
	s := years[0].Sources
	first := household.RateAt(v, s.Savings+s.Unpaid+s.Annuity+s.Ladder+s.Windfalls-s.Tax)
	if first-v.Fraction(household.Withdrawal) < least {
		return ""
	}
	return "In the first year you draw more: " + units.Decimal(100*first, 1) + "%."
}

// purchase says what the annuity costs and what it pays.
func (f findings) purchase() string {
	if household.NoSavings(f.values) {
		return household.NothingToBuyWith
	}
	if f.values.Number(household.Annuity) == 0 || f.outcome.AnnuityMonthly == 0 {
		return "An annuity is an income for life."
	}
	when := f.ifWorking("for life", "at "+f.retirementAge())
	if f.study.Plan.Annuity.Deferral > 0 {
		when = "from " + f.values.Text(household.AnnuityStart)
	}
	if household.CohortsBuyInTheirDay(f.values) {
		when += " in the middle cohort"
	}
	return fmt.Sprintf("%s buys %s a month %s, or %s.", dollars(f.outcome.AnnuityPremium), dollars(f.outcome.AnnuityMonthly), when, f.asLadder())
}

// The chances of failure beyond which a plan is said to be sure of lasting, or of not.
const hardlyEver, nearlyAlways = 0.005, 0.9

// seldomRetired is the age below which a reader may not expect the plan to start at once.
const seldomRetired = 55

// remark says what the headline alone could mislead about, if anything.
func (f findings) remark() string {
	var remarks []string
	switch failure := f.outcome.Failure; {
	case failure >= nearlyAlways:
		remarks = append(remarks, "This plan cannot last a long life.")
	case failure == 0 && f.firstMonth().Income > 0 && f.outcome.LadderMonthly == 0 && !slices.ContainsFunc(f.outcome.Years, func(y retire.Year) bool { return y.Sources.Savings >= 0.5 }):
		remarks = append(remarks, "Your income covers this plan: it cannot fail.")
	case failure < hardlyEver:
		remarks = append(remarks, "This plan can hardly fail.")
	}
	if f.flexible() {
		remarks = append(remarks, "Essentials are "+dollars(household.Essentials(f.values))+" a month.")
	}
	if household.Working(f.values) {
		remarks = append(remarks, "You live on your pay until you are "+f.retirementAge()+".")
	} else if f.values.Int(household.Age) < seldomRetired && !slices.ContainsFunc(f.outcome.Years, func(y retire.Year) bool { return y.Sources.Pay > 0 }) {
		remarks = append(remarks, "You retire today.")
	}
	if !slices.ContainsFunc(f.outcome.Years, func(y retire.Year) bool { return y.Sources.SocialSecurity > 0 }) {
		remarks = append(remarks, "No Social Security is counted.")
	}
	return strings.Join(remarks, " ")
}

// quoteGap is how much more the quote pays than the modelled annuity.
func (f findings) quoteGap() float64 { return f.study.ModelledPrice/f.study.Plan.Annuity.Price - 1 }

func (f findings) quote() string {
	verdict := "about the same as"
	if gap := f.quoteGap(); gap >= 0.005 {
		verdict = wholePercent(gap) + " more than"
	} else if gap <= -0.005 {
		verdict = wholePercent(-gap) + " less than"
	}
	return fmt.Sprintf("Your quote of %s a month for each %s pays %s the modelled %s.",
		units.USD.Exact(f.values.Number(household.Quote)), units.USD.Exact(household.QuotedPremium),
		verdict, dollars(household.QuotedPremium/f.study.ModelledPrice))
}

// cautions points out inputs that are allowed, but probably not meant.
func (f findings) cautions() []string {
	var cautions []string
	if math.Abs(f.quoteGap()) > 0.2 {
		cautions = append(cautions, "That quote is far from the modelled price. Check that it is a month's income for $100,000, on the terms entered.")
	}
	if f.flexible() && household.Essentials(f.values) > household.MonthlySpending(f.values)+0.5 {
		cautions = append(cautions, "Your spending starts below your essentials, so the plan falls short at once.")
	}
	return cautions
}
