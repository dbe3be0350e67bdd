package data

import (
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/outlast/outlast/engine/economy/history"
)

// usHistory holds four of Aswath Damodaran's yearly series, a decade to a line.
// The last 10-year yield is the US Treasury's for the last day of the record.
//
//go:embed history/us.json
var usHistory []byte

// Record is the US record of returns and inflation since 1928. The caller must
// not change it.
func (l *Library) Record() history.Record { return l.record }

func loadRecord() (history.Record, error) {
	var file struct {
		First     int       `json:"first_year"`
		LastYield float64   `json:"last_ten_year_yield"`
		Stocks    []float64 `json:"stocks"`
		Bonds     []float64 `json:"bonds"`
		Cash      []float64 `json:"cash"`
		Inflation []float64 `json:"inflation"`
	}
	if err := json.Unmarshal(usHistory, &file); err != nil {
		return history.Record{}, fmt.Errorf("history/us.json: %w", err)
	}
	if n := len(file.Stocks); len(file.Bonds) != n || len(file.Cash) != n || len(file.Inflation) != n {
		return history.Record{}, errors.New("history/us.json: the series differ in length")
	}
	record := history.Record{First: file.First, LastYield: file.LastYield / 100}
	for i := range file.Stocks {
		record.Years = append(record.Years, history.Year{
			Stocks: file.Stocks[i] / 100, Bonds: file.Bonds[i] / 100, Cash: file.Cash[i] / 100, Inflation: file.Inflation[i] / 100,
		})
	}
	return record, record.Validate()
}
