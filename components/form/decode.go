package form

import (
	"encoding/json"
	"net/url"
	"strings"
)

// Decode turns the members of what Values.MarshalJSON writes back into a query
// for Parse, which checks the values and refuses unknown names.
func (f Form) Decode(inputs map[string]json.RawMessage) (url.Values, error) {
	fields := map[string]Field{}
	for _, field := range f.Fields() {
		fields[field.Name] = field
	}
	query := url.Values{}
	for name, value := range inputs {
		field, known := fields[name]
		typed, ok := field.decode(value)
		if known && !ok {
			return nil, field.reject(string(value), "is something else")
		}
		query.Set(name, typed)
	}
	return query, nil
}

// decode gives a JSON value as it would be typed.
func (f Field) decode(value json.RawMessage) (typed string, ok bool) {
	var number float64
	var numbers []float64
	var rows []map[string]json.RawMessage
	switch {
	case json.Unmarshal(value, &typed) == nil: // a string, or null
		return typed, true
	case f.Kind == Number && json.Unmarshal(value, &number) == nil:
		return writeNumber(number, f.Unit), true
	case f.Kind == List && json.Unmarshal(value, &numbers) == nil:
		words := make([]string, len(numbers))
		for i, number := range numbers {
			words[i] = writeNumber(number, f.Unit)
		}
		return strings.Join(words, " "), true
	case f.Kind == Rows && json.Unmarshal(value, &rows) == nil:
		return f.decodeRows(rows)
	}
	return "", false
}

func (f Field) decodeRows(rows []map[string]json.RawMessage) (string, bool) {
	lines := make([]string, len(rows))
	for i, row := range rows {
		cells, found := make([]string, len(f.Columns)), 0
		for j, column := range f.Columns {
			value, given := row[column.Name]
			if cells[j] = column.Default; !given {
				continue
			}
			var ok bool
			if cells[j], ok = column.decode(value); !ok {
				return "", false
			}
			found++
		}
		if found != len(row) {
			return "", false
		}
		lines[i] = joinRow(cells)
	}
	return strings.Join(lines, "\n"), true
}
