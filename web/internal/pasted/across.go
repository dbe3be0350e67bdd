package pasted

import (
	"slices"

	"github.com/outlast/outlast/data/sheet"
)

// runsAcross reports a table whose first row is a label and a run of years or ages,
// or whose only row is a label and a run of amounts.
func (t Table) runsAcross() bool {
	first := t.body[0]
	if isFigure(first.Cell(0)) || figures(first) < 2 || len(t.Header.Cells) == len(first.Cells) && len(t.filledRows()) == 1 {
		return false
	}
	if len(t.filledRows()) == 1 {
		return first.Cell(0) != ""
	}
	spans, err := t.Spans(recordOf(first)[1:3])
	return err == nil && len(t.Header.Cells) < len(first.Cells) && (spans[1].First == spans[0].Last+1 || spans[0].First == spans[1].Last+1)
}

// filledRows is the rows of the body that could be the columns of a table that runs across.
func (t Table) filledRows() []sheet.Row {
	return slices.DeleteFunc(slices.Clone(t.body), func(row sheet.Row) bool { return !isFilled(row) })
}

func isFilled(row sheet.Row) bool {
	return figures(row) > 1 || figures(row) == 1 && !isAside(row)
}

// Turn reads a table of one or two rows without labels as one that runs across. Only
// the caller knows whether such a row is a run of years or one year's record.
func (t Table) Turn() (Table, error) {
	if t.across {
		return t, nil
	}
	t.leftOut = slices.DeleteFunc(slices.Clone(t.leftOut), func(r Record) bool { return r[0].Row.Line >= t.body[0].Line })
	return t.turned()
}

// Across reports whether the records were written as columns.
func (t Table) Across() bool { return t.across }

func (t Table) turned() (Table, error) {
	for _, row := range t.body {
		if !isFilled(row) {
			if err := t.setAside(row); err != nil {
				return t, err
			}
		}
	}
	rows, title := t.filledRows(), t.Header
	t.Header, t.Records, t.across = sheet.Row{Line: rows[0].Line}, nil, true
	runs := make([][]sheet.Cell, len(rows))
	for i, row := range rows {
		heading := ""
		if runs[i] = sheet.Across(row, isFigure); len(runs[i]) < len(row.Cells) {
			heading = row.Cell(0)
		}
		if t.Header.Cells = append(t.Header.Cells, heading); len(runs[i]) != len(runs[0]) {
			return t, t.Errorf(row, "it has %d %s under %d years", len(runs[i]), t.noun, len(runs[0]))
		}
	}
	if len(title.Cells) > 0 {
		t.notes = append(t.notes, t.source(title))
	}
	if label(t.Header) == "" {
		t.Header.Cells = nil
	}
	for i := range runs[0] {
		var r Record
		for _, run := range runs {
			r = append(r, run[i])
		}
		if err := t.checkClosed(r); err != nil {
			return t, err
		} else if len(r) > 1 && summary.MatchString(r[0].Text()) {
			t.leftOut = append(t.leftOut, r)
		} else {
			t.Records = append(t.Records, r)
		}
	}
	if len(t.Records) == 0 {
		return t, t.Errorf(rows[0], "it has totals, and no years")
	}
	return t, nil
}
