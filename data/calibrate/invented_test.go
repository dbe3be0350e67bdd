package calibrate

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/data/internal/series"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/cascade"
)

// files maps names to contents.
type files map[string]string

// invent simulates an economy from January 1990 to December 2019, and writes it
// as the publishers would. As at FRED, wages start later than the rest.
func invent(t *testing.T) (files, *economy.Path) {
	t.Helper()
	library, _ := data.NewLibrary()
	paper, _ := library.Calibration("paper")
	generator, err := cascade.New(paper.Cascade)
	if err != nil {
		t.Fatal(err)
	}
	p := economy.NewPath(359, economy.Standard)
	generator.Generate(p, 1, 0)

	out := files{}
	add := func(k *series.Kind, day time.Time, format string, value float64) {
		name := k.ID + ".csv"
		if out[name] == "" {
			out[name] = "observation_date," + k.ID + "\n"
		}
		out[name] += fmt.Sprintf("%s,"+format+"\n", day.Format(time.DateOnly), value)
	}
	factors := "Made up.\n\n,Mkt-RF,SMB,HML,RF\n"
	for i := range p.Months + 1 {
		month := time.Date(1990, time.Month(1+i), 1, 0, 0, 0, 0, time.UTC)
		add(series.Prices, month, "%.3f", 100*p.CPI[i])
		add(series.EarlyPrices, month, "%.3f", 50*p.CPI[i])
		add(series.Medical, month, "%.3f", 100*p.Medical[i])
		if i%3 == 0 && month.Year() >= 1996 {
			add(series.Wages, month, "%.3f", 100*p.Wages[i+2])
		}
		if i > 0 {
			factors += fmt.Sprintf("%s, %.2f, 1.00, 1.00, 0.25\n", month.Format("200601"), 100*(p.Stocks[i]/p.Stocks[i-1]-1)-0.25)
		}
		end := month.AddDate(0, 1, -1)
		for j, k := range series.Yields {
			add(k, end.AddDate(0, 0, -1), "%.2f", 100*p.Curves[i][j]+0.1)
			add(k, end, "%.2f", 100*p.Curves[i][j])
		}
	}
	for _, month := range []time.Month{time.November, time.December} {
		for k, value := range map[*series.Kind]float64{series.CAPE: 25, series.ExpectedYear: 3.5, series.ExpectedDecade: 2.2} {
			add(k, time.Date(2019, month, 1, 0, 0, 0, 0, time.UTC), "%g", value)
		}
	}
	// Against the Treasury's file below, these leave breakevens of 2, 3, 2 and 1%. The 7-year has ended.
	for i, percent := range []float64{-0.6, 0, -1.4, -0.3, 0.8} {
		day := time.Date(2020, time.January, 14, 0, 0, 0, 0, time.UTC)
		if i == 1 {
			day = time.Date(2018, time.January, 31, 0, 0, 0, 0, time.UTC)
		}
		add(series.RealYields[i], day, "%g", percent)
	}
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	w, _ := archive.Create("factors.CSV")
	_, _ = w.Write([]byte(factors))
	_ = archive.Close()
	out[frenchFile] = packed.String()
	out["treasury.csv"] = "Date,3 Mo,1 Yr,2 Yr,3 Yr,5 Yr,7 Yr,10 Yr,20 Yr,30 Yr\n01/15/2020,1,1,1,1,1,1,1,,1\n01/14/2020,1,1.1,1.2,1.3,1.4,1.5,1.6,1.7,1.8\n"
	return out, p
}

// drop removes the rows of a file that start as the pattern says.
func (f files) drop(name, pattern string) {
	f[name] = regexp.MustCompile(`(?m)^(`+pattern+`).*\n`).ReplaceAllString(f[name], "")
}

func (f files) save(t *testing.T) (dir string) {
	t.Helper()
	dir = t.TempDir()
	for name, content := range f {
		path := filepath.Join(dir, name)
		_ = os.MkdirAll(filepath.Dir(path), 0o755)
		if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

// contents is every file under dir, hidden ones too.
func contents(dir string) files {
	all := files{}
	_ = fs.WalkDir(os.DirFS(dir), ".", func(name string, _ fs.DirEntry, _ error) error {
		if content, err := os.ReadFile(filepath.Join(dir, name)); err == nil {
			all[name] = string(content)
		}
		return nil
	})
	return all
}

// transcript collects a report.
type transcript struct{ strings.Builder }

func (s *transcript) add(line string) { s.WriteString(line + "\n") }

func mustSay(t *testing.T, text string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Errorf("%q is not in:\n%s", phrase, text)
		}
	}
}
