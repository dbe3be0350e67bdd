package series

import (
	"slices"

	"github.com/outlast/outlast/data/sheet"
)

// readColumns reads a column of dates and a column for each series, as FRED,
// FRED-MD and the Treasury have them.
func (c *collector) readColumns(at int) error {
	header := c.Rows[at]
	kinds := c.columnKinds(header)
	c.met = slices.DeleteFunc(slices.Clone(kinds), func(k *Kind) bool { return k == nil })
	rows, err := c.Under(at)
	if err != nil {
		return err
	}
	dateColumn := header.Find(dateHeadings...)
	if dateColumn < 0 {
		dateColumn = slices.Index(kinds, nil)
	}
	rows = slices.DeleteFunc(rows, func(row sheet.Row) bool { return sheet.Key(row.Cell(dateColumn)) == "transform" }) // FRED-MD's codes
	read := c.Dates
	if curveIn(header) != nil {
		read = c.Days
	}
	dates, err := read(rows, dateColumn)
	if err != nil {
		return err
	}
	for column, k := range kinds {
		if k == nil {
			continue
		}
		if err := c.column(k, rows, dates, column); err != nil {
			return err
		}
	}
	return nil
}

// readLong reads one value a row.
func (c *collector) readLong(at int) error {
	header := c.Rows[at]
	return c.eachKind(at, func(k *Kind, rows []sheet.Row) error {
		dates, err := c.Dates(rows, header.Find(dateHeadings...))
		if err != nil {
			return err
		}
		return c.column(k, rows, dates, header.Find(valueHeadings...))
	})
}

// readBare reads dates and values that have no headings.
func (c *collector) readBare(at int) error {
	k := c.subject(at)
	if k == nil {
		return nil
	}
	c.met = []*Kind{k}
	header, rows, err := c.Table()
	if err != nil {
		return err
	}
	if len(header.Cells) > 0 {
		return nil // its headings name something else, such as DGS10_PCH
	}
	for _, row := range rows {
		if len(row.Cells) > 2 {
			return c.Errorf(row, "it has %d cells and no headings; head the columns \"date\" and %q", len(row.Cells), k.ID)
		}
	}
	dates, err := c.Dates(rows, 0)
	if err != nil {
		return err
	}
	return c.column(k, rows, dates, 1)
}

// eachKind divides the rows under the headings by the id in each, if they have one.
func (c *collector) eachKind(at int, read func(*Kind, []sheet.Row) error) error {
	idColumn := c.Rows[at].Find(idHeadings...)
	subject := c.subject(at)
	kindIn := func(row sheet.Row) *Kind {
		if id := row.Cell(idColumn); id != "" && !sheet.IsNumber(id) {
			return kindOf(id)
		}
		return subject
	}
	for _, row := range c.Rows[at+1:] {
		if k := kindIn(row); k != nil && !slices.Contains(c.met, k) {
			c.met = append(c.met, k)
		}
	}
	if len(c.met) == 0 {
		return nil
	}
	rows, err := c.Under(at)
	if err != nil {
		return err
	}
	byKind := map[*Kind][]sheet.Row{}
	for _, row := range rows {
		k := kindIn(row)
		byKind[k] = append(byKind[k], row)
	}
	for _, k := range named {
		if err := read(k, byKind[k]); err != nil {
			return err
		}
	}
	return nil
}

func startsWithDigit(cell string) bool { return cell != "" && '0' <= cell[0] && cell[0] <= '9' }
