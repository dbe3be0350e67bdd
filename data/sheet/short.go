package sheet

import (
	"cmp"
	"slices"
	"strings"
)

// ReadShort is ReadOne for a table that must fit in a link of so many bytes. It
// stops at the first row that cannot fit, so its memory does not grow with the rows.
// A workbook's numbers keep the currency or the scale that their format shows.
func ReadShort(name string, content []byte, limit int64, link int) (Sheet, error) {
	r := newReader(limit)
	r.room, r.forPage = wordsPerLink*link, true
	s, err := r.one(name, content)
	if s.delimiter == ' ' {
		s.rejoinWords()
	}
	return s, err
}

// wordsPerLink lets a short table come with this many links' worth of notes, which
// may be on a sheet of their own.
const wordsPerLink = 8

// keep adds a row to a sheet, if there is room.
func (r *reader) keep(s *Sheet, line int, cells []string) error {
	if !s.add(line, cells) {
		return nil
	}
	row, size := s.Rows[len(s.Rows)-1], 0
	for _, cell := range row.Cells {
		size += len(cell) + 1
	}
	if r.forPage && row.values() > 0 {
		size *= wordsPerLink
	}
	r.room -= size
	return r.fits(s.Name, 0)
}

// fits refuses a row of n bytes or cells, before it is built, if there is no room for it.
func (r *reader) fits(name string, n int) error {
	const widest = 1 << 14 // a spreadsheet may pad a row with empty cells, which take no room
	if r.room < 0 || n-widest > r.room {
		return &Error{File: name, Cause: "it holds more than fits in a link. Keep only the rows and columns that are needed"}
	}
	return nil
}

// rejoinWords puts the words of a title or a last heading back in one cell, where spaces
// have made them more cells than the numbers have. Once written with tabs, they could not be told from columns.
func (s *Sheet) rejoinWords() {
	width := 1
	for _, row := range s.Rows {
		if row.values() == len(row.Cells) {
			width = max(width, len(row.Cells))
		}
	}
	for i, row := range s.Rows {
		if len(row.Cells) > width && !isDigit(cmp.Or(row.Cells...)[0]) && row.values() < width {
			s.Rows[i].Cells = slices.Replace(row.Cells, width-1, len(row.Cells), strings.Join(row.Cells[width-1:], " "))
		}
	}
}
