// Package mortality reads life tables: the Society of Actuaries' XTbML and CSV, the
// layouts of statistics offices and the Human Mortality Database, and plain columns.
package mortality

import (
	"cmp"
	"errors"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/outlast/outlast/data/sheet"
	"github.com/outlast/outlast/engine/life"
)

// Column is the death rates of one sex, as one file gives them.
type Column struct {
	// Name is the table's own, or else the file's, without its word for a sex. Ids are made from it.
	Name string
	// Detail tells apart the tables of one Name, as "Healthy Annuitant" does.
	Detail string
	File   string
	// Year is the calendar year that the rates describe, or 0 if the file does not say.
	Year  int
	Sex   Sex
	Rates life.Rates

	// Heading and Unit say where the rates were found, and how they were written.
	Heading, Unit string
	// Written is the Rates before any conversion from central rates.
	Written life.Rates
	// LeftOut names the file's other tables, and its rows that hold a rate but no age.
	LeftOut []string
	// Refused marks rates that must not be offered, as they or their neighbours are at fault.
	Refused bool

	// title is what the file says of the table, less its number and sex. The other sex's file says the same.
	title string
	// yearStated is false where the Year is only taken from a name.
	yearStated bool
	// period marks one of a workbook's sheets of successive years.
	period bool
	fault  error
}

// ErrNoTable is the cause when a file has nothing like a life table in it.
var ErrNoTable = errors.New(`it is not a life table: no column is headed "age"`)

// Read returns the death rates in a file. With an error, it returns those of the file's
// other worksheets, and any Refused ones that could be read but not believed.
func Read(path string, content []byte) ([]Column, error) {
	columns, err := readAll(path, content)
	if err != nil {
		return nil, err
	}
	if len(columns) == 0 {
		return nil, ErrNoTable
	}
	columns = choose(latest(columns))
	faulty := map[string]bool{}
	for _, c := range columns {
		err, faulty[c.File] = cmp.Or(err, c.fault), faulty[c.File] || c.fault != nil
	}
	for i, c := range columns {
		columns[i].Refused = faulty[c.File]
	}
	return slices.DeleteFunc(columns, func(c Column) bool { return len(c.Rates.ByAge) == 0 }), err
}

func readAll(path string, content []byte) ([]Column, error) {
	if text, err := sheet.Text(path, content); err == nil && strings.HasPrefix(strings.TrimSpace(text), "<") {
		return readXTbML(path, text)
	}
	sheets, err := sheet.Read(path, content, 0)
	if err != nil {
		return nil, err
	}
	var columns []Column
	for _, s := range sheets {
		if len(sheets) > 1 && !slices.ContainsFunc(s.Rows, hasNumber) { // a cover, or notes
			continue
		}
		more, err := readSheet(s)
		if err != nil {
			return nil, err
		}
		columns = append(columns, more...)
	}
	return columns, nil
}

func hasNumber(row sheet.Row) bool { return slices.ContainsFunc(row.Cells, sheet.IsNumber) }

// latest keeps the last of a workbook's sheets of successive years.
func latest(columns []Column) []Column {
	last := 0
	for _, c := range columns {
		if c.period {
			last = max(last, c.Year)
		}
	}
	return slices.DeleteFunc(columns, func(c Column) bool { return c.period && c.Year < last })
}

var (
	// suited matches the tables that suit a retirement, the best first.
	suited   = []*regexp.Regexp{regexp.MustCompile(`(?i)healthy (annuitant|retiree|pensioner)|ultimate`), regexp.MustCompile(`(?i)annuitant|retiree|pensioner`)}
	unsuited = regexp.MustCompile(`(?i)non.?annuitant|disab|contingent|ill.health`)
)

// choose keeps, of a file's several tables, those of healthy retired people. If there are
// none, it keeps all that reach old age, and leaves the choice to the user.
func choose(columns []Column) []Column {
	wanted := func(c Column) bool {
		return c.fault == nil || len(c.Rates.ByAge) == 0 || c.Rates.FirstAge+len(c.Rates.ByAge) > 90
	}
	for _, kind := range slices.Backward(suited) {
		suits := func(c Column) bool { return kind.MatchString(c.Detail) && !unsuited.MatchString(c.Detail) }
		if slices.ContainsFunc(columns, suits) {
			wanted = suits
		}
	}
	var kept []Column
	var others []string
	for _, c := range columns {
		if wanted(c) || c.Detail == "" {
			kept = append(kept, c)
		} else {
			others = append(others, "“"+c.Detail+"”")
		}
	}
	if len(kept) == 0 {
		return columns
	}
	for i := range kept {
		kept[i].LeftOut = slices.Concat(kept[i].LeftOut, others)
	}
	return kept
}

// fileTitle makes a title of a sheet's name: that of its file, and of its worksheet.
func fileTitle(name string) string {
	return extensions.ReplaceAllString(filepath.Base(name), " ")
}
