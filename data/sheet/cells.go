package sheet

// Cell is a place in a sheet. A list of cells lets a reader treat values that
// run down a column and along a row alike.
type Cell struct {
	Row    Row
	Column int
}

// Text is what the cell holds.
func (c Cell) Text() string { return c.Row.Cell(c.Column) }

// Percent reports whether the cell is marked as a percentage.
func (c Cell) Percent() bool { return c.Row.Percent(c.Column) }

// Width is the most cells in any of the rows.
func Width(rows []Row) int {
	width := 0
	for _, row := range rows {
		width = max(width, len(row.Cells))
	}
	return width
}

// Down is one column of the rows.
func Down(rows []Row, column int) []Cell {
	cells := make([]Cell, len(rows))
	for i, row := range rows {
		cells[i] = Cell{row, column}
	}
	return cells
}

// Across is a row's cells. The first is left out as a label unless isValue accepts it.
func Across(row Row, isValue func(text string) bool) []Cell {
	var cells []Cell
	for column, text := range row.Cells {
		if column > 0 || isValue(text) {
			cells = append(cells, Cell{row, column})
		}
	}
	return cells
}
