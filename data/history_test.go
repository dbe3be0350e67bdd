package data_test

import (
	"encoding/csv"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/engine/economy/history"
)

func usRecord(t *testing.T) history.Record {
	t.Helper()
	library, err := data.NewLibrary()
	if err != nil {
		t.Fatal(err)
	}
	return library.Record()
}

// Damodaran also gives what $100 at the start of 1928 had grown to by the end of 2025.
func TestRecordCompoundsToThePublishedTotals(t *testing.T) {
	grown := [3]float64{100, 100, 100}
	for _, y := range usRecord(t).Years {
		grown = [3]float64{grown[0] * (1 + y.Stocks), grown[1] * (1 + y.Bonds), grown[2] * (1 + y.Cash)}
	}
	for i, want := range [3]float64{1_157_009.09, 7717.56, 2578.30} {
		if math.Abs(grown[i]/want-1) > 0.001 { // for returns rounded to a basis point
			t.Errorf("series %d grows to %.2f, want %.2f", i, grown[i], want)
		}
	}
}

func TestRecordIsThePublishersTable(t *testing.T) {
	file, err := os.ReadFile("../../shared/data/equity/histretSP.csv")
	if err != nil {
		t.Skip("the publisher's table is not beside the repository")
	}
	rows, err := csv.NewReader(strings.NewReader(string(file))).ReadAll()
	record := usRecord(t)
	if err != nil || len(rows) != len(record.Years)+1 {
		t.Fatalf("%d rows for %d years: %v", len(rows), len(record.Years), err)
	}
	for i, y := range record.Years {
		for column, got := range map[int]float64{0: float64(record.First+i) / 100, 1: y.Stocks, 3: y.Cash, 4: y.Bonds, 20: y.Inflation} {
			if want, _ := strconv.ParseFloat(strings.TrimSuffix(rows[i+1][column], "%"), 64); got != want/100 {
				t.Errorf("%d, column %d: %g, want %g", record.First+i, column, 100*got, want)
			}
		}
	}
}
