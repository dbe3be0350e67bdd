package mortality

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"

	"github.com/outlast/outlast/data/sheet"
	"github.com/outlast/outlast/engine/life"
)

// oldest is the greatest age that a life.Table takes.
const oldest = 130

var (
	// spelledAge matches "65", "65 years", "65–66", "110+", "100 and over" and Eurostat's "Y65".
	spelledAge = regexp.MustCompile(`(?i)^(?:age |y|(≥ ?|>= ?|y_ge))?(\d{1,3})(?: ?(?:[-–—]|to) ?(\d{1,3}))?(?: ?(?:years?|yrs?|ans?|jahre?|años?))?` +
		`( ?\+| (?:and|or|&) (?:over|older|above|more|up)| und (?:mehr|älter)| (?:et|ou) plus| y más)?(?: years)?[ .*]*$`)
	infancy = regexp.MustCompile(`(?i)^((under|less than|<) ?(1|one)( year)?|y_lt1)$`)
)

// readAge reads a single year of age. An open one stands for all older ages too.
func readAge(s sheet.Sheet, cell string) (age int, open, ok bool) {
	found := spelledAge.FindStringSubmatch(cell)
	if found == nil {
		age, err := s.Whole(sheet.Row{Cells: []string{cell}}, 0, 0, oldest)
		return age, false, err == nil || infancy.MatchString(cell)
	}
	age, _ = strconv.Atoi(found[2])
	return age, found[1]+found[4] != "", age <= oldest && (found[3] == "" || found[3] == strconv.Itoa(age+1))
}

// entry is a death rate, and the row that it came from.
type entry struct {
	age  int
	open bool
	rate float64
	row  sheet.Row
}

// read sets a column's rates from the rows, or else its fault. It passes over blank
// rates, since one sex's may end before the other's.
func (c Column) read(s sheet.Sheet, rows []sheet.Row, from rateColumn) Column {
	c.Heading, c.Unit = from.heading, from.unit()
	var entries []entry
	for _, row := range rows {
		if sheet.Blank(row.Cell(from.at)) {
			continue
		}
		if row.Percent(from.at) {
			c.Unit = rateColumn{per: 100, central: from.central}.unit()
		}
		e, err := readEntry(s, row, from)
		if err != nil {
			c.fault = err
			return c
		}
		entries = append(entries, e)
	}
	return c.with(s, entries, from.central)
}

func readEntry(s sheet.Sheet, row sheet.Row, from rateColumn) (entry, error) {
	age, open, ok := readAge(s, row.Cell(from.age))
	if !ok {
		return entry{}, s.Errorf(row, "%.40q is not an age in whole years from 0 to %d; the table needs a row for each", row.Cell(from.age), oldest)
	}
	per, most := cmp.Or(from.per, 1), 1.0
	if row.Percent(from.at) {
		per = 100
	}
	if from.central {
		most = 10 // deaths per year lived, which at the last ages is a fraction of a year
	}
	rate, err := s.Number(row, from.at, 0, most*per)
	if x, unbounded := s.Number(row, from.at, 1, 1000); err != nil && unbounded == nil && per == 1 {
		err = s.Errorf(row, `%g is not a chance between 0 and 1; if the rates are in percent or per 1,000, put "%%" or "per 1000" in their heading`, x)
	}
	return entry{age, open, rate / per, row}, err
}

// with puts entries in order, and checks that they make a table fit to plan on.
func (c Column) with(s sheet.Sheet, entries []entry, central bool) Column {
	if len(entries) == 0 {
		c.fault = s.Errorf(sheet.Row{}, "it has no death rates")
		return c
	}
	slices.SortStableFunc(entries, func(a, b entry) int { return a.age - b.age })
	entries = slices.CompactFunc(entries, func(a, b entry) bool { return a.age == b.age && a.rate == b.rate })
	written, rates := life.Rates{FirstAge: entries[0].age}, life.Rates{FirstAge: entries[0].age}
	for i, e := range entries {
		switch want := rates.FirstAge + i; {
		case e.age < want:
			c.fault = s.Errorf(e.row, "age %d has a second, different rate; the first is on line %d", e.age, entries[i-1].row.Line)
			return c
		case e.age > want:
			c.fault = s.Errorf(e.row, "age %d has no rate; the table needs one for every year of age", want)
			return c
		}
		if central { // q = m / (1 + m/2), with deaths spread evenly over the year
			entries[i].rate = min(e.rate/(1+e.rate/2), 1)
		}
		written.ByAge, rates.ByAge = append(written.ByAge, e.rate), append(rates.ByAge, entries[i].rate)
	}
	c.Written, c.Rates, c.fault = written, rates, cmp.Or(c.fault, checkEnd(s, entries), checkPlausible(s, entries))
	return c
}
