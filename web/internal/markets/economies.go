package markets

import (
	"context"
	"slices"
	"strings"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/engine/economy"
)

// Models lists the economies in the order of the menu. A new one is a package
// under engine/economy, a file here that describes it, and a line in this list.
func Models() []Model {
	return []Model{
		cascadeModel(),
		historyModel(),
		bootstrapModel(),
		normalModel(),
		macroModel(),
		supaModel(),
	}
}

// Model is all that the pages know about one economy.
type Model struct {
	// ID is its value of the economy input, Name what a chart calls it, and
	// Label what the menu does.
	ID, Name, Label string
	// US models make up the range that stands beside a plan's headline.
	US bool
	// Good and Bad each say in a sentence what it is good and bad at.
	Good, Bad string
	// StandIns says which series it lacks, and what takes their place.
	StandIns string

	// Own declares the inputs that exist for this model's sake. Markets.Groups
	// adds them to the form, and hides them under any other economy.
	Own []form.Field
	// takes lists the shared inputs that change its futures, and why says why it
	// takes no others, to follow the word "because".
	takes func(v form.Values) []form.Field
	why   string

	// build makes the generator. Slow work goes through work.Do.
	build func(ctx context.Context, m Markets, v form.Values) (economy.Generator, error)
	// assumes says in a line what the futures rest on, and gives any warnings.
	assumes func(m Markets, v form.Values) (line string, warnings []string)
}

// taking is Model.takes for a model that always takes the same inputs.
func taking(fields ...form.Field) func(form.Values) []form.Field {
	return func(form.Values) []form.Field { return fields }
}

// Chosen is the model that the economy input names.
func Chosen(v form.Values) Model { return find(v.Text(Economy)) }

func find(id string) Model {
	models := Models()
	return models[max(0, slices.IndexFunc(models, func(m Model) bool { return m.ID == id }))]
}

// Under returns the same inputs with this model as the economy.
func (m Model) Under(v form.Values) form.Values {
	under, _ := v.With(Economy, m.ID) // every model is one of the input's choices
	return under
}

// economyFields declares the choice of economy, and the models' own inputs.
func economyFields() []form.Field {
	fields := []form.Field{Economy, Match}
	for _, model := range Models() {
		fields[0].Choices = append(fields[0].Choices, form.Option{Value: model.ID, Label: model.Label})
		if !model.matches() {
			fields[1].Choices = append(fields[1].Choices, form.Option{Value: model.ID, Label: model.Name})
		}
		for _, own := range model.Own {
			at := slices.IndexFunc(fields, named(own))
			if at < 0 {
				at, fields = len(fields), append(fields, own)
			}
			fields[at].When = form.Condition{Field: Economy.Name, Is: append(fields[at].When.Is, model.ID)}
		}
	}
	return fields
}

func named(f form.Field) func(form.Field) bool {
	return func(other form.Field) bool { return other.Name == f.Name }
}

// Unused lists the economy's inputs that make no difference under the chosen
// model. A cache key can leave them out.
func (m Markets) Unused(v form.Values) []form.Field {
	model := Chosen(v)
	used := slices.Concat([]form.Field{Economy}, model.Own, model.takes(v))
	return slices.DeleteFunc(form.Form{Groups: m.Groups()}.Fields(), func(f form.Field) bool {
		return slices.ContainsFunc(used, named(f))
	})
}

// Used narrows the inputs to those that the chosen model's futures depend on.
func (m Markets) Used(v form.Values) form.Values {
	return v.Only(form.Form{Groups: m.Groups()}.Fields()...).Without(m.Unused(v)...)
}

// Ignored says which of the inputs that the user has set the chosen model
// cannot serve, and why. Refusing them instead would stop anyone from switching
// economy, since links and forms carry every input.
func (m Markets) Ignored(v form.Values) []string {
	var labels []string
	own := economyFields()
	for _, f := range m.Unused(v) {
		if v.Has(f) && v.Text(f) != f.Default && !slices.ContainsFunc(own, named(f)) {
			labels = append(labels, "“"+f.Label+"”")
		}
	}
	if len(labels) == 0 {
		return nil
	}
	model := Chosen(v)
	return []string{"The " + model.Name + " economy cannot use what you set for " + strings.Join(labels, " or ") + ", because " + model.why + "."}
}
