// Package export writes answers for spreadsheets, in which users' text must
// stay text.
package export

import (
	"bytes"
	"encoding/csv"
	"strconv"
	"strings"

	"github.com/outlast/outlast/components/charts"
)

// CSV writes a table's numbers in full, with chances and rates as fractions.
// It starts with the byte-order mark by which Excel knows UTF-8.
func CSV(table charts.Table) []byte {
	lines := make([][]string, 1, 1+len(table.Rows))
	for _, heading := range table.Columns {
		lines[0] = append(lines[0], inert(heading))
	}
	for _, row := range table.Rows {
		line := make([]string, len(row))
		for i, cell := range row {
			if line[i] = inert(cell.Words); cell.IsNumber {
				line[i] = strconv.FormatFloat(cell.Number, 'f', -1, 64)
			}
		}
		lines = append(lines, line)
	}
	text := bytes.NewBufferString("\ufeff")
	writer := csv.NewWriter(text)
	writer.UseCRLF = true
	_ = writer.WriteAll(lines) // a Buffer cannot fail
	return text.Bytes()
}

// inert marks text that a spreadsheet would take for a formula. CSV has no
// other way to say that a cell is text.
func inert(text string) string {
	if trimmed := strings.TrimSpace(text); trimmed != "" && strings.ContainsAny(trimmed[:1], "=+-@") {
		return "'" + text
	}
	return text
}
