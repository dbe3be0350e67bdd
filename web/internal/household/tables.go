package household

import (
	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/data"
)

// TableIn is the Table input, with a library's life tables as its choices.
func TableIn(library *data.Library) form.Field {
	table := Table
	for _, t := range library.Tables() {
		table.Choices = append(table.Choices, form.Option{Value: t.ID, Label: t.Label})
	}
	for _, t := range library.FormerTables() {
		table.Former = append(table.Former, form.Former{Option: form.Option{Value: t.ID, Label: t.Label}, Notice: t.Notice})
	}
	return table
}
