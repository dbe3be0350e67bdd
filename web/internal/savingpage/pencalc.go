package savingpage

import (
	"fmt"

	"github.com/outlast/outlast/components"
	"github.com/outlast/outlast/engine/economy/own"
	"github.com/outlast/outlast/engine/save"
)

// exactMoments is the balance's mean and standard deviation, without simulation.
type exactMoments struct {
	Mean float64 `json:"mean"`
	SD   float64 `json:"sd"`
}

// exact is nil where there is no closed form.
func (f findings) exact() *exactMoments {
	generator, isOwn := f.sample.Generator.(*own.Generator)
	if !isOwn {
		return nil
	}
	mean, sd, ok := save.Exact(f.plan, generator.Assumptions())
	if !ok {
		return nil
	}
	return &exactMoments{mean, sd}
}

func (f findings) likePenCalc() bool { return f.plan.PenCalc && whenOwn.Holds(f.values) }

func (f findings) penCalcNote() []string {
	if !f.likePenCalc() {
		return nil
	}
	return []string{"penCalc's published tables show about a quarter of the risk that its assumptions imply. The reason is further down."}
}

func (f findings) penCalcSection() []components.Section {
	if !f.likePenCalc() {
		return nil
	}
	text := []string{
		"Renuka Sane's penCalc (2018) states that stocks have a volatility of 25% a year. To get a month's, it divides by 12 where it " +
			"should divide by the square root of 12. Its stocks therefore swing by only 7.2% a year. The averages are right, but the " +
			"range is far too narrow: its life-cycle saver's pension runs from ₹32,000 to ₹41,500 in 8 of 10 futures, " +
			"where a true 25% gives about ₹23,000 to ₹54,000.",
		"This page takes the volatility as you type it. For the published tables, set that of stocks to 7.217% under Markets.",
		"Its stated fee of 0.01% acts as 1% a year, so the example here charges 1%. It also counts age 60 as a year of saving, " +
			"so the example retires at 61.",
	}
	if exact := f.exact(); exact != nil {
		text = append(text, fmt.Sprintf("With independent returns no simulation is needed for two of the figures. Your savings have an exact "+
			"mean of %s and a standard deviation of %s. The simulation gives %s and %s.",
			f.amount(exact.Mean), f.amount(exact.SD), f.amount(f.Balance.Mean), f.amount(f.Balance.SD)))
	}
	return []components.Section{{ID: "pencalc", Title: "Why penCalc's tables look safer", Text: text}}
}
