package series

import (
	"slices"
	"strings"
	"time"

	"github.com/outlast/outlast/data/sheet"
)

// readFrench reads Kenneth French's monthly factors. The market's total return
// is its excess return plus the return on bills.
func (c *collector) readFrench(at int) error {
	// His files for other countries have the same headings, and come from Bloomberg.
	if slices.ContainsFunc(c.Rows[:at], func(row sheet.Row) bool { return mentions(row, "bloomberg") }) {
		return nil
	}
	header := c.Rows[at]
	c.met = []*Kind{Stocks}
	rows, err := c.Under(at)
	if err != nil || len(rows) == 0 {
		return err
	}
	dateColumn := header.Find(dateHeadings...)
	for i, cell := range rows[0].Cells { // he leaves the dates without a heading
		if dateColumn < 0 && cell != "" && header.Cell(i) == "" {
			dateColumn = i
		}
	}
	dateColumn = max(dateColumn, 0)
	// A block of yearly returns follows the months.
	rows = slices.DeleteFunc(rows, func(row sheet.Row) bool {
		return mentions(row, "annual") || mentions(row, "copyright") || row.Find("Mkt-RF") >= 0
	})
	dates, err := c.Dates(rows, dateColumn)
	if err != nil || isDailyOrWeekly(dates) {
		return err
	}
	excessColumn, billsColumn := header.Find("Mkt-RF"), header.Find("RF")
	var points []Point
	for i, row := range rows {
		if dates[i].Period == sheet.Year || c.isMissing(row, excessColumn) || c.isMissing(row, billsColumn) {
			continue
		}
		bills, err := c.Number(row, billsColumn, -1, 5)
		if err != nil {
			return err
		}
		if points, err = c.appendCell(points, Stocks, row, excessColumn, dates[i]); err != nil {
			return err
		}
		points[len(points)-1].Value += bills
	}
	return c.keep(Stocks, points)
}

func (c *collector) isMissing(row sheet.Row, column int) bool {
	x, err := c.Number(row, column, -999, -99.99)
	return sheet.Blank(row.Cell(column)) || err == nil && (x == -999 || x == -99.99)
}

func isDailyOrWeekly(dates []sheet.Date) bool {
	near := 0
	for i := 1; i < len(dates); i++ {
		if gap := dates[i].Sub(dates[i-1].Time).Abs(); 0 < gap && gap < 14*24*time.Hour {
			near++
		}
	}
	return 2*near >= len(dates)
}

func mentions(row sheet.Row, words string) bool {
	return slices.ContainsFunc(row.Cells, func(cell string) bool { return strings.Contains(strings.ToLower(cell), words) })
}
