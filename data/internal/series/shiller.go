package series

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"time"

	"github.com/outlast/outlast/data/sheet"
)

// isShillers knows the headings of Robert Shiller's monthly table: price,
// earnings and consumer prices.
func isShillers(header sheet.Row) bool {
	return header.Find(dateHeadings...) >= 0 && header.Find("P") >= 0 && header.Find("E") >= 0 && header.Find("CPI") >= 0
}

// readShiller reads CAPE from its column or, if there is none, works it out.
func (c *collector) readShiller(at int) error {
	header := c.Rows[at]
	c.met = []*Kind{CAPE}
	rows, err := c.Under(at)
	if err != nil {
		return err
	}
	dates, err := c.shillersDates(rows, header.Find(dateHeadings...))
	if err != nil {
		return err
	}
	if column := header.Find("CAPE", "PE10"); column >= 0 {
		return c.column(CAPE, rows, dates, column)
	}
	months := make([]valuation, len(rows))
	for i, row := range rows {
		if months[i], err = c.valuation(header, row, dates[i]); err != nil {
			return err
		}
	}
	return c.keep(CAPE, ratios(months))
}

// decimalMonth is a year and its month as one number, in which 2025.1 is October.
var decimalMonth = regexp.MustCompile(`^(\d{4})[.,](\d+)$`)

func (c *collector) shillersDates(rows []sheet.Row, column int) ([]sheet.Date, error) {
	if len(rows) == 0 || !decimalMonth.MatchString(rows[0].Cell(column)) {
		return c.Dates(rows, column)
	}
	dates := make([]sheet.Date, len(rows))
	for i, row := range rows {
		year, month := 0, 0.0
		if parts := decimalMonth.FindStringSubmatch(row.Cell(column)); parts != nil {
			year, _ = strconv.Atoi(parts[1]) // the pattern has checked both
			month, _ = strconv.ParseFloat("0."+parts[2]+"e2", 64)
		}
		whole := math.Round(month)
		if whole < 1 || whole > 12 || math.Abs(month-whole) > 1e-6 {
			return nil, c.Errorf(row, "%q is not a year and month like 2025.01", row.Cell(column))
		}
		dates[i] = sheet.Date{Time: time.Date(year, time.Month(whole), 1, 0, 0, 0, 0, time.UTC), Period: sheet.Month}
	}
	return dates, nil
}

// valuation is a month's real price, as its Value, and real earnings. NaN marks a blank.
type valuation struct {
	Point
	earnings float64
}

func (c *collector) valuation(header, row sheet.Row, date sheet.Date) (v valuation, err error) {
	figures := [3]float64{math.NaN(), math.NaN(), math.NaN()}
	for i, heading := range []string{"P", "E", "CPI"} {
		if column := header.Find(heading); !sheet.Blank(row.Cell(column)) {
			if figures[i], err = c.Number(row, column, 0.01, 1e6); err != nil {
				return v, err
			}
		}
	}
	price, earnings, prices := figures[0], figures[1], figures[2]
	return valuation{Point{date.AddDate(0, 0, 1-date.Day()), price / prices, c.Name, row.Line}, earnings / prices}, nil
}

// ratios divides each real price by the average real earnings of the 120 months
// before it. Earnings are published late, so up to a year of them may be missing.
func ratios(months []valuation) []Point {
	slices.SortStableFunc(months, func(a, b valuation) int { return a.Day.Compare(b.Day) })
	least, most := CAPE.Bounds()
	var points []Point
	for i := 120; i < len(months); i++ {
		p, total, n := months[i].Point, 0.0, 0.0
		for _, earlier := range months[i-120 : i] {
			if !math.IsNaN(earlier.earnings) && monthOfDay(p.Day)-monthOfDay(earlier.Day) <= 120 {
				total, n = total+earlier.earnings, n+1
			}
		}
		if p.Value *= n / total; n >= 108 && least <= p.Value && p.Value <= most {
			points = append(points, p)
		}
	}
	return points
}
