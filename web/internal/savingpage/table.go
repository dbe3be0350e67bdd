package savingpage

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/data/sheet"
)

// table is the contents of a form.Sheet input.
type table struct {
	sheet.Sheet
	header sheet.Row
	rows   []sheet.Row
}

// cell is a place in a table.
type cell struct {
	row    sheet.Row
	column int
}

func (c cell) text() string { return c.row.Cell(c.column) }

func filled(v form.Values, f form.Field) bool { return strings.TrimSpace(v.Text(f)) != "" }

// blame turns a fault in a table into a refusal of its input.
func blame(f form.Field, err error) error {
	fault, ok := errors.AsType[*sheet.Error](err)
	if !ok {
		return err
	}
	refusal := f.Refuse(fault.Error() + ".")
	refusal.Row = fault.Line
	return refusal
}

func readTable(name, text string) (t table, err error) {
	if t.Sheet, err = sheet.ReadOne(name, []byte(text), 0); err == nil {
		t.header, t.rows, err = t.Table()
	}
	return t, err
}

func (t table) width() int {
	width := len(t.header.Cells)
	for _, row := range t.rows {
		width = max(width, len(row.Cells))
	}
	return width
}

func (t table) down(column int) []cell {
	cells := make([]cell, len(t.rows))
	for i, row := range t.rows {
		cells[i] = cell{row, column}
	}
	return cells
}

// across is a row's cells, without the label that may stand before them.
func across(row sheet.Row) []cell {
	var cells []cell
	for column := range row.Cells {
		if column > 0 || sheet.IsNumber(row.Cell(0)) {
			cells = append(cells, cell{row, column})
		}
	}
	return cells
}

// topic is what a heading says that its column holds.
type topic uint8

// The topics. The first four are in the order of own.Correlations.
const (
	ofGovernment topic = iota
	ofCorporate
	ofStocks
	ofInflation
	ofCash
	ofPay
	ofRaises
	ofContributions
	ofAges
	ofYears
	ofNothing
)

// topicWords is tried in order, so that "wage growth" is not pay.
var topicWords = []struct {
	topic
	*regexp.Regexp
}{
	{ofRaises, regexp.MustCompile(`growth|raise|rise|increase`)},
	{ofContributions, regexp.MustCompile(`contrib|saving|saved`)},
	{ofCorporate, regexp.MustCompile(`corp|compan`)},
	{ofGovernment, regexp.MustCompile(`gov|goi|treasur|bond|fixedincome`)},
	{ofStocks, regexp.MustCompile(`stock|equit|shares`)},
	{ofInflation, regexp.MustCompile(`inflation|cpi|prices`)},
	{ofCash, regexp.MustCompile(`cash|bills`)},
	{ofPay, regexp.MustCompile(`wage|pay|salar|income|earning`)},
	{ofAges, regexp.MustCompile(`^(your)?age`)},
	{ofYears, regexp.MustCompile(`^(calendar|plan)?(year|yr)s?$`)},
}

func topicOf(heading string) topic {
	for _, words := range topicWords {
		if words.MatchString(sheet.Key(heading)) {
			return words.topic
		}
	}
	return ofNothing
}

// find is the column headed by a topic, or -1.
func (t table) find(want topic) (int, error) {
	found := -1
	for i, heading := range t.header.Cells {
		if topicOf(heading) != want {
			continue
		}
		if found >= 0 {
			return 0, t.Errorf(t.header, "both %.40q and %.40q could be the column meant; remove one", t.header.Cell(found), heading)
		}
		found = i
	}
	return found, nil
}

// timeColumn is the column headed by ages or years, or -1.
func (t table) timeColumn() int {
	ages := slices.IndexFunc(t.header.Cells, func(heading string) bool { return topicOf(heading) == ofAges })
	if ages >= 0 {
		return ages
	}
	return slices.IndexFunc(t.header.Cells, func(heading string) bool { return topicOf(heading) == ofYears })
}

// checkTimes reports ages or years that do not rise one at a time. Under a
// heading that calls them ages, they must start from the saver's.
func (t table) checkTimes(times []cell, heading string, v form.Values) error {
	next := v.Number(age)
	for i, c := range times {
		x, err := t.Number(c.row, c.column, 0, 9999)
		switch {
		case err != nil:
			return err
		case i == 0 && x != next && topicOf(heading) == ofAges:
			return t.Errorf(c.row, "it starts at age %g, but your age is %g", x, next)
		case i > 0 && x != next:
			return t.Errorf(c.row, "%g follows %g; the ages or years must rise by one", x, next-1)
		}
		next = x + 1
	}
	return nil
}

// checkLength reports a table that does not have from least values to one for
// every year of saving.
func (t table) checkLength(values []cell, least int, v form.Values) error {
	years := savingYears(v)
	need := fmt.Sprintf("saving from age %d until %d takes %d, one for each year", v.Int(age), v.Int(retireAge), years)
	switch {
	case len(values) > years:
		return t.Errorf(values[years].row, "this is one year too many: there are %d values, and %s", len(values), need)
	case len(values) == 0:
		return t.Errorf(t.header, "there are no values, and %s", need)
	case len(values) < least:
		return t.Errorf(values[len(values)-1].row, "it ends too soon: it has %d, and %s", len(values), need)
	}
	return nil
}
