package fundingpage

import (
	"math"
	"regexp"
	"slices"
	"strconv"

	"github.com/outlast/outlast/data/sheet"
)

// inOrder checks that the years run without a gap, up or down, and returns the
// payments from the earliest on.
func inOrder(s sheet.Sheet, cells []sheet.Cell, payments []float64) ([]float64, error) {
	years := make([]int, len(cells))
	for i, c := range cells {
		var err error
		if years[i], err = readYear(s, c); err != nil {
			return nil, err
		}
	}
	step, earliest := 1, 0
	if len(years) > 1 && years[1] == years[0]-1 {
		step, earliest = -1, len(years)-1
		slices.Reverse(payments)
	}
	for i, year := range years {
		if want := years[0] + step*i; year != want {
			return nil, s.Errorf(cells[i].Row, "the year is %d where %d should come; give every year once, with 0 if nothing is paid", year, want)
		}
	}
	if first := years[earliest]; first > 1 && first < 1900 {
		return nil, s.Errorf(cells[earliest].Row, "the first year is %d; start with 0, 1 or a calendar year", first)
	}
	return payments, nil
}

// calendarYear finds the year in a date, or in a label such as FY2027.
var calendarYear = regexp.MustCompile(`(?:^|\D)((?:19|2[01])\d\d)(?:\D|$)`)

func readYear(s sheet.Sheet, c sheet.Cell) (int, error) {
	text := c.Text()
	if found := calendarYear.FindStringSubmatch(text); found != nil && !sheet.IsNumber(text) {
		return strconv.Atoi(found[1])
	}
	year, err := s.Number(c.Row, c.Column, 0, 2200)
	if err != nil {
		// A workbook holds a date as a count of days.
		if dates, notDate := s.Dates([]sheet.Row{c.Row}, c.Column); notDate == nil {
			return dates[0].Year(), nil
		}
		return 0, err
	}
	if year != math.Trunc(year) {
		return 0, s.Errorf(c.Row, "%g is not a whole year", year)
	}
	return int(year), nil
}
