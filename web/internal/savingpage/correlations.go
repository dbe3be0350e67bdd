package savingpage

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/data/sheet"
	"github.com/outlast/outlast/engine/economy/own"
	"github.com/outlast/outlast/web/internal/pasted"
)

// grid is the rows of a matrix of correlations.
type grid struct {
	sheet.Sheet
	header sheet.Row
	rows   []sheet.Row
}

// readCorrelations reads a matrix, or either half of one. Names down its side or
// along its top say which series it holds; the others are independent.
func readCorrelations(v form.Values) (own.Correlations, form.Reading, error) {
	if !filled(v, correlationsTable) {
		return own.Correlations{}, form.Reading{}, nil
	}
	s, err := sheet.ReadOne(correlationsTable.Label, []byte(v.Text(correlationsTable)), 0)
	if err != nil {
		return own.Correlations{}, form.Reading{}, pasted.Blame(correlationsTable, err)
	}
	t := grid{Sheet: s}
	for _, row := range s.Rows {
		if slices.ContainsFunc(row.Cells, pasted.IsAmount) {
			t.rows = append(t.rows, row)
		} else if len(t.rows) == 0 && len(row.Cells) > 1 {
			t.header = row
		}
	}
	c, reading, err := t.correlations()
	return c, reading, pasted.Blame(correlationsTable, err)
}

func (t grid) correlations() (c own.Correlations, reading form.Reading, err error) {
	series, first, err := t.correlated()
	if err != nil {
		return c, reading, err
	}
	// The matrix is checked in the order in which it was written, so that a fault has its row.
	written, err := t.matrix(first)
	if err != nil {
		return c, reading, err
	}
	if fault, ok := errors.AsType[*own.MatrixError](written.Validate()); ok {
		return c, reading, t.Errorf(t.rows[fault.Row], "%s", fault.Reason)
	}
	c = independent()
	names := make([]string, len(series))
	for i, row := range series {
		names[i] = topicNames[row]
		for j, column := range series {
			c[row][column] = written[i][j]
		}
	}
	last := len(series) - 1
	reading.Line = fmt.Sprintf("Read %d rows as the correlations of %s. That of %s with %s is %s.",
		len(series), units.List(names), names[last], names[0], units.Decimal(written[last][0], 3))
	return c, reading, nil
}

func independent() own.Correlations { return own.Correlations{{1}, {1: 1}, {2: 1}, {3: 1}} }

// correlated names each row's series, and finds the first column of numbers.
func (t grid) correlated() (series []topic, first int, err error) {
	usual := []topic{ofGovernment, ofCorporate, ofStocks, ofInflation}
	if n := len(t.rows); n < 2 || n > len(usual) {
		return nil, 0, t.Errorf(sheet.Row{}, "it needs three rows of numbers, or four with inflation, and has %d", n)
	}
	top := slices.DeleteFunc(slices.Clone(t.header.Cells), func(name string) bool { return topicOf(name) > ofInflation })
	if !sheet.IsNumber(t.rows[0].Cell(0)) {
		first = 1
	}
	if first == 0 && len(t.header.Cells) == 0 && len(t.rows) > 2 {
		return usual[:len(t.rows)], 0, nil
	}
	for i, row := range t.rows {
		above := topicOf(sheet.Row{Cells: top}.Cell(i))
		named := above
		if first == 1 {
			named = topicOf(row.Cell(0))
		}
		switch {
		case named > ofInflation || slices.Contains(series, named):
			return nil, 0, t.Errorf(row, "name each row once, as Government, Corporate, Stocks or Inflation")
		case len(top) == len(t.rows) && named != above:
			return nil, 0, t.Errorf(row, "the rows and the columns must come in the same order")
		}
		series = append(series, named)
	}
	return series, first, nil
}

// matrix reads the numbers. An empty cell takes that of its mirror image.
func (t grid) matrix(first int) (own.Correlations, error) {
	written := independent()
	for i, row := range t.rows {
		if numbers := len(row.Cells) - first; numbers > len(t.rows) {
			return written, t.Errorf(row, "it has %d numbers, in a matrix of %d rows", numbers, len(t.rows))
		}
		for j := range t.rows {
			c := sheet.Cell{Row: row, Column: first + j}
			if sheet.Blank(c.Text()) {
				c = sheet.Cell{Row: t.rows[j], Column: first + i}
			}
			whole := 1.0
			if c.Percent() {
				whole = 100
			}
			if strings.ContainsAny(c.Text(), "$£€₹") {
				return written, t.Errorf(c.Row, "%.40q is an amount, where a correlation is needed", c.Text())
			}
			x, err := t.Number(c.Row, c.Column, -whole, whole)
			if err != nil {
				return written, err
			}
			written[i][j] = x / whole
		}
	}
	return written, nil
}
