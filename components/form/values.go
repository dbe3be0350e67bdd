package form

import (
	"cmp"
	"maps"
	"slices"
)

// Values is a form's inputs, resolved and checked. It is immutable.
type Values struct {
	fields   []*Field
	entries  map[string]entry
	outer    map[string]entry // of the form around a row
	preset   string
	warnings []string
}

// Fields lists the inputs in the form's order.
func (v Values) Fields() []Field {
	fields := make([]Field, len(v.fields))
	for i, f := range v.fields {
		fields[i] = *f
	}
	return fields
}

// refer points to each of the fields. They are large, and Values are often narrowed.
func refer(fields []Field) []*Field {
	pointers := make([]*Field, len(fields))
	for i := range fields {
		pointers[i] = &fields[i]
	}
	return pointers
}

// Has reports whether the input is not empty. Zero is a value.
func (v Values) Has(f Field) bool { return v.entries[f.Name].text != "" }

// Given reports whether the input was in the query, and not taken from a
// preset or a default. A link gives nearly every input, so a result must not
// depend on this; it is for Settle, to tell which of two inputs was meant.
func (v Values) Given(f Field) bool { return v.entries[f.Name].given }

// Text is the input as a link spells it: for a Choice, the option's Value.
func (v Values) Text(f Field) string { return v.entries[f.Name].text }

// Number is the input in the units on screen, or 0 if it is empty.
func (v Values) Number(f Field) float64 {
	if numbers := v.Numbers(f); len(numbers) > 0 {
		return numbers[0]
	}
	return 0
}

// Int is a Whole input.
func (v Values) Int(f Field) int { return int(v.Number(f)) }

// Fraction is a Percent input divided by 100.
func (v Values) Fraction(f Field) float64 { return v.Number(f) / 100 }

// Numbers is a List, in the units on screen. The caller must not change it.
func (v Values) Numbers(f Field) []float64 { return v.entries[f.Name].numbers }

// Rows is a Rows input, each row holding the field's Columns.
func (v Values) Rows(f Field) []Values {
	rows := slices.Clone(v.entries[f.Name].rows)
	for i := range rows {
		rows[i].outer = v.entries
	}
	return rows
}

// Label is a Choice as the page shows it.
func (v Values) Label(f Field) string {
	for _, option := range v.declared(f).Choices {
		if option.Value == v.Text(f) {
			return option.Label
		}
	}
	if former, ok := v.declared(f).former(v.Text(f)); ok {
		return former.Label
	}
	return f.Blank
}

// With returns a copy in which one input is as if typed anew. It does not
// check the inputs against each other again, or derive twins: Form.Change does.
func (v Values) With(f Field, typed string) (Values, error) {
	value, err := v.declared(f).take(map[string][]string{f.Name: {typed}})
	if err != nil {
		return v, err
	}
	v = v.with(f.Name, value)
	principal := cmp.Or(f.Instead, f.Name)
	for _, twin := range v.fields {
		if twin.Name != f.Name && cmp.Or(twin.Instead, twin.Name) == principal {
			follower := v.entries[twin.Name]
			follower.derived = true
			v.entries[twin.Name] = follower
		}
	}
	return v, nil
}

func (v Values) with(name string, value entry) Values {
	v.entries = maps.Clone(v.entries)
	v.entries[name] = value
	return v
}

// Read parses one input that belongs to no form.
func (f Field) Read(typed string) (Values, error) {
	return Values{fields: []*Field{new(f)}, entries: map[string]entry{}}.With(f, typed)
}

// WithNumber is With for a Number.
func (v Values) WithNumber(f Field, number float64) (Values, error) {
	return v.With(f, writeNumber(number, f.Unit))
}

// Warning returns a copy that carries more warnings. A Settle gives them for
// inputs that are allowed, but cannot do what the user may expect.
func (v Values) Warning(sentences ...string) Values {
	v.warnings = slices.Concat(v.warnings, sentences)
	return v
}

// Warnings lists what was said of the inputs when they were read.
func (v Values) Warnings() []string { return slices.Concat(v.Notices(), v.warnings) }

// Only narrows the values to the given inputs, as for a cache key or for a
// link to a page that takes fewer.
func (v Values) Only(fields ...Field) Values { return v.keep(fields, true) }

// Without narrows the values to all but the given inputs.
func (v Values) Without(fields ...Field) Values { return v.keep(fields, false) }

func (v Values) keep(fields []Field, listed bool) Values {
	names := make(map[string]bool, len(fields))
	for i := range fields {
		names[fields[i].Name] = true
	}
	v.fields = slices.DeleteFunc(slices.Clone(v.fields), func(f *Field) bool { return names[f.Name] != listed })
	return v
}

// declared is the form's own copy of f, which has the choices and limits that
// are known only once the program runs.
func (v Values) declared(f Field) Field {
	for _, own := range v.fields {
		if own.Name == f.Name {
			return *own
		}
	}
	return f
}
