package series

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/outlast/outlast/data/sheet"
	"github.com/outlast/outlast/engine/economy"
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
//
// A fault in a sheet of optional series alone is an OptionalError.
func Read(s sheet.Sheet) ([]Series, error) {
	c := &collector{Sheet: s}
	err := c.read()
	if err != nil && !slices.ContainsFunc(c.met, func(k *Kind) bool { return !k.Optional }) {
		return nil, OptionalError{err}
	}
	return c.found, err
}

// OptionalError is a fault that touches no series that a fit needs.
type OptionalError struct{ error }

func (c *collector) read() error {
	top := c.Rows[:min(len(c.Rows), mostTitles)]
	// Shiller's headings run over several rows, and the earlier ones mislead.
	if at := slices.IndexFunc(top, isShillers); at >= 0 {
		return c.readShiller(at)
	}
	for at, header := range top {
		if read := c.layout(at); read != nil {
			return read(at)
		}
		if len(header.Cells) > 1 && startsWithDigit(header.Cell(0)) && sheet.IsNumber(header.Cell(1)) {
			return c.readBare(at)
		}
	}
	return nil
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
		curveIn(header) != nil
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
	for _, k := range curveIn(header) {
		if i := header.Find(k.tenor...); i >= 0 {
			kinds[i] = k
		}
	}
	return kinds
}

// curveIn returns the yields that the Treasury's headings stand for, or nil. Its
// real yields have the same headings as the nominal ones, but just five of them.
func curveIn(header sheet.Row) []*Kind {
	has := func(k *Kind) bool { return header.Find(k.tenor...) >= 0 }
	switch {
	case has(Yields[economy.ThreeMonths]) && has(Yields[economy.TenYears]):
		return Yields[:]
	case !slices.ContainsFunc(Yields[:4], has) && !slices.ContainsFunc(RealYields[:], func(k *Kind) bool { return !has(k) }):
		return RealYields[:]
	}
	return nil
}
