package savingpage

import (
	"regexp"
	"slices"
	"strings"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/data/sheet"
)

// list is one value for each year of saving, and where they came from.
type list struct {
	table
	heading string
	values  []sheet.Cell
}

// readList finds a topic's values: down a column or along a row, with or without
// headings, and with or without ages or years beside them.
func readList(v form.Values, f form.Field, want topic, least int) (list, error) {
	t, err := readColumnFirst(f.Label, v.Text(f))
	if err != nil {
		return list{}, err
	}
	l, times, timeHeading := list{table: t}, []sheet.Cell(nil), ""
	switch headings := len(t.header.Cells); {
	case t.lostFirstValue():
		return l, t.Errorf(t.header, "%.40q is not a number", t.header.Cell(0))
	case headings > 0 && (len(t.rows) != 1 || t.width() == headings):
		column, err := t.columnOf(want)
		if err != nil {
			return l, err
		}
		l.heading, l.values = t.header.Cell(column), t.down(column)
		if at := t.timeColumn(); at >= 0 {
			times, timeHeading = t.down(at), t.header.Cell(at)
		}
	case len(t.rows) == 1 && savingYears(v) > 1:
		l.heading, l.values = t.rows[0].Cell(0), sheet.Across(t.rows[0], sheet.IsNumber)
	case len(t.rows) == 2 && t.width() > 2:
		l.heading, l.values = t.rows[1].Cell(0), sheet.Across(t.rows[1], sheet.IsNumber)
		times, timeHeading = sheet.Across(t.rows[0], sheet.IsNumber), t.rows[0].Cell(0)
	case t.width() == 2:
		times, l.values = t.down(0), t.down(1)
	case t.width() > 2:
		wide := t.rows[slices.IndexFunc(t.rows, func(row sheet.Row) bool { return len(row.Cells) > 2 })]
		return l, t.Errorf(wide, "it has %d columns and no headings; give one column, or head them", len(wide.Cells))
	default:
		l.values = t.down(0)
	}
	if err := t.checkTimes(times, timeHeading, v); err != nil {
		return l, err
	}
	return l, t.checkLength(l.values, least, v)
}

// lostFirstValue reports a single column whose first value is spoiled, and so
// looks like its heading.
func (t table) lostFirstValue() bool {
	heading := t.header.Cell(0)
	if len(t.header.Cells) != 1 || t.width() > 1 || topicOf(heading) != ofNothing {
		return false
	}
	underHeading := t.Rows[0].Line < t.header.Line && topicOf(t.Rows[0].Cell(0)) != ofNothing
	return underHeading || sheet.Blank(heading) || strings.ContainsAny(heading, "#0123456789")
}

// columnOf is the column headed by the topic, or else the only one that could be.
func (t table) columnOf(want topic) (int, error) {
	if column, err := t.find(want); column >= 0 || err != nil {
		return column, err
	}
	var others []int
	for column := range t.width() {
		// A saver who has no regular pay gives contributions in its place.
		if about := topicOf(t.header.Cell(column)); about == ofNothing || about == ofContributions && want == ofPay {
			others = append(others, column)
		}
	}
	if len(others) != 1 {
		name := map[topic]string{ofPay: "Pay", ofRaises: "Raise", ofContributions: "Contribution"}[want]
		return 0, t.Errorf(t.header, "no column is headed %q", name)
	}
	return others[0], nil
}

var thousands = regexp.MustCompile(`^\d{1,3}[,.]\d{3}$`)

// readColumnFirst is readTable, except that lines such as 25,000 or 2,5 are
// taken for one number each, unless headings or rising ages say that they are two.
func readColumnFirst(name, text string) (table, error) {
	split, splitErr := readTable(name, text)
	lines := strings.Split(text, "\n")
	commas, allThousands := false, true
	for i, line := range lines {
		switch line = strings.TrimSpace(line); {
		case sheet.IsNumber(line):
			lines[i], commas, allThousands = `"`+line+`"`, commas || strings.Contains(line, ","), allThousands && thousands.MatchString(line)
		case strings.Contains(line, ",") && strings.ContainsAny(line, "0123456789"):
			return split, splitErr
		}
	}
	switch {
	case !commas, splitErr == nil && len(split.header.Cells) > 1:
		return split, splitErr
	case splitErr != nil || len(split.rows) < 2 || split.width() != 2 || split.checkTimes(split.down(0), "", form.Values{}) != nil:
		return readTable(name, strings.Join(lines, "\n"))
	case allThousands:
		return split, split.Errorf(split.rows[0], "%q could be one number or two; leave out the commas, or add headings",
			strings.Join(split.rows[0].Cells, ","))
	}
	return split, nil
}
