package presentpage

import "github.com/outlast/outlast/components/form"

// exampleTalk goes from the 4% rule to the annuity question to model risk. It
// returns each slide with every input spelled out.
func exampleTalk(inputs form.Form) []string {
	// Each slide changes the one before.
	changes := []string{
		"title=The 4% rule: spend 4% of your savings, and raise it with prices&chart=plan.wealth&age=65&rate=4&annuity=0&until=95",
		"title=But nobody knows how long to plan for&chart=plan.states&until=",
		"title=Spend more, and the risk climbs fast&chart=plan.surface&rate=5",
		"title=Would an annuity help?&annuity=50",
		"title=It depends on how much you spend&chart=plan.success",
		"title=And your heirs pay for it&chart=plan.heirs",
		"title=All of this rests on a model of the economy&chart=economy",
		"title=Other models, other answers&chart=models",
	}
	var slides []string
	query := form.ParseQuery("")
	for _, change := range changes {
		query = inputs.Overlay(query, form.ParseQuery(change))
		if values, err := inputs.Parse(query); err == nil {
			slides = append(slides, values.Query())
		}
	}
	return slides
}
