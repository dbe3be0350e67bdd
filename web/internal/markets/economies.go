package markets

import (
	"context"
	"slices"
	"sync"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/engine/economy"
)

// Models lists the economies in the order of the menu. A new one is a package
// under engine/economy, a file here that describes it, and a line in the list below.
func Models() []Model { return slices.Clone(described()) }

// catalogue holds the models, which are asked for many times in each request.
var catalogue struct {
	once   sync.Once
	models []Model
}

func described() []Model {
	catalogue.once.Do(func() {
		catalogue.models = []Model{
			cascadeModel(),
			historyModel(),
			bootstrapModel(),
			normalModel(),
			macroModel(),
			supaModel(),
		}
	})
	return catalogue.models
}

// Model is all that the pages know about one economy.
type Model struct {
	// ID is its value of the economy input, Name what a chart calls it, and
	// Label what the menu does.
	ID, Name, Label string
	// US models make up the range of a plan's results.
	US bool
	// Good and Bad each say in a sentence what it is good and bad at.
	Good, Bad string
	// StandIns says which series it lacks, and what takes their place.
	StandIns string
	// NoMedical models have medical prices rise with all prices.
	NoMedical bool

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
	return func(form.Values) []form.Field { return slices.Clip(fields) }
}

// Chosen is the model that the economy input names.
func Chosen(v form.Values) Model { return find(v.Text(Economy)) }

func find(id string) Model {
	models := described()
	return models[max(0, slices.IndexFunc(models, func(m Model) bool { return m.ID == id }))]
}

// Compared lists the models that a plan's range is taken across: those of the
// US, and the chosen one.
func Compared(v form.Values) []Model {
	return slices.DeleteFunc(Models(), func(m Model) bool { return !m.InUS(v) && m.ID != v.Text(Economy) })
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
