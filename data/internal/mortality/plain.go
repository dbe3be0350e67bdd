package mortality

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"

	"github.com/outlast/outlast/data/sheet"
)

var sexHeadings = []string{"sex", "gender", "geschlecht", "sexe", "sexo"}

// isChance tells the chance of dying from the death rate that a database has beside it.
var isChance = regexp.MustCompile(`(?i)prob|chance|q ?\(?x`)

// periodTab matches a worksheet that is named for its years alone.
var periodTab = regexp.MustCompile(`^\d{4}( ?([-–_]|to) ?\d{2,4})?$`)

// read finds a block's columns of rates. Other columns may give each row's place, year and sex.
func (b block) read(s sheet.Sheet, start Column, several bool) ([]Column, error) {
	rows, err := b.records(s)
	if err != nil {
		return nil, err
	}
	year := b.header.Find("year")
	rates, rows, long := b.longForm(rows)
	if long {
		year = b.header.Find("year", "ref_date", "time_period", "time", "period")
	} else if rates, err = b.rateColumns(s); err != nil {
		return nil, err
	}
	if len(rows) == 0 {
		return nil, s.Errorf(b.header, "there are no death rates under these headings")
	}
	if year >= 0 {
		start.fault = checkPeriod(s, b.title)
	} else if several || b.isPublished(rows, rates) {
		start.Year, start.period = yearIn(spanMarks.Replace(textOf(b.title...)+" "+s.Tab)), periodTab.MatchString(s.Tab)
	}
	for _, row := range b.rows {
		if row.Line > rows[len(rows)-1].Line && !long && sheet.IsNumber(row.Cell(rates[0].at)) {
			start.LeftOut = append(start.LeftOut, fmt.Sprintf("line %d", row.Line))
		}
	}
	var columns []Column
	places := groupBy(rows, b.header.Find("geo", "country", "region", "state", "popname"))
	for _, place := range places {
		if len(places) > 1 {
			start.Detail = tidy(place.name)
		}
		more, err := b.readPlace(s, start, place.rows, year, rates)
		if err != nil {
			return nil, err
		}
		columns = append(columns, more...)
	}
	return columns, nil
}

// records is the block's rows, without the totals and notes at its foot.
func (b block) records(s sheet.Sheet) ([]sheet.Row, error) {
	widest := slices.MaxFunc(b.headings, func(a, b sheet.Row) int { return len(a.Cells) - len(b.Cells) })
	s.Rows = append([]sheet.Row{widest}, b.rows...)
	return s.Under(0)
}

// isPublished reports a statistics office's layout, whose title gives the years of its rates.
// A plain table's title may give any year, and must not move its id.
func (b block) isPublished(rows []sheet.Row, rates []rateColumn) bool {
	first := rows[0].Cell(rates[0].age)
	return !sheet.IsNumber(first) || slices.ContainsFunc(b.headings[:len(b.headings)-1], func(row sheet.Row) bool { return sexLabels(row) != nil })
}

// longForm reads a database's export, in which each row names its measure beside one column of values.
func (b block) longForm(rows []sheet.Row) (rates []rateColumn, kept []sheet.Row, ok bool) {
	measure, value := b.header.Find("element", "indicator", "indic_de", "measure", "variable"), b.header.Find("value", "obs_value")
	if measure < 0 || value < 0 {
		return nil, rows, false
	}
	column := rateColumn{at: value, age: slices.IndexFunc(b.header.Cells, isAgeHeading), named: true}
	for _, group := range groupBy(rows, measure) {
		if per, rest := unitIn(group.name); rateHeading.MatchString(sheet.Key(rest)) && isChance.MatchString(rest) {
			column.heading, column.per, kept = tidy(group.name), per, append(kept, group.rows...)
		}
	}
	return []rateColumn{column}, kept, true
}

func (b block) readPlace(s sheet.Sheet, start Column, rows []sheet.Row, year int, rates []rateColumn) (columns []Column, err error) {
	if year >= 0 {
		if rows, start.Year, err = oneYear(s, rows, year); err != nil {
			return nil, err
		}
		start.yearStated = true
	}
	bySex, err := divideBySex(s, rows, b.header.Find(sexHeadings...))
	if err != nil {
		return nil, err
	}
	for rowSex, rows := range bySex {
		for _, rate := range rates {
			if len(rows) == 0 {
				continue
			}
			column := start
			column.Sex, column.Detail = cmp.Or(max(Sex(rowSex), rate.sex), start.Sex), cmp.Or(rate.kind, start.Detail)
			columns = append(columns, column.read(s, rows, rate.inUnitOf(s, b.title, rows)))
		}
	}
	return columns, nil
}

// group is the rows that have one text in some column.
type group struct {
	name string
	rows []sheet.Row
}

func groupBy(rows []sheet.Row, column int) []group {
	var groups []group
	index := map[string]int{}
	for _, row := range rows {
		i, seen := index[row.Cell(column)]
		if name := row.Cell(column); !seen && name == "" && len(groups) > 0 {
			i = len(groups) - 1 // a name may be written only once
		} else if !seen {
			i, index[name], groups = len(groups), len(groups), append(groups, group{name: name})
		}
		groups[i].rows = append(groups[i].rows, row)
	}
	return groups
}

func divideBySex(s sheet.Sheet, rows []sheet.Row, column int) (bySex [3][]sheet.Row, err error) {
	for _, group := range groupBy(rows, column) {
		sex := inLabels.sexOf(group.name)
		if sex == Either && column >= 0 && !bothSexes.MatchString(sheet.Key(group.name)) {
			return bySex, s.Errorf(group.rows[0], `%.40q is not a sex; write "male" or "female"`, group.name)
		}
		bySex[sex] = append(bySex[sex], group.rows...)
	}
	if len(bySex[Male]) > 0 && len(bySex[Female]) > 0 {
		bySex[Either] = nil
	}
	return bySex, nil
}
