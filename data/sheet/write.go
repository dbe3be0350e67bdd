package sheet

import (
	"cmp"
	"encoding/csv"
	"strings"
	"unicode"
)

// String writes the rows as plain text that Read gives the same meaning. It
// keeps the delimiter, which may be all that tells 1.234 from 1,234. Line breaks
// and control characters within a cell become spaces.
func (s Sheet) String() string {
	delimiter := cmp.Or(s.delimiter, ',')
	if !strings.ContainsRune(",;|", rune(delimiter)) {
		delimiter = '\t'
	}
	var text strings.Builder
	writer := csv.NewWriter(&text)
	writer.Comma = rune(delimiter)
	for _, row := range s.Rows {
		cells := make([]string, len(row.Cells))
		for i, cell := range row.Cells {
			cells[i] = strings.Join(strings.FieldsFunc(cell, unicode.IsControl), " ")
		}
		_ = writer.Write(cells) // a Builder cannot fail
	}
	writer.Flush()
	written := strings.TrimSuffix(text.String(), "\n")
	if delimiterOf(written) != delimiter {
		return "sep=" + string(delimiter) + "\n" + written
	}
	return written
}
