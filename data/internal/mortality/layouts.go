package mortality

import (
	"slices"
	"strconv"
	"strings"

	"github.com/outlast/outlast/data/sheet"
)

var ageHeadings = []string{"age", "age x", "exact age", "attained age", "age years", "age in years", "ages", "x", `Row\Column`, "alter", "âge", "edad"}

// readSheet returns nothing if the sheet has nothing like a life table.
func readSheet(s sheet.Sheet) ([]Column, error) {
	if slices.ContainsFunc(s.Rows, startsSOATable) {
		return readSOA(s)
	}
	for at, row := range s.Rows {
		switch {
		case isHeader(row):
			return readPlain(s, at, titled(s, at))
		case row.Find("year") == 0 && len(row.Cells) > 20 && sheet.IsNumber(row.Cell(1)):
			return readYearsByAges(s, at)
		}
	}
	// Two columns without headings are ages and rates, if they start with an age.
	header, rows, err := s.Table()
	if err != nil || len(header.Cells) > 0 || len(rows) == 0 || len(rows[0].Cells) != 2 || !isAge(rows[0].Cell(0)) {
		return nil, nil //nolint:nilerr // It is some other kind of sheet.
	}
	column := titled(s, slices.IndexFunc(s.Rows, func(row sheet.Row) bool { return row.Line == rows[0].Line }))
	column.Rates, err = readRates(s, rows, 0, rateColumn{at: 1, per: 1})
	return []Column{column}, err
}

func isHeader(row sheet.Row) bool {
	return len(row.Cells) > 1 && row.Find(ageHeadings...) >= 0 && !strings.HasSuffix(row.Cell(0), ":")
}

func isAge(cell string) bool {
	age, err := strconv.Atoi(cell)
	return err == nil && 0 <= age && age <= oldest
}

// titled starts a Column named for its file. The rows above at may give its sex.
func titled(s sheet.Sheet, at int) Column {
	column := about{}.column(s.Name)
	var title []string
	for _, row := range s.Rows[:at] {
		title = append(title, row.Cells...)
	}
	// An initial in a title is more often a name's than a sex's.
	words := slices.DeleteFunc(word.FindAllString(strings.Join(title, " "), -1), func(w string) bool { return len(w) == 1 })
	if sex, _ := sexIn(strings.Join(words, " ")); sex != Either {
		column.Sex = sex
	}
	return column
}

func startsSOATable(row sheet.Row) bool { return strings.HasPrefix(row.Cell(0), "Table #") }

// readSOA reads the Society of Actuaries' export: a block of labelled facts, and
// then each table under a block of its own.
func readSOA(s sheet.Sheet) ([]Column, error) {
	fact := func(label string) string {
		if i := slices.IndexFunc(s.Rows, func(row sheet.Row) bool { return row.Find(label) == 0 }); i >= 0 {
			return s.Rows[i].Cell(1)
		}
		return ""
	}
	if err := checkContent(s, sheet.Row{}, fact("Content Type"), fact("Scaling Factor")); err != nil {
		return nil, err
	}
	var byAge []sheet.Sheet
	for at, row := range s.Rows {
		// Select rates have a column for each year since the policy began.
		if !isHeader(row) || startsSOATable(row) || sheet.IsNumber(row.Cell(2)) {
			continue
		}
		table := s
		table.Rows = s.Rows[at:]
		if next := slices.IndexFunc(table.Rows, startsSOATable); next >= 0 {
			table.Rows = table.Rows[:next]
		}
		if byAge = append(byAge, table); len(byAge) > 9 {
			break
		}
	}
	if len(byAge) != 1 {
		return nil, s.Errorf(sheet.Row{}, needsOneTable, len(byAge))
	}
	rows, err := byAge[0].Under(0)
	if err != nil {
		return nil, err
	}
	column := about{fact("Table Name"), fact("Table Description")}.column(s.Name)
	age := byAge[0].Rows[0].Find(ageHeadings...)
	column.Rates, err = readRates(s, rows, age, rateColumn{at: age + 1, per: 1})
	return []Column{column}, err
}

// readYearsByAges reads Social Security's layout: a row a year, and a column an age.
func readYearsByAges(s sheet.Sheet, at int) ([]Column, error) {
	header, column := s.Rows[at], titled(s, at)
	rows, err := s.Under(at)
	if err == nil {
		rows, column.Year, err = oneYear(s, rows, 0)
	}
	if err != nil {
		return nil, err
	}
	var entries []entry
	for _, row := range rows {
		for i := 1; i < len(header.Cells); i++ {
			e := entry{row: row}
			if e.age, err = s.Whole(header, i, 0, oldest); err != nil {
				return nil, err
			}
			if e.rate, err = s.Number(row, i, 0, 1); err != nil {
				return nil, err
			}
			entries = append(entries, e)
		}
	}
	column.Rates, err = ratesOf(s, entries)
	return []Column{column}, err
}

// projectedTo is a year that only a projection reaches.
const projectedTo = 2060

// oneYear keeps the rows of the year nearest the present: a record's last, or a
// projection's first.
func oneYear(s sheet.Sheet, rows []sheet.Row, column int) (kept []sheet.Row, year int, err error) {
	byYear := map[int][]sheet.Row{}
	first, last := 9999, 0
	for _, row := range rows {
		if year, err = s.Whole(row, column, 1700, 2200); err != nil {
			return nil, 0, err
		}
		byYear[year], first, last = append(byYear[year], row), min(first, year), max(last, year)
	}
	switch {
	case last < projectedTo:
		return byYear[last], last, nil
	case first < 2010:
		return nil, 0, s.Errorf(sheet.Row{}, "it has rates for the years %d to %d; keep only the year that you mean", first, last)
	}
	return byYear[first], first, nil
}
