package main

import (
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/outlast/outlast/data"
)

// TestMain keeps the tests from any data that their user has downloaded.
func TestMain(m *testing.M) {
	home, err := os.MkdirTemp("", "outlast")
	if err != nil || os.Setenv(homeVariable, home) != nil {
		panic("cannot make a home folder")
	}
	defer os.RemoveAll(home)
	m.Run()
}

// ownFolder holds a calibration, saved under the name, whose 3-month yield is
// 1.23%; a life table in which everyone dies at 65 or 66; and a bad file.
func ownFolder(t *testing.T, name string) string {
	t.Helper()
	library, _ := data.NewLibrary()
	c := library.DefaultCalibration()
	c.ID, c.Label, c.Cascade.Curve[0] = "mine", "My <own> fit", 0.0123
	file, _ := c.Encode()
	dir := t.TempDir()
	for name, content := range map[string]string{name: string(file), "Brief.csv": "age;qx\n65;0,5\n66;1\n", "bad.csv": "age,qx\n65,half\n"} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func TestOwnDataJoinsTheChoices(t *testing.T) {
	dir := ownFolder(t, "mine.json")
	_, list, notes := outlast(t, "data", "list", "--data", dir)
	if want := "outlast: left out " + filepath.Join(dir, "bad.csv") + ", line 2: \"half\" is not a number\n"; notes != want {
		t.Errorf("got %q, want %q", notes, want)
	}
	table, _, _ := strings.Cut(list[max(strings.Index(list, "table=brief-"), 0):], " ")

	if _, csv, _ := outlast(t, "scenarios", "--data", dir, "calibration=mine", "paths=1", "years=1"); !strings.Contains(csv, "\n1,0,1,1,1,1,1,1,0.0123,") {
		t.Errorf("got %.200s", csv)
	}
	if _, view, says := outlast(t, "run", "outcome", table, "age=65", "rate=15", "paths=50", "--data", dir); !strings.Contains(view, `"failure":0,`) {
		t.Errorf("%s: got %.200s%s", table, view, says)
	}
	page := get(t, serve(t, "--data", dir)+"?paths=20")
	if !strings.Contains(page, "My &lt;own&gt; fit") || !strings.Contains(page, "Brief (same for men and women)") {
		t.Error("the page does not offer them")
	}
}

func TestTheLastUpdateIsTheDefaultWithoutAFlag(t *testing.T) {
	t.Setenv(homeVariable, ownFolder(t, "latest-update.json"))
	if _, csv, _ := outlast(t, "scenarios", "paths=1", "years=1"); !strings.Contains(csv, "\n1,0,1,1,1,1,1,1,0.0123,") {
		t.Errorf("got %.200s", csv)
	}
}

func TestBacktestPrintsTheBuiltInRecord(t *testing.T) {
	status, stdout, stderr := outlast(t, "backtest")
	table := strings.Join(strings.Fields(stdout), " ")
	if status != 0 || !strings.Contains(stderr, "built-in record") || strings.Count(table, " of ") != 24 || !strings.Contains(table, "10-year yield 10 2001-2015 2 9 of 15") {
		t.Errorf("status %d, printing %q and %q", status, stdout, stderr)
	}
}

func TestDataMistakes(t *testing.T) {
	standIn := httptest.NewServer(http.NotFoundHandler())
	defer standIn.Close()
	empty := t.TempDir()
	missing := filepath.Join(empty, "missing")
	for _, c := range []struct {
		args   []string
		status int
		says   string
	}{
		{[]string{"--data", missing}, 1, "--data " + missing + ": "},
		{[]string{"run", "outcome", "--data", empty}, 1, "it holds no calibration (.json) and no life table"},
		{[]string{"calibrate", "--from", empty}, 2, "--out"},
		{[]string{"calibrate", "--from", empty, "--out", missing}, 1, "lacks 13 of the series"},
		{[]string{"data", "update", "--mirror", standIn.URL}, 1, "404 Not Found. The previous data is kept"},
		{[]string{"data", "update", "--mirror", standIn.URL, "--timeout", "0s"}, 2, "--timeout takes"},
		{[]string{"calibrate", "--from", empty, "--out", missing, "--cape", "0"}, 2, "--cape: CAPE is a ratio from 2 to 200"},
		{[]string{"data", "update", "--mirror", standIn.URL, "--cape", "NaN"}, 2, "--cape: CAPE is a ratio"},
		{[]string{"backtest", "--from", empty}, 1, "lacks 13 of the series"},
		{[]string{"backtest", "--out", missing}, 2, "--out needs --from"},
		{[]string{"data", "update", "--mirror", "/folder"}, 2, "--mirror takes"},
	} {
		if status, stdout, stderr := outlast(t, c.args...); status != c.status || stdout != "" || !strings.Contains(stderr, c.says) {
			t.Errorf("%s: status %d, printing %q and %q", c.args, status, stdout, stderr)
		}
	}
}
