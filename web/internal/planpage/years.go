package planpage

import (
	"fmt"
	"slices"

	"github.com/outlast/outlast/components/charts"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/engine/retire"
	"github.com/outlast/outlast/web/internal/household"
)

var ageAxis = charts.Axis{Name: "Your age", Unit: units.Year}

func spread(p retire.Percentiles) charts.Spread {
	return charts.Spread{p.P5, p.P25, p.P50, p.P75, p.P95}
}

// byAge picks one thing from each year.
func byAge[T float64 | charts.Spread](years []retire.Year, pick func(retire.Year) T) []T {
	picked := make([]T, len(years))
	for i, year := range years {
		picked[i] = pick(year)
	}
	return picked
}

func ages(years []retire.Year) []float64 {
	return byAge(years, func(y retire.Year) float64 { return float64(y.Age) })
}

// likelyYears leaves out the ages that fewer than 1 in 20 reach, whose wide
// ranges would flatten the rest of a chart.
func (f findings) likelyYears() []retire.Year {
	years := f.outcome.Years
	for len(years) > 2 && years[len(years)-1].Dead > 0.95 {
		years = years[:len(years)-1]
	}
	return years
}

func (f findings) wealth() charts.Figure {
	years := f.likelyYears()
	named := years[min(household.WorkingYears(f.values)+20, len(years)-1)]
	title := fmt.Sprintf("At %d you have more than %s in half of futures", named.Age, dollars(named.Wealth.P50))
	if named.Wealth.P50 < 0.5 {
		title = fmt.Sprintf("By %d your savings are gone in most futures", named.Age)
	}
	return charts.Figure{
		ID: "wealth", Title: title,
		Help: "Your savings if " + f.forTwo("you are", "either of you is") + " alive at each age. Half of futures are above the line at each age, though no one future follows it. The luckiest may run off the top.",
		Chart: charts.Fan(ageAxis, charts.Axis{Name: "Savings, in " + f.money(), Unit: units.USD}, ages(years),
			byAge(years, func(y retire.Year) charts.Spread { return spread(y.Wealth) })).Cropped(),
	}
}

func (f findings) spendingFan() charts.Figure {
	years := f.retired(f.likelyYears())
	named := years[min(15, len(years)-1)]
	fan := charts.Fan(ageAxis, charts.Axis{Name: "Spending a month, in " + f.money(), Unit: units.USD}, ages(years),
		byAge(years, func(y retire.Year) charts.Spread { return spread(y.Spending) })).Cropped()
	if !household.Question(f.values).FutureMoney {
		essentials := slices.Repeat([]float64{household.Essentials(f.values)}, len(years))
		fan.Lines = append(fan.Lines, charts.Series{Name: "Essentials today", Values: essentials, Tone: charts.Alarm, Dashed: true})
	}
	help := "What your spending rule gives you at each age, not counting extra expenses and care. " +
		"Essentials fall as spending does after a partner's death or with age."
	if f.study.Plan.Spending.Rule == retire.Guardrails {
		help += " The guardrails are Guyton and Klinger's inflation, capital preservation and prosperity rules."
	}
	return charts.Figure{
		ID: "spending", Size: charts.Wide, Chart: fan, Help: help,
		Title: fmt.Sprintf("At %d you would spend between %s and %s a month, in half of futures",
			named.Age, dollars(named.Spending.P25), dollars(named.Spending.P75)),
	}
}

func (f findings) states() charts.Figure {
	years := f.outcome.Years
	worst := years[0]
	for _, year := range years {
		if year.Short > worst.Short {
			worst = year
		}
	}
	title := fmt.Sprintf("You are likeliest to be short of money at %d, in %s of 100 futures", worst.Age, units.InHundred(worst.Short))
	if worst.Short < 0.005 {
		title = "At every age, your chance of being short of money is under 1%"
	}
	return charts.Figure{
		ID: "states", Title: title,
		Help: "Being short matters only if " + f.forTwo("you are", "one of you is") + " alive to see it. The three chances add up to 100% at every age.",
		Chart: charts.Plot{
			X: ageAxis, Y: charts.Axis{Name: "Share of futures", Unit: units.Chance, Max: 1}, At: ages(years),
			Layers: []charts.Series{
				{Name: "Alive and short", Tone: charts.Alarm, Values: byAge(years, func(y retire.Year) float64 { return y.Short })},
				{Name: "Alive and funded", Tone: charts.Inner, Values: byAge(years, func(y retire.Year) float64 { return y.Funded })},
				{Name: f.forTwo("No longer alive", "Neither alive"), Tone: charts.Faint, Values: byAge(years, func(y retire.Year) float64 { return y.Dead })},
			},
		},
	}
}

func (f findings) heirs() charts.Figure {
	left := f.outcome.Bequest
	title := fmt.Sprintf("In half of futures your heirs get between %s and %s", dollars(left.P25), dollars(left.P75))
	if left.P75 < 0.5 {
		title = "In most futures nothing is left for your heirs"
	}
	cost := ""
	if f.outcome.AnnuityMonthly > 0 {
		cost = " " + costToHeirs("The annuity", f.outcome.HeirsCost, household.RetirementSavings(f.values)) + "."
	}
	return charts.Figure{
		ID: "heirs", Title: title,
		Help: "What is left when " + f.forTwo("you die", "the second of you dies") + ". Money that bought the annuity does not come back, beyond any guaranteed payments." + cost + f.heirsTax(),
		Chart: charts.Bars{
			Heading: "Future", Value: charts.Axis{Name: "Left to heirs, in " + f.money(), Unit: units.USD},
			Rows:   []string{"Poor (1 in 20 is worse)", "Weak (1 in 4 is worse)", "Middle", "Good (1 in 4 is better)", "Great (1 in 20 is better)"},
			Series: []charts.Series{{Name: "Left to heirs", Tone: charts.Inner, Values: []float64{left.P5, left.P25, left.P50, left.P75, left.P95}}},
		},
	}
}
