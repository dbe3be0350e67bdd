package data

import (
	_ "embed"
	"encoding/json"
	"fmt"

	"github.com/outlast/outlast/engine/economy/backtest"
)

// usBacktest is what "outlast backtest --out" writes for the data of the default calibration.
//
//go:embed history/backtest.json
var usBacktest []byte

// backtestFormat is the version of a backtest file's layout.
const backtestFormat = 1

type backtestFile struct {
	Format int `json:"format"`
	backtest.Record
}

// Backtest is how the built-in default's method fared on the past.
func Backtest() (backtest.Record, error) {
	var file backtestFile
	if err := json.Unmarshal(usBacktest, &file); err != nil {
		return backtest.Record{}, fmt.Errorf("history/backtest.json: %w", err)
	}
	return file.Record, nil
}

// EncodeBacktest returns a record's file, and rounds the record's numbers as that does.
func EncodeBacktest(record backtest.Record) ([]byte, error) {
	if err := roundNumbers(&record); err != nil {
		return nil, err
	}
	file, err := json.MarshalIndent(backtestFile{backtestFormat, record}, "", "  ")
	return tighten(file, 120), err
}
