package savingpage

import (
	"errors"
	"fmt"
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

func (t table) width() int { return max(len(t.header.Cells), sheet.Width(t.rows)) }

func (t table) down(column int) []sheet.Cell { return sheet.Down(t.rows, column) }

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
func (t table) checkTimes(times []sheet.Cell, heading string, v form.Values) error {
	next := v.Number(age)
	for i, c := range times {
		x, err := t.Number(c.Row, c.Column, 0, 9999)
		switch {
		case err != nil:
			return err
		case i == 0 && x != next && topicOf(heading) == ofAges:
			return t.Errorf(c.Row, "it starts at age %g, but your age is %g", x, next)
		case i > 0 && x != next:
			return t.Errorf(c.Row, "%g follows %g; the ages or years must rise by one", x, next-1)
		}
		next = x + 1
	}
	return nil
}

// checkLength reports a table that does not have from least values to one for
// every year of saving.
func (t table) checkLength(values []sheet.Cell, least int, v form.Values) error {
	years := savingYears(v)
	need := fmt.Sprintf("saving from age %d until %d takes %d, one for each year", v.Int(age), v.Int(retireAge), years)
	switch {
	case len(values) > years:
		return t.Errorf(values[years].Row, "this is one year too many: there are %d values, and %s", len(values), need)
	case len(values) == 0:
		return t.Errorf(t.header, "there are no values, and %s", need)
	case len(values) < least:
		return t.Errorf(values[len(values)-1].Row, "it ends too soon: it has %d, and %s", len(values), need)
	}
	return nil
}
