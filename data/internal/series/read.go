package series

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/outlast/outlast/data/sheet"
)

// mostTitles is how many rows may stand above the headings.
const mostTitles = 40

var (
	dateHeadings  = []string{"observation_date", "date", "sasdate", "time_period", "datum", "fecha", "day", "month", "quarter", "period", "time"}
	valueHeadings = []string{"value", "obs_value", "observation value", "index", "level", "rate", "yield", "close", "wert", "valeur", "valor"}
	idHeadings    = []string{"series id", "series", "id"}
)

// Read returns the series in a sheet, and none if it is about something else.
// A series is known by its heading or by an id in its rows. Under a heading such
// as "value" it is known by an id in the title, or else in the file's name.
func Read(s sheet.Sheet) ([]Series, error) {
	c := &collector{Sheet: s}
	for at, header := range s.Rows[:min(len(s.Rows), mostTitles)] {
		if read := c.layout(at); read != nil {
			err := read(at)
			return c.found, err
		}
		if len(header.Cells) > 1 && startsWithDigit(header.Cell(0)) && sheet.IsNumber(header.Cell(1)) {
			err := c.readBare(at)
			return c.found, err
		}
	}
	return nil, nil
}

// layout returns the reader for the headings in row at, or nil if they are none it knows.
func (c *collector) layout(at int) func(at int) error {
	header := c.Rows[at]
	hasID := header.Find(idHeadings...) >= 0 || c.subject(at) != nil
	switch {
	case len(header.Cells) < 2 || at+1 == len(c.Rows):
		return nil
	case header.Find("Mkt-RF") >= 0 && header.Find("RF") >= 0:
		return c.readFrench
	case header.Find("year") >= 0 && header.Find("period") >= 0 && hasID:
		return c.readBLS
	case header.Find("year") >= 0 && header.Find("jan", "january", "qtr1", "q1") >= 0 && hasID:
		return c.readBLSGrid
	case slices.ContainsFunc(c.columnKinds(header), func(k *Kind) bool { return k != nil }) && c.startsTable(at):
		return c.readColumns
	case header.Find(dateHeadings...) >= 0 && header.Find(valueHeadings...) >= 0 && hasID:
		return c.readLong
	}
	return nil
}

// startsTable tells headings from a title, such as "Series ID:,DGS10", that names a series.
func (c *collector) startsTable(at int) bool {
	header := c.Rows[at]
	if header.Find(dateHeadings...) >= 0 {
		return true
	}
	next := c.Rows[at+1]
	return !slices.ContainsFunc(header.Cells, startsWithDigit) && next.Find(dateHeadings...) < 0 && startsWithDigit(next.Cell(0)) ||
		header.Find(Yields[0].tenor...) >= 0
}

// subject is the series that the rows above at name, or else the file's name.
func (c *collector) subject(at int) *Kind {
	for _, row := range c.Rows[:at] {
		if id := row.Cell(1); row.Find("series id") == 0 && id != "" {
			return kindOf(id)
		}
	}
	for _, row := range c.Rows[:at] {
		if k := NamedIn(strings.Join(row.Cells, " ")); k != nil && k != EarlyWages { // "ECI" is too common in a title
			return k
		}
	}
	return NamedIn(filepath.Base(c.Name))
}

// columnKinds gives the series that heads each column, or nil.
func (c *collector) columnKinds(header sheet.Row) []*Kind {
	kinds := make([]*Kind, len(header.Cells))
	for i, heading := range header.Cells {
		kinds[i] = kindOf(heading)
	}
	// The Treasury's real yields have the same headings, but start at five years.
	if header.Find(Yields[0].tenor...) >= 0 && header.Find(Yields[6].tenor...) >= 0 {
		for _, k := range Yields {
			if i := header.Find(k.tenor...); i >= 0 {
				kinds[i] = k
			}
		}
	}
	return kinds
}

// readColumns reads a column of dates and a column for each series, as FRED,
// FRED-MD and the Treasury have them.
func (c *collector) readColumns(at int) error {
	header := c.Rows[at]
	rows, err := c.Under(at)
	if err != nil {
		return err
	}
	kinds := c.columnKinds(header)
	dateColumn := header.Find(dateHeadings...)
	if dateColumn < 0 {
		dateColumn = slices.Index(kinds, nil)
	}
	rows = slices.DeleteFunc(rows, func(row sheet.Row) bool { return sheet.Key(row.Cell(dateColumn)) == "transform" }) // FRED-MD's codes
	read := c.Dates
	if header.Find(Yields[0].tenor...) >= 0 {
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
	if !slices.ContainsFunc(c.Rows[at+1:], func(row sheet.Row) bool { return kindIn(row) != nil }) {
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
