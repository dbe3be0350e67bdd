package data

import (
	"encoding/json"
	"reflect"
	"strings"
	"testing"
)

func paperFile(tb testing.TB) string {
	tb.Helper()
	file, err := calibrationFiles.ReadFile("calibrations/paper.json")
	if err != nil {
		tb.Fatal(err)
	}
	return string(file)
}

func builtIn(t *testing.T) *Library {
	t.Helper()
	library, err := NewLibrary()
	if err != nil {
		t.Fatal(err)
	}
	return library
}

func TestCalibrationsSurviveARoundTrip(t *testing.T) {
	for _, want := range builtIn(t).Calibrations() {
		file, err := json.Marshal(want)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := ParseCalibration(file); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s came back changed, with error %v", want.ID, err)
		}
	}
}

func TestParseCalibrationSaysWhatIsWrong(t *testing.T) {
	for _, c := range []struct{ old, changed, want string }{
		{`"format": 1`, `"format": 3`, "newer Outlast"},
		{`"format": 1,`, ``, "not a calibration"},
		{`"id": "paper",`, `"id": "paper"`, "line 4"},
		{`"id": "paper"`, `"id": 7`, `line 3: "id" cannot be a JSON number`},
		{`"id": "paper"`, `"id": "My Fit"`, `id "My Fit"`},
		{`"2024-09-03"`, `"9/3/2024"`, "not a date"},
		{`"fade"`, `"fades"`, `unknown field "fades"`},
		{`"ar": 0.2262510`, `"ar": 1.2`, "inflation.ar is 1.2"},
	} {
		_, err := ParseCalibration([]byte(strings.Replace(paperFile(t), c.old, c.changed, 1)))
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %s", c.changed, err, c.want)
		}
	}
}

func TestAnIDKeepsItsMeaning(t *testing.T) {
	library := builtIn(t)
	count := len(library.Calibrations())
	c, _ := library.Calibration("paper")
	if err := library.addCalibration(c); err != nil || len(library.Calibrations()) != count {
		t.Errorf("adding the same again: %v", err)
	}
	c.Cascade.Stocks.Mean = 0
	if err := library.addCalibration(c); err == nil {
		t.Error("other parameters were accepted under the same id")
	}
	c.ID = "mine"
	if err := library.addCalibration(c); err != nil {
		t.Fatal(err)
	}
	if mine, _ := library.Calibration("mine"); mine.Cascade.Stocks.Mean != 0 || mine.Label == "" {
		t.Errorf("got %+v", mine)
	}
}
