package series

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/outlast/outlast/data/sheet"
)

var (
	// footnote is the BLS's mark after a value, as in "312.4(P)" or "-(X)".
	footnote   = regexp.MustCompile(`\s*\([A-Za-z0-9]\)$`)
	periodCode = regexp.MustCompile(`^(m|q|qtr)(\d\d?)$`)
	// longerPeriod matches the averages for a year or half a year.
	longerPeriod = regexp.MustCompile(`^(m13|q05|[sa]0\d|half\d|annual)$`)
)

// readBLS reads the Bureau of Labor Statistics' rows of Series ID, Year, Period and Value.
func (c *collector) readBLS(at int) error {
	header := c.Rows[at]
	yearColumn, periodColumn, valueColumn := header.Find("year"), header.Find("period"), header.Find(valueHeadings...)
	return c.eachKind(at, func(k *Kind, rows []sheet.Row) error {
		var points []Point
		for _, row := range rows {
			code := sheet.Key(row.Cell(periodColumn))
			if longerPeriod.MatchString(code) {
				continue
			}
			month, period := monthOf(code)
			switch {
			case valueColumn < 0:
				return c.Errorf(header, "no column is headed Value")
			case month == 0:
				return c.Errorf(row, "%.40q is not a period like M01 or Q01", row.Cell(periodColumn))
			}
			date, err := c.dateIn(row, yearColumn, month, period)
			if err != nil {
				return err
			}
			if points, err = c.appendCell(points, k, withoutFootnotes(row), valueColumn, date); err != nil {
				return err
			}
		}
		return c.keep(k, points)
	})
}

// readBLSGrid reads the Bureau's other layout: a row a year, and a column a month or quarter.
func (c *collector) readBLSGrid(at int) error {
	header := c.Rows[at]
	yearColumn := header.Find("year")
	return c.eachKind(at, func(k *Kind, rows []sheet.Row) error {
		var points []Point
		for _, row := range rows {
			row = withoutFootnotes(row)
			for column, heading := range header.Cells[:min(len(header.Cells), len(row.Cells))] {
				month, period := monthOf(sheet.Key(heading))
				if month == 0 {
					continue
				}
				date, err := c.dateIn(row, yearColumn, month, period)
				if err != nil {
					return err
				}
				if points, err = c.appendCell(points, k, row, column, date); err != nil {
					return err
				}
			}
		}
		return c.keep(k, points)
	})
}

// monthOf reads a key such as m03, q1 or jan. The month is 0 if it is none of those.
func monthOf(key string) (time.Month, sheet.Period) {
	if parts := periodCode.FindStringSubmatch(key); parts != nil {
		switch n, _ := strconv.Atoi(parts[2]); {
		case parts[1] == "m" && n <= 12:
			return time.Month(n), sheet.Month
		case parts[1] != "m" && 1 <= n && n <= 4:
			return time.Month(3*n - 2), sheet.Quarter
		}
	}
	for month := time.January; month <= time.December; month++ {
		if len(key) >= 3 && strings.HasPrefix(strings.ToLower(month.String()), key) {
			return month, sheet.Month
		}
	}
	return 0, 0
}

func (c *collector) dateIn(row sheet.Row, yearColumn int, month time.Month, period sheet.Period) (sheet.Date, error) {
	year, err := c.Whole(row, yearColumn, 1700, 2200)
	return sheet.Date{Time: time.Date(year, month, 1, 0, 0, 0, 0, time.UTC), Period: period}, err
}

func withoutFootnotes(row sheet.Row) sheet.Row {
	row.Cells = slices.Clone(row.Cells)
	for i, cell := range row.Cells {
		if strings.HasSuffix(cell, ")") {
			row.Cells[i] = footnote.ReplaceAllString(cell, "")
		}
	}
	return row
}
