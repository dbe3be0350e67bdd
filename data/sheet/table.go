package sheet

import (
	"regexp"
	"slices"
	"strings"
)

// remark matches the start of a row that comments on a table or sums it up.
var remark = regexp.MustCompile(`(?i)^(#|(grand )?total\b|sum\b|average\b|mean\b|\D[^:]*:(\D|$))`)

// Table finds the headings and the rows under them, passing over titles and
// notes. The header has no cells if the numbers come without headings.
func (s Sheet) Table() (header Row, rows []Row, err error) {
	wide := min(2, len(s.marks)) // a title has one cell, unless the table has one column
	for i, row := range s.Rows {
		switch n := row.values(); {
		case n >= wide && !remark.MatchString(row.Cell(0)):
			return Row{}, dropNotes(s.Rows[i:]), nil
		case n == 0 && len(row.Cells) >= wide && i+1 < len(s.Rows) && s.Rows[i+1].values() > 0 && !s.Rows[i+1].isNote():
			rows, err = s.Under(i)
			return row, rows, err
		}
	}
	return Row{}, nil, s.Errorf(Row{}, "it has no table of numbers")
}

// Under returns the rows below the headings in s.Rows[header], without the notes
// at the foot, and without the headings where they are repeated.
func (s Sheet) Under(header int) ([]Row, error) {
	headings := s.Rows[header].Cells
	rows := slices.DeleteFunc(slices.Clone(dropNotes(s.Rows[header+1:])), func(row Row) bool {
		return slices.Equal(row.Cells, headings) || strings.HasPrefix(row.Cell(0), "#")
	})
	for _, row := range rows {
		// "1,5" or "1 000" without quotes would shift every cell after it.
		if (s.delimiter == ',' || s.delimiter == ' ') && IsNumber(row.Cell(len(headings))) {
			return nil, s.Errorf(row, "it has %d cells under %d headings; a number with a %q in it needs quotation marks", len(row.Cells), len(headings), s.delimiter)
		}
	}
	return rows, nil
}

func dropNotes(rows []Row) []Row {
	for len(rows) > 0 && rows[len(rows)-1].isNote() {
		rows = rows[:len(rows)-1]
	}
	return rows
}

// isNote tells a footnote from a mistyped row, which must be reported.
func (r Row) isNote() bool {
	first := r.Cells[slices.IndexFunc(r.Cells, func(cell string) bool { return cell != "" })]
	if isValue(first) {
		return false
	}
	return remark.MatchString(first) || r.values() == 0 && (!isDigit(first[0]) || len(r.Cells) == 1 && len(first) > 30)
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
