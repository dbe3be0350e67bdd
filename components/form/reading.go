package form

import "slices"

// Former is a value of a Choice that is not on offer, but that old links hold.
type Former struct {
	Option
	// Notice says how its meaning has been corrected, if it has.
	Notice string
}

// Reading says how an input was understood, where that is more than was typed.
type Reading struct {
	// Line stands beside a Sheet: its column, unit and rows, and a figure to check it by.
	Line string
	// Notices stand beside the answer: what was converted, corrected or left out.
	Notices []string
}

// WithReading returns a copy that says how one input was understood.
func (v Values) WithReading(f Field, reading Reading) Values {
	value := v.entries[f.Name]
	value.reading = &reading
	return v.with(f.Name, value)
}

// Readings gives the Line of each input that has one, by name.
func (v Values) Readings() map[string]string {
	lines := map[string]string{}
	for _, f := range v.fields {
		if reading := v.entries[f.Name].reading; reading != nil && reading.Line != "" {
			lines[f.Name] = reading.Line
		}
	}
	return lines
}

// Notices lists the Notices of every input. They are among the Warnings.
func (v Values) Notices() []string {
	var all []string
	for _, f := range v.fields {
		if reading := v.entries[f.Name].reading; reading != nil {
			all = append(all, reading.Notices...)
		}
	}
	return all
}

// former finds a value among those that are not on offer.
func (f Field) former(value string) (Former, bool) {
	i := slices.IndexFunc(f.Former, func(former Former) bool { return former.Value == value })
	if i < 0 {
		return Former{}, false
	}
	return f.Former[i], true
}

func (f Former) entry() entry {
	if f.Notice == "" {
		return entry{text: f.Value}
	}
	return entry{text: f.Value, reading: &Reading{Notices: []string{f.Notice}}}
}
