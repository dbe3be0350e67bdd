package data

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/outlast/outlast/data/internal/mortality"
)

// joinSexes makes tables of columns. Men's and women's rates of one name and year
// make one table, as a couple needs. Rates that name no sex serve for both.
func joinSexes(columns []mortality.Column) []Table {
	var tables []Table
	joined := make([]bool, len(columns))
	for i, c := range columns {
		if joined[i] {
			continue
		}
		parts := []mortality.Column{c}
		if j := partnerOf(c, columns, joined); j >= 0 {
			parts = append(parts, columns[j])
		}
		for j, other := range columns { // a second copy, in another layout perhaps, is no new choice
			joined[j] = joined[j] || slices.ContainsFunc(parts, func(part mortality.Column) bool {
				part.File = other.File
				return reflect.DeepEqual(part, other)
			})
		}
		table := ownTable(parts)
		if slices.ContainsFunc(tables, func(t Table) bool { return t.Label == table.Label }) {
			table.Label += " (" + table.ID + ")"
		}
		tables = append(tables, table)
	}
	return tables
}

// partnerOf finds the other sex's rates in c's own file, or else in its folder. It returns -1 if there are none.
func partnerOf(c mortality.Column, columns []mortality.Column, joined []bool) int {
	found := -1
	for i, other := range columns {
		opposite := c.Sex != mortality.Either && other.Sex != mortality.Either && other.Sex != c.Sex
		if joined[i] || !opposite || !strings.EqualFold(other.Name, c.Name) || other.Year != c.Year {
			continue
		}
		if other.File == c.File || found < 0 && filepath.Dir(other.File) == filepath.Dir(c.File) {
			found = i
		}
	}
	return found
}

var notInID = regexp.MustCompile(`[^a-z0-9]+`)

// ownTable makes a table of one column, or of one for each sex. Its id ends in a
// hash of its rates, so that an edited file cannot change what a link means.
func ownTable(parts []mortality.Column) Table {
	first := parts[0]
	var t Table
	var files []string
	for _, c := range parts {
		if c.Sex != mortality.Female {
			t.Male = c.Rates
		}
		if c.Sex != mortality.Male {
			t.Female = c.Rates
		}
		files = append(files, filepath.Base(c.File))
	}
	t.Year, t.Label = first.Year, first.Name
	if t.Label == "" {
		t.Label = "Your table"
	}

	name := notInID.ReplaceAllString(strings.ToLower(t.Label), "-")
	rates, _ := json.Marshal(t.Table) // only NaN fails, which no reader returns
	t.ID = strings.TrimPrefix(fmt.Sprintf("%s-%.3x", strings.Trim(name[:min(len(name), 40)], "-"), sha256.Sum256(rates)), "-")

	if len(parts) == 1 {
		t.Label += [...]string{mortality.Either: " (same for men and women)", mortality.Male: " (men only)", mortality.Female: " (women only)"}[first.Sex]
	}
	t.Source = "From " + strings.Join(slices.Compact(files), " and ")
	if t.Year != 0 {
		t.Source += fmt.Sprintf(", taken as the rates of %d", t.Year)
	}
	return t
}
