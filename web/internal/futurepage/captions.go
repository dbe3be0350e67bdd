package futurepage

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/web/internal/household"
)

// What a year must bring to be remarked on.
const (
	highInflation, deflation = 0.05, -0.01
	rateMove                 = 0.015
	spendingChange           = 0.05
	benefitChange            = 0.1
)

// mostEvents is how many things of each kind a caption can tell of and still be read in time.
const mostEvents = 2

// when labels a year beside the player's slider.
func (f future) when(i int) string {
	age := fmt.Sprintf("Age %d", f.years[i].Age)
	if f.trace.Years[i].Widowed && f.older() == 0 {
		age = fmt.Sprintf("Partner %d", f.plan.People[1].Age+i)
	}
	if f.replayed {
		return fmt.Sprintf("%s, %d", age, f.years[i].Year)
	}
	return age
}

// caption says what happens in a year: in the markets, to the household and to its money.
func (f future) caption(i int) string {
	markets, home := f.marketEvents(i), f.householdEvents(i)
	events := slices.Concat(markets[:min(len(markets), mostEvents)], home[:min(len(home), mostEvents)], f.moneyEvents(i))
	return f.when(i) + ": " + strings.Join(events, "; ") + "."
}

func direction(change float64, up, down string) string {
	if change < 0 {
		return down
	}
	return up
}

func (f future) marketEvents(i int) []string {
	y := f.years[i]
	events := []string{"stocks " + direction(y.Stocks, "rise ", "fall ") + percent(y.Stocks)}
	if math.Abs(y.Stocks) < 0.005 {
		events[0] = "stocks are flat"
	}
	if y.Inflation >= highInflation || y.Inflation <= deflation {
		events = append(events, "prices "+direction(y.Inflation, "jump ", "drop ")+percent(y.Inflation))
	}
	if move := y.LongRate - f.path.Curves[12*i][economy.TenYears]; math.Abs(move) >= rateMove {
		events = append(events, "interest rates "+direction(move, "climb", "sink")+" to "+units.Decimal(100*y.LongRate, 1)+"%")
	}
	return events
}

func (f future) householdEvents(i int) (events []string) {
	y := f.years[i]
	if i > 0 && f.trace.Years[i].Widowed && !f.trace.Years[i-1].Widowed {
		events = append(events, [...]string{"your partner lives on alone", "you live on alone"}[f.older()])
	}
	if i > 0 && i == f.plan.Retirement() {
		events = append(events, "retirement begins")
	}
	if y.Premium > 0 {
		events = append(events, dollars(y.Premium)+" buys the annuity")
	}
	if y.Windfalls > 0 {
		events = append(events, "a windfall brings "+dollars(y.Windfalls))
	}
	if i > 0 {
		events = append(events, f.changes(i)...)
	}
	return events
}

// changes tells how a year's incomes and expenses differ from the last's.
func (f future) changes(i int) (events []string) {
	before, y := f.years[i-1], f.years[i]
	change := func(name string, was, is float64) {
		if (was == 0) != (is == 0) {
			events = append(events, name+direction(is-was, " starts", " ends"))
		}
	}
	change("Social Security", before.SocialSecurity, y.SocialSecurity)
	if was := f.inTodaysMoney(before.SocialSecurity, i-1); was > 0 && y.SocialSecurity > 0 {
		if step := f.inTodaysMoney(y.SocialSecurity, i)/was - 1; math.Abs(step) >= benefitChange {
			events = append(events, "Social Security "+direction(step, "rises", "falls")+" to "+dollars(y.SocialSecurity/12)+" a month")
		}
	}
	if i > f.plan.Retirement() {
		change("pay", before.Pay, y.Pay)
	}
	change("the annuity", before.Annuity+y.Premium, y.Annuity+y.Premium)
	change("the ladder", before.Ladder, y.Ladder)
	for j, name := range household.IncomeNames(f.values) {
		change("“"+name+"”", before.Incomes[j], y.Incomes[j])
	}
	if y.Expenses > 0 && before.Expenses == 0 {
		events = append(events, "expenses take "+dollars(y.Expenses))
	}
	return events
}

func (f future) moneyEvents(i int) []string {
	y := f.years[i]
	switch {
	case i == f.ruin():
		return []string{f.fallsShort(i)}
	case y.Unpaid > 0:
		return []string{dollars(y.Unpaid/12) + " a month goes unpaid"}
	case i > 0 && f.trace.Years[i-1].Monthly > 0:
		if change := f.trace.Years[i].Monthly/f.trace.Years[i-1].Monthly - 1; math.Abs(change) >= spendingChange {
			return []string{"you " + direction(change, "raise", "cut") + " spending by " + percent(change)}
		}
	}
	return nil
}
