package fundingpage

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/data/sheet"
	"github.com/outlast/outlast/engine/fund"
	"github.com/outlast/outlast/web/internal/pasted"
)

const mostPayment = 1e13

// schedule is a table of payments, as it is read.
type schedule struct {
	pasted.Table
	// year is -1 if the payments come without their years.
	year, amount int
	values       []pasted.Value
	// amounts has a year's amount for each record, and spans its years.
	amounts []float64
	spans   []pasted.Span
	// payments has one amount a year, from the earliest on.
	payments []float64
	notices  []string
}

// readCashflows reads yearly payments, down a column or along a row, with or
// without their years and headings.
func readCashflows(text string) ([]float64, error) {
	s, err := readSchedule(text)
	if err != nil {
		return nil, err
	}
	return s.payments, nil
}

func readSchedule(text string) (s schedule, err error) {
	text, plain := ungroupAmounts(text)
	if !plain {
		return s, &sheet.Error{File: cashflowsInput.Label, Cause: "that could be one amount or several; put each year's payment on a line of its own, after its year"}
	}
	if s.Table, err = pasted.Read(cashflowsInput.Label, "payments", text); err != nil {
		return s, err
	}
	if len(s.Header.Cells) < 2 && len(s.Records) <= 2 && s.Width() > 2 {
		if s.Table, err = s.Turn(); err != nil {
			return s, err
		}
	}
	for _, step := range []func() error{s.chooseColumns, s.readAmounts, s.placeInYears} {
		if err := step(); err != nil {
			return s, err
		}
	}
	if n := len(s.payments); n > fund.MostPayments {
		last := s.values[min(fund.MostPayments, len(s.values)-1)]
		return s, s.Errorf(last.Row, "there may be up to %d years of payments, and there are %d", fund.MostPayments, n)
	}
	if slices.Max(s.payments) < 0.01 {
		return s, s.Errorf(sheet.Row{}, "every payment is zero")
	}
	return s, nil
}

func (s *schedule) readAmounts() (err error) {
	if s.values, err = s.Values(s.amount); err != nil {
		return err
	}
	for _, v := range s.values {
		if v.Period == pasted.Hour || v.Period == pasted.Day {
			return s.Errorf(v.Row, "%.60q gives an amount %s, which does not say what is paid in a year", v.Said, v.Period.Name)
		}
		perYear := cmp.Or(v.Period.PerYear, 1)
		amount, err := s.Amount(v, 0, mostPayment/perYear)
		if err != nil {
			return err
		}
		s.amounts = append(s.amounts, amount*perYear)
	}
	return nil
}

func (s schedule) reading() form.Reading {
	total := 0.0
	for _, payment := range s.payments {
		total += payment
	}
	return s.Reading(pasted.Summary{
		Columns: []int{s.amount}, Unit: pasted.UnitOf(s.values, "dollars", pasted.Year), Spans: s.spans, Lookalike: s.lookalike(),
		Check:   fmt.Sprintf("The total is %s over %s.", units.USD.Exact(total), span(len(s.payments))),
		Notices: slices.Concat(pasted.Conversion(s.values, "dollars", pasted.Year), s.notices, s.checkTotal(total)),
	})
}

// checkTotal gives a notice if the table's own total is not that of its payments, beyond rounding.
func (s schedule) checkTotal(total float64) []string {
	values, err := s.Totals().Values(s.amount)
	if err != nil || len(values) != 1 {
		return nil
	}
	stated, err := s.Amount(values[0], 0, math.MaxFloat64)
	if stated *= cmp.Or(values[0].Period.PerYear, 1); err != nil || math.Abs(stated-total) <= 0.005*total {
		return nil
	}
	return []string{fmt.Sprintf("line %d gives a total of %s, but the payments add up to %s.", values[0].Row.Line, units.USD.Exact(stated), units.USD.Exact(total))}
}
