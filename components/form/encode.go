package form

import (
	"encoding/json"
	"net/url"
	"strings"
)

// Query spells out every input, so that a link gives the same answer after
// defaults and presets change. Equal values have equal queries.
func (v Values) Query() string {
	var query strings.Builder
	query.Grow(16 * len(v.fields))
	for _, f := range v.fields {
		text := v.entries[f.Name].text
		if text == "" && f.Default == "" || !v.kept(f) {
			continue
		}
		lines := []string{text}
		if f.Kind == Rows {
			lines = strings.Split(text, "\n")
		}
		for _, line := range lines {
			if query.Len() > 0 {
				query.WriteByte('&')
			}
			query.WriteString(f.Name)
			query.WriteByte('=')
			query.WriteString(url.QueryEscape(line))
		}
	}
	return query.String()
}

// MarshalJSON writes the inputs as an object in the form's order: numbers as
// numbers, lists and rows as arrays, and an empty input as null. Of twins, it has
// the principal and the one that was typed.
func (v Values) MarshalJSON() ([]byte, error) {
	var members []string
	if v.preset != "" {
		members = append(members, `"preset":"`+v.preset+`"`)
	}
	for _, f := range v.fields {
		if f.Instead != "" && v.Derived(*f) {
			continue
		}
		value, err := v.marshal(*f)
		if err != nil {
			return nil, err
		}
		members = append(members, `"`+f.Name+`":`+string(value))
	}
	return []byte("{" + strings.Join(members, ",") + "}"), nil
}

func (v Values) marshal(f Field) ([]byte, error) {
	switch {
	case !v.Has(f):
		return []byte("null"), nil
	case f.Kind == Number:
		return json.Marshal(v.Number(f))
	case f.Kind == List:
		return json.Marshal(v.Numbers(f))
	case f.Kind == Rows:
		return json.Marshal(v.Rows(f))
	}
	return json.Marshal(v.Text(f))
}
