package mortality

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/outlast/outlast/data/sheet"
)

var ageHeading = regexp.MustCompile(`^((exact|attained|vollendetes)?(ages?|alter|âge|edad|età|idade|leeftijd|ålder|alder)` +
	`(group|interval|lastbirthday|nearestbirthday|exact)?(x|years|inyears|injahren)?|x|rowcolumn)$`)

func isAgeHeading(heading string) bool {
	return len(heading) < 40 && ageHeading.MatchString(sheet.Key(heading))
}

func isHeader(row sheet.Row) bool {
	return len(row.Cells) > 1 && slices.ContainsFunc(row.Cells, isAgeHeading) && !strings.HasSuffix(row.Cell(0), ":")
}

// readSheet returns nothing if the sheet has nothing like a life table.
func readSheet(s sheet.Sheet) ([]Column, error) {
	if slices.ContainsFunc(s.Rows, startsSOATable) {
		return readSOA(s)
	}
	for at, row := range s.Rows {
		switch {
		case isHeader(row):
			return readBlocks(s, at)
		case row.Find("year") == 0 && len(row.Cells) > 20 && sheet.IsNumber(row.Cell(1)):
			return readYearsByAges(s, at)
		}
	}
	// Two columns without headings are ages and rates, if they start with an age.
	header, rows, err := s.Table()
	if err != nil || len(header.Cells) > 0 || len(rows) == 0 || len(rows[0].Cells) != 2 || !isAge(rows[0].Cell(0)) {
		return nil, nil //nolint:nilerr // It is some other kind of sheet.
	}
	title := s.Rows[:slices.IndexFunc(s.Rows, func(row sheet.Row) bool { return row.Line == rows[0].Line })]
	return []Column{titled(s, title).read(s, rows, rateColumn{at: 1}.inUnitOf(s, title, rows))}, nil
}

func isAge(cell string) bool {
	age, err := strconv.Atoi(cell)
	return err == nil && 0 <= age && age <= oldest
}

// titled starts a Column named for its file. Its sex is that in its title, or else in the name
// of its worksheet or file, or else in the source at its foot.
func titled(s sheet.Sheet, title []sheet.Row) Column {
	column, foot := inFile(s.Name), s.Rows[len(s.Rows)-1]
	column.Sex, column.title = cmp.Or(sexInTitle(title), inProse.sexOf(s.Tab), column.Sex, bareSex(s.Tab)), withoutSex(textOf(title...))
	if column.Sex == Either && statesFact.MatchString(textOf(foot)) && !unisex.MatchString(textOf(title...)) {
		column.Sex = sexInTitle([]sheet.Row{foot})
	}
	return column
}

// readYearsByAges reads Social Security's layout: a row a year, and a column an age.
func readYearsByAges(s sheet.Sheet, at int) ([]Column, error) {
	header, column := s.Rows[at], titled(s, s.Rows[:at])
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
	column.Heading, column.Unit, column.yearStated = strconv.Itoa(column.Year), rateColumn{}.unit(), true
	column.fault = checkPeriod(s, s.Rows[:at])
	return []Column{column.with(s, entries, false)}, nil
}

// checkPeriod refuses a table whose years are years of birth.
func checkPeriod(s sheet.Sheet, title []sheet.Row) error {
	if text := strings.ToLower(textOf(title...)); strings.Contains(text, "cohort") && !strings.Contains(text, "period") {
		return s.Errorf(title[0], "it is a cohort table, whose years are years of birth; use the period table")
	}
	return nil
}

// severalYears matches the period of a table that pools some years.
var severalYears = regexp.MustCompile(`^(19|20)\d\d( ?([-–/]|to) ?(19|20)?\d\d|[+-])$`)

// projectedTo is a year that only a projection reaches.
const projectedTo = 2060

// oneYear keeps the rows of the year nearest the present: a record's last, or a
// projection's first.
func oneYear(s sheet.Sheet, rows []sheet.Row, column int) (kept []sheet.Row, year int, err error) {
	byYear := map[int][]sheet.Row{}
	first, last := 9999, 0
	for _, row := range rows {
		if year, err = s.Whole(row, column, 1700, 2200); err != nil && !severalYears.MatchString(row.Cell(column)) {
			return nil, 0, err
		} else if err != nil {
			year = yearIn(spanMarks.Replace(row.Cell(column)))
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
