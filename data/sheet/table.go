package sheet

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

var (
	// remark matches the start of a row that describes a table or sums it up.
	remark = regexp.MustCompile(`(?i)^((grand )?total\b|sum\b|average\b|mean\b|\D[^:]*:(\D|$))`)
	// cellError matches what a spreadsheet shows for a failed formula, or in too narrow a column.
	cellError = regexp.MustCompile(`^#(N/A|NV|[A-Z/0]+[!?]|###+)$`)
	unit      = regexp.MustCompile(`(?i)^(|\(.*\)|\[.*\]|[%$€£₹-]|percent|index|years?|usd|inr|units?)$`)
)

// Table finds the headings and the rows under them, passing over titles and
// notes. The header has no cells if the numbers come without headings.
func (s Sheet) Table() (header Row, rows []Row, err error) {
	wide := min(2, len(s.marks)) // a title has one cell, unless the table has one column
	for i, row := range s.Rows {
		below := dropUnits(s.Rows[i+1:])
		switch n := row.values(); {
		case n >= wide && !row.isNote():
			return Row{}, dropNotes(s.Rows[i:]), nil
		case n == 0 && len(row.Cells) >= wide && len(below) > 0 && below[0].values() > 0 && !below[0].isNote():
			rows, err = s.Under(i)
			return row, rows, err
		}
	}
	return Row{}, nil, s.Errorf(Row{}, "it has no table of numbers")
}

// Under returns the rows below the headings in s.Rows[header], without a row
// of units, comments, the notes at the foot, or the headings where they are repeated.
func (s Sheet) Under(header int) ([]Row, error) {
	headings := s.Rows[header]
	width := max(headings.width, len(headings.Cells))
	rows := slices.DeleteFunc(slices.Clone(dropNotes(dropUnits(s.Rows[header+1:]))), func(row Row) bool {
		return slices.Equal(row.Cells, headings.Cells) || isComment(row.Cell(0))
	})
	for _, row := range rows {
		// "1,5" or "1 000" without quotes would shift every cell after it.
		if (s.delimiter == ',' || s.delimiter == ' ') && row.width > width && slices.ContainsFunc(row.Cells[min(len(headings.Cells), len(row.Cells)):], IsNumber) {
			return nil, s.Errorf(row, "it has %d cells under %d headings; a number with a %q in it needs quotation marks", row.width, width, s.delimiter)
		}
	}
	return rows, nil
}

func dropUnits(rows []Row) []Row {
	if len(rows) > 0 && !slices.ContainsFunc(rows[0].Cells, func(cell string) bool { return !unit.MatchString(cell) || isValue(cell) }) {
		return rows[1:]
	}
	return rows
}

func isComment(cell string) bool { return strings.HasPrefix(cell, "#") && !cellError.MatchString(cell) }

func dropNotes(rows []Row) []Row {
	for len(rows) > 0 && rows[len(rows)-1].isNote() {
		rows = rows[:len(rows)-1]
	}
	return rows
}

// isNote tells a footnote from a mistyped row, which must be reported.
func (r Row) isNote() bool {
	first := cmp.Or(r.Cells...)
	if first == "" || isValue(first) {
		return false
	}
	return isComment(first) || remark.MatchString(first) || r.values() == 0 && (!isDigit(first[0]) || len(r.Cells) == 1 && len(first) > 30)
}

// values counts the numbers and dates in a row.
func (r Row) values() int {
	n := 0
	for _, cell := range r.Cells {
		if isValue(cell) {
			n++
		}
	}
	return n
}

func (s Sheet) hasTable() bool {
	return slices.ContainsFunc(s.Rows, func(row Row) bool { return row.values() >= min(2, len(s.marks)) })
}

func isValue(cell string) bool { return IsNumber(cell) || isDate(cell) }

func isDigit(b byte) bool { return '0' <= b && b <= '9' }
