package fundingpage

import (
	"slices"
	"strings"

	"github.com/outlast/outlast/data/sheet"
	"github.com/outlast/outlast/engine/fund"
)

// readCashflows reads yearly payments, down a column or along a row, with or
// without their years and headings.
func readCashflows(text string) ([]float64, error) {
	text, plain := ungroupAmounts(text)
	if !plain {
		return nil, &sheet.Error{File: cashflowsInput.Label, Cause: "that could be one amount or several; put each year's payment on a line of its own, after its year"}
	}
	s, err := sheet.ReadOne(cashflowsInput.Label, []byte(text), 0)
	if err != nil {
		return nil, err
	}
	years, amounts, err := locate(s)
	if err != nil {
		return nil, err
	}
	if len(amounts) > fund.MostPayments {
		return nil, s.Errorf(amounts[fund.MostPayments].Row, "there may be up to %d years of payments, and there are %d", fund.MostPayments, len(amounts))
	}
	payments := make([]float64, len(amounts))
	for i, c := range amounts {
		if c.Percent() {
			return nil, s.Errorf(c.Row, "%.40q is a percentage, where an amount is needed", c.Text())
		}
		if payments[i], err = s.Number(c.Row, c.Column, 0, 1e13); err != nil {
			return nil, err
		}
	}
	if !slices.ContainsFunc(payments, func(payment float64) bool { return payment >= 0.01 }) {
		return nil, s.Errorf(sheet.Row{}, "every payment is zero")
	}
	if years == nil {
		return payments, nil
	}
	return inOrder(s, years, payments)
}

// locate finds the cells of the payments, and of their years if there are any.
func locate(s sheet.Sheet) (years, amounts []sheet.Cell, err error) {
	header, rows, err := s.Table()
	if err != nil {
		return nil, nil, err
	}
	if len(rows) == 0 {
		return nil, nil, s.Errorf(header, "there are no payments under the headings")
	}
	width := sheet.Width(rows)
	if len(header.Cells) == 0 && len(rows) <= 2 && width > 2 {
		return across(s, rows)
	}
	year := heading(header, -1, "year", "date", "period", "time")
	amount := heading(header, year, "total", "payment", "cashflow", "benefit", "amount")
	switch {
	case amount >= 0 && year < 0 && width == 2:
		year = 1 - amount
	case amount >= 0:
	case width == 1 && year < 0:
		amount = 0
	case width == 2:
		year = max(year, 0)
		amount = 1 - year
	default:
		widest := rows[slices.IndexFunc(rows, func(row sheet.Row) bool { return len(row.Cells) == width })]
		return nil, nil, s.Errorf(widest, "it is not clear which column holds the payments; head one column Year and one Total")
	}
	if year >= 0 {
		years = sheet.Down(rows, year)
	}
	return years, sheet.Down(rows, amount), nil
}

// heading finds the column, other than skip, that is headed by one of the words:
// exactly or, failing that, as the only heading to contain it. Otherwise it is −1.
func heading(header sheet.Row, skip int, words ...string) int {
	if column := header.Find(words...); column >= 0 && column != skip {
		return column
	}
	for _, word := range words {
		var found []int
		for column, text := range header.Cells {
			if key := sheet.Key(text); column != skip && strings.Contains(key, word) && !strings.Contains(key, word+"ly") {
				found = append(found, column)
			}
		}
		if len(found) > 1 {
			return -1
		}
		if len(found) == 1 {
			return found[0]
		}
	}
	return -1
}

// across takes a row of payments, perhaps under a row of years. Each may start with a label.
func across(s sheet.Sheet, rows []sheet.Row) (years, amounts []sheet.Cell, err error) {
	hasDigit := func(text string) bool { return strings.ContainsAny(text, "0123456789") }
	last := rows[len(rows)-1]
	if amounts = sheet.Across(last, hasDigit); len(rows) == 1 {
		return nil, amounts, nil
	}
	if years = sheet.Across(rows[0], hasDigit); len(years) != len(amounts) {
		return nil, nil, s.Errorf(last, "it has %d payments under %d years", len(amounts), len(years))
	}
	return years, amounts, nil
}
