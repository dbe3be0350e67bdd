package charts

import (
	"math"

	"github.com/outlast/outlast/components/units"
)

// Table is rows of cells under headings. A row's first cell names the row.
type Table struct {
	Columns []string
	Rows    [][]Cell
}

// Cell is words, or a number that stays a number in downloads.
type Cell struct {
	Words    string
	Number   float64
	Unit     units.Unit
	IsNumber bool
}

// Words makes a cell of text.
func Words(text string) Cell { return Cell{Words: text} }

// Number makes a numeric cell, or a dash for NaN.
func Number(v float64, unit units.Unit) Cell {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return Words("–")
	}
	return Cell{Number: v, Unit: unit, IsNumber: true}
}

// String is the cell as a page shows it.
func (c Cell) String() string {
	if c.IsNumber {
		return c.Unit.Format(c.Number)
	}
	return c.Words
}

// at is values[i], or a gap where a series ends early.
func at(values []float64, i int) float64 {
	if i < len(values) {
		return values[i]
	}
	return math.NaN()
}
