package series

import (
	"fmt"
	"slices"
	"time"

	"github.com/outlast/outlast/data/sheet"
)

// Series is the values of one Kind, oldest first, one for each date. It is never empty.
type Series struct {
	Kind   *Kind
	Points []Point
}

// Point is a value in its publisher's units, and where it was read.
type Point struct {
	// Day is the first of the month, unless the series is daily.
	Day   time.Time
	Value float64
	File  string
	Line  int
}

func (p Point) errorf(format string, args ...any) error {
	return &sheet.Error{File: p.File, Line: p.Line, Cause: fmt.Sprintf(format, args...)}
}

// Last is the latest point.
func (s Series) Last() Point { return s.Points[len(s.Points)-1] }

// On is the value on a day.
func (s Series) On(day time.Time) (float64, bool) {
	i, found := slices.BinarySearchFunc(s.Points, day, compareDay)
	if !found {
		return 0, false
	}
	return s.Points[i].Value, true
}

// Span gives the first and last dates, as in "1990-01 to 2024-09".
func (s Series) Span() string {
	return s.Kind.spell(s.Points[0].Day) + " to " + s.Kind.spell(s.Last().Day)
}

func (k *Kind) spell(day time.Time) string {
	if k.Measure == DailyYield {
		return day.Format(time.DateOnly)
	}
	return day.Format("2006-01")
}

// collector gathers the points of the series in one sheet.
type collector struct {
	sheet.Sheet
	found []Series
	// met lists the series whose reading has begun.
	met []*Kind
}

// column reads the values that go with the dates.
func (c *collector) column(k *Kind, rows []sheet.Row, dates []sheet.Date, column int) error {
	var points []Point
	for i, row := range rows {
		var err error
		if points, err = c.appendCell(points, k, row, column, dates[i]); err != nil {
			return err
		}
	}
	return c.keep(k, points)
}

// appendCell appends a cell's value, unless it is blank.
func (c *collector) appendCell(points []Point, k *Kind, row sheet.Row, column int, date sheet.Date) ([]Point, error) {
	if sheet.Blank(row.Cell(column)) {
		return points, nil
	}
	least, most := k.Bounds()
	value, err := c.Number(row, column, least, most)
	if err != nil {
		return nil, err
	}
	if row.Percent(column) && k.isIndex() {
		return nil, c.Errorf(row, "%q is a percentage, but %s is needed as an index level", row.Cell(column), k.ID)
	}
	year, month, day := date.Date()
	longest, often := sheet.Month, "month"
	switch k.Measure {
	case DailyYield:
		longest, often = sheet.Day, "trading day"
	case QuarterlyIndex:
		longest, often, month, day = sheet.Quarter, "quarter", (month+2)/3*3, 1
	default:
		day = 1
	}
	if date.Period > longest {
		return nil, c.Errorf(row, "%s needs a value for each %s, and this row's date names a longer time", k.ID, often)
	}
	return append(points, Point{time.Date(year, month, day, 0, 0, 0, 0, time.UTC), value, c.Name, row.Line}), nil
}

// keep puts the points in order, and checks that they make one series.
func (c *collector) keep(k *Kind, points []Point) error {
	slices.SortStableFunc(points, func(a, b Point) int { return a.Day.Compare(b.Day) })
	daysInARow := false
	for i := 1; i < len(points); i++ {
		before, p := points[i-1], points[i]
		if p.Day.Equal(before.Day) && p.Value != before.Value {
			return p.errorf("%s has two values for %s: %g here and %g on line %d", k.ID, k.spell(p.Day), p.Value, before.Value, before.Line)
		}
		daysInARow = daysInARow || p.Day.Sub(before.Day) <= 5*24*time.Hour
	}
	if k.Measure == DailyYield && len(points) > 2 && !daysInARow {
		return c.Errorf(sheet.Row{}, "%s is not daily here; download it at its daily frequency, since averages will not do", k.ID)
	}
	if points = slices.CompactFunc(points, func(a, b Point) bool { return a.Day.Equal(b.Day) }); len(points) > 0 {
		c.found = append(c.found, Series{k, points})
	}
	return nil
}
