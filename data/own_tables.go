package data

import (
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/outlast/outlast/data/internal/mortality"
	"github.com/outlast/outlast/engine/life"
)

// addOwnTables puts a folder's death rates on offer, and counts the tables that they make.
func (l *Library) addOwnTables(columns []mortality.Column) (added int, problems []error) {
	for _, parts := range mortality.Join(columns) {
		table := ownTable(parts)
		if !l.offers(table.ID) {
			if slices.ContainsFunc(l.tables, func(t Table) bool { return t.Label == table.Label }) {
				table.Label += " (" + table.ID + ")"
			}
			if err := l.addTable(table); err != nil {
				problems = append(problems, fmt.Errorf("%s: %w", table.Source, err))
				continue
			}
		}
		added++
		l.keepLinksTo(table, parts, columns)
	}
	return added, problems
}

// ownTable makes a table of one column, or of one for each sex. Rates that name no sex serve for both.
func ownTable(parts []mortality.Column) Table {
	t := Table{Table: life.Table{Year: mortality.YearOf(parts)}, Label: cmp.Or(mortality.NameOf(parts), "Your table")}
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
	t.ID, t.Read = idOf(t.Label, t.Table), whatWasRead(parts)
	if detail := parts[0].Detail; detail != "" && detail == parts[len(parts)-1].Detail {
		t.Label += ", " + detail
	}
	if len(parts) == 1 {
		t.Label += [...]string{mortality.Either: " (same for men and women)", mortality.Male: " (men only)", mortality.Female: " (women only)"}[parts[0].Sex]
	}
	t.Source = "From " + strings.Join(slices.Compact(files), " and ")
	if t.Year != 0 {
		t.Source += fmt.Sprintf(", taken as the rates of %d", t.Year)
	}
	return t
}

var notInID = regexp.MustCompile(`[^a-z0-9]+`)

// idOf ends in a hash of the rates, so that an edited file cannot change what a link means.
func idOf(name string, t life.Table) string {
	name = notInID.ReplaceAllString(strings.ToLower(name), "-")
	rates, _ := json.Marshal(t) // only NaN fails, which no reader returns
	return strings.TrimPrefix(fmt.Sprintf("%s-%.3x", strings.Trim(name[:min(len(name), 40)], "-"), sha256.Sum256(rates)), "-")
}

// whatWasRead names the columns, their unit, and what was left out.
func whatWasRead(parts []mortality.Column) string {
	var columns, units, leftOut []string
	for _, c := range parts {
		column := "the rates by age"
		if c.Heading != "" {
			column = "“" + c.Heading + "”"
		}
		columns, units = append(columns, column), append(units, c.Unit)
		leftOut = append(leftOut, slices.DeleteFunc(slices.Clone(c.LeftOut), func(s string) bool { return slices.Contains(leftOut, s) })...)
	}
	read := "Read " + strings.Join(slices.Compact(columns), " and ") + " " + strings.Join(slices.Compact(units), " and ")
	if slices.Sort(leftOut); len(leftOut) > 0 {
		read += ", leaving out " + strings.Join(slices.Compact(leftOut), " and ")
	}
	return read
}
