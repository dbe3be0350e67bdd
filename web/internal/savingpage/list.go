package savingpage

import (
	"regexp"
	"slices"
	"strings"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/web/internal/pasted"
)

// list is one column of a table, with a value for each record.
type list struct {
	table
	column int
	values []pasted.Value
	// lookalike is a heading that only mentions the topic, where the one that was read does not name it.
	lookalike string
}

// readList finds a topic's values: down a column or along a row, with or without
// headings, and with or without ages or years beside them.
func readList(v form.Values, f form.Field, want topic, least int) (l list, err error) {
	if l.table, err = readColumnFirst(f.Label, v.Text(f)); err != nil {
		return l, err
	}
	if l.lostFirstValue() {
		return l, l.Errorf(l.Header, "%.40q is not a number", l.Header.Cell(0))
	}
	oneRow := len(l.Records) == 1 && len(l.Header.Cells) != l.Width() && savingYears(v) > 1 && l.Width() > 1 && !l.isRange()
	if oneRow || len(l.Records) == 2 && len(l.Header.Cells) == 0 && l.Width() > 2 {
		if l.Table, err = l.Turn(); err != nil {
			return l, err
		}
	}
	times, err := l.chooseColumns(want)
	if err != nil {
		return l, err
	}
	if err = l.readTimes(times, v); err != nil {
		return l, err
	}
	if l.values, err = l.Values(l.column); err != nil {
		return l, err
	}
	return l, l.checkLength(least, v)
}

// isRange reports a table that starts with a range of years.
func (t table) isRange() bool {
	spans, err := t.Spans(t.Column(0)[:1])
	return err == nil && spans[0].Years() > 1
}

// chooseColumns sets the column of values, and returns that of ages or years, or -1.
func (l *list) chooseColumns(want topic) (times int, err error) {
	times = l.timeColumn()
	if times < 0 && l.Width() == 2 && columnTopic(l.Header.Cell(0)) == ofNothing && (l.Header.Cell(0) == "" || l.countsUp() && len(l.Records) > 1 || l.isRange()) {
		times = 0
	}
	if len(l.Header.Cells) == 0 && l.Width() > 2 {
		wide := l.Records[slices.IndexFunc(l.Records, func(r pasted.Record) bool { return len(r) > 2 })]
		return times, l.Errorf(wide[0].Row, "it has %d columns and no headings; give one column, or head them", len(wide))
	}
	if l.column, err = l.find(want); l.column >= 0 || err != nil {
		return times, err
	}
	var others []int
	for column := range l.Width() {
		// A saver who has no regular pay gives contributions in its place.
		about := columnTopic(l.Header.Cell(column))
		if column != times && (l.Width() <= 2 || l.Numeric(column)) && (about == ofNothing || about == ofContributions && want == ofPay) {
			others = append(others, column)
		}
	}
	switch len(others) {
	case 0:
		return times, l.Errorf(l.Header, "no column is headed %q", map[topic]string{ofPay: "Pay", ofRaises: "Raise", ofContributions: "Contribution"}[want])
	case 1:
		l.column = others[0]
		if i := slices.IndexFunc(l.Header.Cells, func(heading string) bool { return topicOf(heading) == want }); i >= 0 {
			l.lookalike = l.Header.Cells[i]
		}
		return times, nil
	}
	return times, l.Ask(others, topicNames[want])
}

// lostFirstValue reports a single column whose first value is a word, and so looks like its heading.
func (t table) lostFirstValue() bool {
	return t.Width() == 1 && !t.Across() && topicOf(t.Header.Cell(0)) == ofNothing &&
		t.Rows[0].Line < t.Header.Line && topicOf(t.Rows[0].Cell(0)) != ofNothing && len(strings.Fields(t.Header.Cell(0))) == 1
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
		case pasted.IsAmount(line):
			lines[i], commas, allThousands = `"`+line+`"`, commas || strings.Contains(line, ","), allThousands && thousands.MatchString(line)
		case strings.Contains(line, ",") && strings.ContainsAny(line, "0123456789"):
			return split, splitErr
		}
	}
	switch {
	case !commas, splitErr == nil && len(split.Header.Cells) > 1:
		return split, splitErr
	case splitErr != nil || len(split.Records) < 2 || split.Width() != 2 || !split.countsUp():
		return readTable(name, strings.Join(lines, "\n"))
	case allThousands:
		first := split.Records[0][0].Row
		return split, split.Errorf(first, "%q could be one number or two; leave out the commas, or add headings", strings.Join(first.Cells, ","))
	}
	return split, nil
}
