package futurepage

import (
	"fmt"
	"math"
	"strings"

	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/engine/retire"
	"github.com/outlast/outlast/web/internal/household"
)

func dollars(amount float64) string { return units.USD.Format(amount) }
func percent(share float64) string  { return units.Decimal(100*math.Abs(share), 0) + "%" }
func capital(words string) string   { return strings.ToUpper(words[:1]) + words[1:] }

func (f future) money() string  { return strings.ToLower(f.values.Label(household.Money)) }
func (f future) flexible() bool { return f.plan.Spending.Rule != retire.Fixed }
func (f future) couple() bool   { return len(f.plan.People) == 2 }

// older is the index of the person who is taken to die first.
func (f future) older() int {
	if people := f.plan.People; f.couple() && people[1].Age > people[0].Age {
		return 1
	}
	return 0
}

// livesTo is the age of the younger person when the future ends.
func (f future) livesTo() int {
	return f.plan.People[len(f.plan.People)-1-f.older()].Age + len(f.years)
}

// ruin is the index of the first year that falls short, or -1.
func (f future) ruin() int {
	for i, y := range f.trace.Years {
		if y.Short {
			return i
		}
	}
	return -1
}

// at dates the start of a year by the first person's age or, once they have died, their partner's.
func (f future) at(i int) string {
	if f.trace.Years[i].Widowed && f.older() == 0 {
		return fmt.Sprintf("when your partner is %d", f.plan.People[1].Age+i)
	}
	return fmt.Sprintf("at age %d", f.years[i].Age)
}

func (f future) name() string {
	if f.percentile == 0 {
		return fmt.Sprintf("starting in %d", f.years[0].Year)
	}
	return "in a " + f.values.Text(household.Live) + " future"
}

func (f future) fallsShort(i int) string {
	switch y := f.years[i]; {
	case y.Unpaid == 0 && f.flexible():
		return "spending falls below essentials"
	case y.Opening == y.Premium:
		return "income falls short"
	}
	return "savings run out"
}

func (f future) title() string {
	if i := f.ruin(); i >= 0 {
		return fmt.Sprintf("%s, %s %s", capital(f.name()), f.fallsShort(i), f.at(i))
	}
	title := fmt.Sprintf("%s, the money lasts to %d", capital(f.name()), f.livesTo())
	if left := f.years[len(f.years)-1].Closing; left > 0 {
		title += ", with " + dollars(left) + " left"
	}
	return title
}

// which says where the future stands among the others, and what it takes for granted.
func (f future) which() string {
	said := fmt.Sprintf("This is one future, the %dth percentile: %[1]d in 100 end worse.", f.percentile)
	if f.percentile == 0 {
		said = fmt.Sprintf("This is your plan in the markets and prices of %d onwards.", f.years[0].Year)
	}
	if f.replayed && f.years[0].Year+len(f.years)-1 > f.record.Last() {
		said += fmt.Sprintf(" After %d it carries on from %d.", f.record.Last(), f.record.First)
	}
	who, care := "you", ""
	if f.couple() {
		who = "you each"
	}
	if f.mayNeedCare() {
		care = " and need no care"
	}
	return fmt.Sprintf("%s It assumes that %s live to %d%s.", said, who, f.livesTo(), care)
}

// odds sets a ranked future beside the headline.
func (f future) odds() string {
	allows := "how long you may really live"
	switch {
	case f.percentile == 0:
		return "One stretch of history says little about the odds."
	case f.asHeadline():
		return fmt.Sprintf("The plan falls short in %s of 100 futures.", units.InHundred(f.failure))
	case f.values.Has(household.Until):
		allows = "care"
	case f.mayNeedCare():
		allows += ", and for care"
	}
	return fmt.Sprintf("On that footing the plan falls short in %s of 100 futures. Allowing for %s, it does in %s of 100.",
		units.InHundred(f.short), allows, units.InHundred(f.failure))
}

// story sums the future up: its first years, which matter most, its costliest, and its end.
func (f future) story() string {
	early, end := min(10, len(f.years)), len(f.years)-1
	growth := math.Pow(f.path.Stocks[12*early]/f.path.CPI[12*early], 1/float64(early)) - 1
	verb := "earn"
	if growth < 0 {
		verb = "lose"
	}
	story := fmt.Sprintf("Over the first %s, stocks %s %s%% a year after inflation.", units.Years.Format(float64(early)), verb, units.Decimal(100*math.Abs(growth), 1))

	ruin, worst := f.ruin(), 0
	if ruin >= 0 {
		end = ruin
	}
	for i := range end + 1 {
		if f.stockGain(i) < f.stockGain(worst) {
			worst = i
		}
	}
	if fall := f.years[worst].Stocks; fall <= -0.1 {
		story += fmt.Sprintf(" They fall %s %s.", percent(fall), f.at(worst))
	}
	switch cut := f.deepestCut(); {
	case ruin < 0 && cut >= spendingChange:
		return fmt.Sprintf("%s The money lasts, with spending cut by up to %s.", story, percent(cut))
	case ruin < 0:
		return story + " The money lasts."
	case f.years[ruin].Unpaid > 0 && f.years[ruin].income() > 0:
		return fmt.Sprintf("%s %s %s, leaving an income of %s a month.", story, capital(f.fallsShort(ruin)), f.at(ruin), dollars(f.years[ruin].income()/12))
	}
	return fmt.Sprintf("%s %s %s.", story, capital(f.fallsShort(ruin)), f.at(ruin))
}

// deepestCut is how far a flexible rule ever takes spending below where it started.
func (f future) deepestCut() (cut float64) {
	for _, y := range f.trace.Years {
		if first := f.trace.Years[0].Monthly; y.Monthly < first {
			cut = max(cut, 1-y.Monthly/first)
		}
	}
	return cut
}

// stockGain weighs a year's return on stocks by the savings that meet it.
func (f future) stockGain(i int) float64 {
	return f.years[i].Stocks * f.inTodaysMoney(f.years[i].Opening-f.years[i].Premium, i)
}

// inTodaysMoney converts an amount in a year's row, at the prices of the year's middle.
func (f future) inTodaysMoney(amount float64, i int) float64 {
	if household.Question(f.values).FutureMoney {
		return amount / f.path.CPI[12*i+6]
	}
	return amount
}
