package sheet_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
	"pgregory.net/rapid"

	"github.com/outlast/outlast/data/sheet"
)

// first reads the first cell of a file as a number.
func first(file string, most float64) string {
	s, err := sheet.ReadOne("f", []byte(file), 0)
	if err != nil {
		return err.Error()
	}
	x, err := s.Number(s.Rows[0], 0, -most, most)
	if err != nil {
		return err.Error()
	}
	return fmt.Sprintf("%.12g", x)
}

func TestNumbers(t *testing.T) {
	for cell, want := range map[string]string{
		"4": "4", "+4,5": "4.5", ".5": "0.5", "0,125": "0.125", "1234.567": "1234.567", "-0": "0", "−3.5": "-3.5", "(12.50)": "-12.5",
		"4.5 %": "4.5", "$1,250": "1250", "-$ 3": "-3", "₹10,00,000": "1000000", "1.250,00 €": "1250", "1\u202f250,5": "1250.5",
		"1'250.5": "1250.5", "1,000,000": "1000000", "1.000.000": "1000000", "1,5E-03": "0.0015", "'12": "12", "１２．５": "12.5",
	} {
		if got := first(cell+";x", 1e9); got != want {
			t.Errorf("%s: got %s, want %s", cell, got, want)
		}
	}
	for _, cell := range []string{"NaN", "inf", "0x10", "1_000", "1e999", "1,2,3", "12 34", "--1", "about 4", "2024-01-01", "."} {
		if got := first(cell+";x", 1e9); !strings.HasSuffix(got, "is not a number") {
			t.Errorf("%s: got %s", cell, got)
		}
	}
}

func TestWhatSettlesADecimalMark(t *testing.T) {
	for _, c := range []struct {
		why, file string
		most      float64
		want      string
	}{
		{"the column", "1.250;0.5\n3,5;1", 1e9, "1250"},
		{"the sheet", "1,250;0.5", 1e9, "1250"},
		{"the delimiter", "1.250,x", 1e9, "1.25"},
		{"the range", "1,250;x", 100, "1.25"},
		{"the range, but not against the sheet", "1,250;0.5", 100, `f, line 1: "1,250" is not between -100 and 100`},
		{"not a month", "1.250;01.2024", 1e9, "could be 1.25 or 1250"},
		{"not a column of both", "1,250;x\n0.5;x\n0,5;x", 1e9, "could be 1250 or 1.25"},
		{"not quotes", `"1,250",x` + "\n7,x", 1e9, "could be 1250 or 1.25"},
	} {
		if got := first(c.file, c.most); got != c.want && (len(c.want) < 9 || !strings.Contains(got, c.want)) {
			t.Errorf("%s: got %s, want %s", c.why, got, c.want)
		}
	}
}

func TestNumbersAsEachCountryPrintsThem(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x := float64(rapid.IntRange(-1e11, 1e11).Draw(t, "cents")) / 100
		country := rapid.SampledFrom([]string{"en-US", "de", "fr", "de-CH", "en-IN", "sv"}).Draw(t, "country")
		cell := message.NewPrinter(language.MustParse(country)).Sprintf("%.2f", x)
		if got := first(cell+"\tx", 1e10); got != fmt.Sprintf("%.12g", x) {
			t.Fatalf("%s read as %s", cell, got)
		}
	})
}

// dates reads cells divided by "|" as a column.
func dates(cells string, daily bool) string {
	var rows []sheet.Row
	for i, cell := range strings.Split(cells, "|") {
		rows = append(rows, sheet.Row{Line: i + 1, Cells: []string{cell}})
	}
	read := sheet.Sheet{Name: "f"}.Dates
	if daily {
		read = sheet.Sheet{Name: "f"}.Days
	}
	found, err := read(rows, 0)
	if err != nil {
		return err.Error()
	}
	var got []string
	for _, d := range found {
		got = append(got, d.Format(time.DateOnly)+[]string{"", "m", "q", "y"}[d.Period])
	}
	return strings.Join(got, " ")
}

func TestDateSpellings(t *testing.T) {
	for want, spellings := range map[string]string{
		"2024-03-31":  "2024-03-31|2024/3/31|20240331|3/31/2024|31/03/2024|31.3.2024|31-Mar-2024|March 31st, 2024|Sun, 31 Mar 2024|31. März 2024|2024-03-31T00:00:00Z|3/31/2024 12:00:00 AM|45382",
		"2024-02-01":  "01.02.2024|1 févr. 2024",
		"2024-03-01m": "2024-03|202403|2024M03|2024 Mar|Mar-2024|3/2024|03.2024|2024.03",
		"2024-04-01q": "2024Q2|2024-Q2|Q2 2024|2Q2024",
		"2024-01-01y": "2024",
	} {
		for cell := range strings.SplitSeq(spellings, "|") {
			if got := dates(cell, false); got != want {
				t.Errorf("%s: got %s, want %s", cell, got, want)
			}
		}
	}
}

func TestAColumnSettlesItsDatesOrIsRefused(t *testing.T) {
	for cells, want := range map[string]string{
		"01/02/2024|01/13/2024":       "2024-01-02 2024-01-13",
		"01/02/2024|13/02/2024":       "2024-02-01 2024-02-13",
		"12/1/2023|1/1/2024|2/1/2024": "2023-12-01 2024-01-01 2024-02-01",
		"1/12/2023|1/1/2024|1/2/2024": "2023-12-01 2024-01-01 2024-02-01",
		"2024.09|2024.1|2024.11":      "2024-09-01m 2024-10-01m 2024-11-01m",
		"2024.1|2024.2":               `f, line 1: "2024.1" could be January or October`,
		"1/1/2024|2/1/2024|3/1/2024":  `f, line 2: "2/1/2024" could have the month or the day first`,
		"1/2/2023|1/2/2024":           `f, line 1: "1/2/2023" could have the month or the day first`,
		"1/13/2024|14/1/2024":         `f, line 2: "14/1/2024" has the day first, but "1/13/2024" on line 1 has the month first`,
		"1/31/59":                     `f, line 1: "1/31/59" does not say which century`,
		"Jan-59":                      `f, line 1: "Jan-59" does not say which century`,
		"2023-02-28|2023-02-29":       `f, line 2: "2023-02-29" is not a date`,
		"2024 Q5":                     `f, line 1: "2024 Q5" is not a date`,
		"2024-01-01|":                 "f, line 2: the date is missing",
	} {
		if got := dates(cells, false); !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %s, want %s", cells, got, want)
		}
	}
	for _, cells := range []string{"01/05/2026|01/02/2026", "05/01/2026|02/01/2026"} {
		if got := dates(cells, true); got != "2026-01-05 2026-01-02" {
			t.Errorf("%s, known to be daily: got %s", cells, got)
		}
	}
}

func TestADateIsReadRightOrNotAtAll(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		layout := rapid.SampledFrom([]string{"1/2/2006", "2/1/2006", "02-01-2006", "02.01.2006", "2 Jan 2006", "January 2, 2006", "20060102", time.RFC3339}).Draw(t, "layout")
		start := time.Date(1900, 1, rapid.IntRange(1, 50_000).Draw(t, "start"), 0, 0, 0, 0, time.UTC)
		var cells, want []string
		for i := range rapid.IntRange(1, 20).Draw(t, "days") {
			cells, want = append(cells, start.AddDate(0, 0, i).Format(layout)), append(want, start.AddDate(0, 0, i).Format(time.DateOnly))
		}
		got := dates(strings.Join(cells, "|"), false)
		if excused := len(cells) <= 12 && strings.Contains(got, "month or the day first"); got != strings.Join(want, " ") && !excused {
			t.Fatalf("%v read as %s", cells, got)
		}
	})
}
