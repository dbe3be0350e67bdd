package form

import (
	"net/url"
	"slices"
)

// CellName is the name under which a page sends one column of a Rows field,
// once for each row. A link has whole rows under the field's own name.
func (f Field) CellName(column Field) string { return f.Name + "." + column.Name }

// in reports whether the query gives the field.
func (f Field) in(query url.Values) bool {
	return query.Has(f.Name) ||
		slices.ContainsFunc(f.Columns, func(column Field) bool { return query.Has(f.CellName(column)) })
}

// take reads the field from the query, or its default if it is not there.
func (f Field) take(query url.Values) (entry, *Error) {
	typed := query[f.Name]
	if !f.in(query) {
		typed = []string{f.Default}
	}
	if f.Kind == Rows {
		return f.takeRows(typed, query)
	}
	value, err := f.read(typed[0])
	if err == nil && slices.ContainsFunc(typed, func(other string) bool { return other != typed[0] }) {
		err = f.Refuse(f.Label + " is given twice, with different values.")
	}
	return value, err
}

func (f Field) takeRows(lines []string, query url.Values) (entry, *Error) {
	rows, ok := splitRows(lines)
	if !ok {
		return entry{}, f.Refuse(f.Label + " takes " + f.Accepts() + ". A cell that holds a quotation mark must be quoted, with the mark doubled.")
	}
	sent := make([][]string, len(query[f.CellName(f.Columns[0])]))
	for _, column := range f.Columns {
		cells := query[f.CellName(column)]
		if len(cells) == 0 && column.Blank != "" { // as from a program that knows nothing of this column
			cells = make([]string, len(sent))
		}
		if len(cells) != len(sent) {
			return entry{}, f.Refuse(f.Label + " needs " + f.CellName(column) + " once for each row.")
		}
		for i, cell := range cells {
			sent[i] = append(sent[i], cell)
		}
	}
	return f.readRows(append(rows, sent...))
}
