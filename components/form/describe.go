package form

import (
	"cmp"
	"strings"

	"github.com/outlast/outlast/components/units"
)

// Describe puts an input into words, for a printout or a comparison. Rows
// stand on lines of their own, without the cells that do not apply.
func (v Values) Describe(f Field, currency units.Unit) string {
	switch {
	case !v.Has(f):
		return cmp.Or(f.Blank, "none")
	case f.Kind == Choice:
		return v.Label(f)
	case f.Kind == Rows:
		lines := make([]string, len(v.Rows(f)))
		for i, row := range v.Rows(f) {
			lines[i] = row.describeRow(currency)
		}
		return strings.Join(lines, "\n")
	case f.Unit == Money && f.Kind == Number:
		return currency.Symbol() + currency.Group(v.Number(f))
	case f.Unit == Percent:
		return v.Text(f) + "%"
	case f.Unit == Years && f.Kind == Number:
		return units.Years.Format(v.Number(f))
	}
	return v.Text(f)
}

func (v Values) describeRow(currency units.Unit) string {
	var cells []string
	for _, column := range v.Fields() {
		switch {
		case !column.When.Holds(v) || !v.Has(column) && column.Blank == "":
		case column.Kind == Text:
			cells = append(cells, v.Text(column))
		default:
			cells = append(cells, column.Label+": "+v.Describe(column, currency))
		}
	}
	return strings.Join(cells, " · ")
}

// InEffect reports whether an input bears on the answer: it is no derived
// twin or record, and its condition holds.
func (v Values) InEffect(f Field) bool { return !v.Derived(f) && f.Of == "" && f.When.Holds(v) }
