package comparepage

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/outlast/outlast/components"
	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/web/internal/household"
)

// comparison is all that the page is written from.
type comparison struct {
	plans  []plan
	differ []difference
}

// difference is an input on which the plans do not all agree.
type difference struct {
	group string
	field form.Field
}

func differences(inputs form.Form, plans []plan) []difference {
	var all []difference
	for _, group := range inputs.Groups {
		for _, f := range group.Fields {
			differs := slices.ContainsFunc(plans, func(p plan) bool { return p.values.Text(f) != plans[0].values.Text(f) })
			if differs && !sameSpending(plans, f) && slices.ContainsFunc(plans, func(p plan) bool { return p.values.InEffect(f) }) {
				all = append(all, difference{group.Title, f})
			}
		}
	}
	return all
}

// sameSpending reports whether f is a way to type spending on which the plans agree in dollars.
func sameSpending(plans []plan, f form.Field) bool {
	return slices.Contains(household.Spending, f.Name) && !slices.ContainsFunc(plans, func(p plan) bool {
		return !household.SameSpending(p.values, plans[0].values)
	})
}

func (p plan) quoted() string { return "“" + p.name + "”" }

// isNoise reports whether the gap to the first plan is within two standard errors.
func (p plan) isNoise() bool { return math.Abs(p.gap.Failure) <= 2*p.gap.StandardError }

func (c comparison) money() string { return strings.ToLower(c.plans[0].values.Label(household.Money)) }

// best is the plan with the most of something; the earliest if several tie.
func (c comparison) best(of func(plan) float64) plan {
	return slices.MaxFunc(c.plans, func(a, b plan) int { return cmp.Compare(of(a), of(b)) })
}

func (c comparison) safest() plan { return c.best(func(p plan) float64 { return -p.outcome.Failure }) }

func (c comparison) headline() string {
	switch {
	case len(c.differ) == 0:
		return "These plans are the same. Change something in one of them."
	case !slices.ContainsFunc(c.plans[1:], func(p plan) bool { return !p.isNoise() }):
		return "These plans are equally safe, as far as these futures can tell."
	}
	safest := c.safest()
	return fmt.Sprintf("%s runs out least often: in %s of 100 futures.", safest.quoted(), units.InHundred(safest.outcome.Failure))
}

// besideSuggestion keeps the safest of several annuity shares from passing for advice.
func (c comparison) besideSuggestion(s household.Suggestion) []string {
	if !slices.ContainsFunc(c.differ, func(d difference) bool { return d.field.Name == household.Annuity.Name }) ||
		c.safest().values.Number(household.Annuity) == s.Percent() {
		return nil
	}
	return []string{s.Sentence() + " This page only ranks the plans that you list, by how often they run out."}
}

// verdicts says of each other plan whether it differs from the first by more than noise.
func (c comparison) verdicts() []string {
	var lines []string
	for _, p := range c.plans[1:] {
		more := "more"
		if p.gap.Failure < 0 {
			more = "fewer"
		}
		gap := fmt.Sprintf("%s runs out in %s than %s.", p.quoted(), size(p.gap.Failure, more), c.plans[0].quoted())
		switch {
		case p.gap.Failure == 0:
			lines = append(lines, p.quoted()+" runs out exactly as often as "+c.plans[0].quoted()+".")
		case !p.paired:
			lines = append(lines, gap+" History has too few starting years to say whether that is luck.")
		case p.isNoise():
			lines = append(lines, gap+" That could be the luck of the draw.")
		default:
			lines = append(lines, gap+" That is more than the luck of the draw.")
		}
	}
	return lines
}

// size counts a gap in whole futures: of 100 or, if it is small, of 1,000.
func size(gap float64, more string) string {
	count, of := 100*math.Abs(gap), "100"
	if count < 1.5 {
		count, of = 10*count, "1,000"
	}
	if count < 0.5 {
		return "very slightly " + more + " futures"
	}
	return "about " + units.Decimal(count, 0) + " " + more + " of " + of + " futures"
}

func (c comparison) cards() []components.Card {
	const mostNamed = 3
	cards := make([]components.Card, len(c.plans))
	for i, p := range c.plans {
		var notes []string
		for _, d := range c.differ[:min(len(c.differ), mostNamed)] {
			described := p.values.Describe(d.field, units.USD)
			if rows := len(p.values.Rows(d.field)); rows > 0 {
				described = fmt.Sprint(rows, " listed")
			}
			notes = append(notes, d.field.Label+": "+described+".")
		}
		if len(c.differ) > mostNamed {
			notes = append(notes, fmt.Sprintf("And %d more, below.", len(c.differ)-mostNamed))
		}
		cards[i] = components.Card{
			Label: p.name, Value: "Lasts in " + units.InHundred(1-p.outcome.Failure) + " of 100", Note: strings.Join(notes, " "),
			Action: components.Action{Label: "Open this plan", Path: "./", Inputs: p.values.Query()},
		}
	}
	return cards
}
