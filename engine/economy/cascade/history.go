package cascade

import (
	"fmt"
	"math"

	"github.com/outlast/outlast/engine/economy"
)

// Month counts months from January of the year 0.
type Month int

// MonthOf returns a year's month, January being 1.
func MonthOf(year, month int) Month { return Month(12*year + month - 1) }

// String writes the month as 2024-09.
func (m Month) String() string { return fmt.Sprintf("%04d-%02d", m/12, m%12+1) }

// History is the record that the cascade is fitted to, on one monthly calendar.
// Each series may start and end when it does.
type History struct {
	// First is the month of Months[0].
	First  Month
	Months []Observation
	// Today is the latest yield curve, from which the futures will start.
	Today economy.Curve
}

// Observation is one month of the record. NaN marks what was not observed.
type Observation struct {
	// CPI and Medical are seasonally adjusted price indexes, on any base: all
	// items less medical care, and medical care. They may have no gaps.
	CPI, Medical float64
	// EarlyCPI is optional: any index of all consumer prices that reaches further
	// back. It only lengthens the historical ranges shown beside the model's.
	EarlyCPI float64
	// Wages is the Employment Cost Index, in the last month of each quarter.
	Wages float64
	// Stocks is the market's total return from the last month's end to this
	// one's, as a fraction: 0.02 is 2%. It may have no gaps.
	Stocks float64
	// Yields is the curve on the month's last trading day. The 3-month, 10-year
	// and 30-year yields may have no gaps from 1990 on; the others may.
	Yields economy.Curve

	// The rest are optional, and only the latest of each is used. Zero, like NaN,
	// means none.

	// CAPE is Shiller's ratio of stock prices to ten years' average real earnings.
	CAPE float64
	// ExpectedYear and ExpectedDecade are published forecasts of inflation over the
	// next year and the next ten, as yearly fractions.
	ExpectedYear, ExpectedDecade float64
}

// NewHistory returns a record from first to last in which nothing is observed yet.
func NewHistory(first, last Month) History {
	nan := math.NaN()
	h := History{First: first, Months: make([]Observation, max(last-first+1, 0))}
	for i := range h.Months {
		h.Months[i] = Observation{
			CPI: nan, Medical: nan, EarlyCPI: nan, Wages: nan, Stocks: nan, Yields: economy.Curve{nan, nan, nan, nan, nan, nan, nan, nan, nan},
		}
	}
	return h
}
