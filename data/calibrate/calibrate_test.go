package calibrate

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/engine/economy/cascade"
)

func gather(t *testing.T, f files) (inputs, string, error) {
	t.Helper()
	var log transcript
	all, err := find(t.Context(), f.save(t), log.add)
	if err != nil {
		return inputs{}, log.String(), err
	}
	in, err := all.align("the folder", log.add)
	return in, log.String(), err
}

func TestFilesOfAnyNameGiveBackTheEconomyBehindThem(t *testing.T) {
	named, truth := invent(t)
	named.drop("CPIMEDSL.csv", "2005-10")
	f := files{"notes.txt": "Remember the milk", "old.xls": "\xd0\xcf\x11\xe0"}
	for i, name := range slices.Sorted(maps.Keys(named)) {
		f[fmt.Sprintf("%d/download", i)] = named[name]
	}
	in, log, err := gather(t, f)
	if err != nil {
		t.Fatal(err)
	}
	mustSay(t, log, "CPIMEDSL: Missing and filled: 2005-10.", "old.xls: it is an old-style", "no series that the fit uses: 1")
	mustSay(t, fmt.Sprint(in.sources), "(CPIMEDSL) Bureau of Labor Statistics 1990-01 2019-12 Missing and filled: 2005-10.")
	if in.history.First != cascade.MonthOf(1990, 1) || len(in.history.Months) != 360 || in.asOf.Format("2006-01-02") != "2020-01-14" || math.Abs(in.history.Today[8]-0.018) > 1e-12 {
		t.Fatalf("%d months from %v, then %v on %v", len(in.history.Months), in.history.First, in.history.Today, in.asOf)
	}
	for i, got := range in.history.Months {
		want := cascade.Observation{CPI: 100 * truth.CPI[i], Medical: 100 * truth.Medical[i], EarlyCPI: 50 * truth.CPI[i], Wages: math.NaN(), Stocks: math.NaN(), Yields: truth.Curves[i]}
		if i > 0 {
			want.Stocks = truth.Stocks[i]/truth.Stocks[i-1] - 1
		}
		if i%3 == 2 && i >= 12*6 {
			want.Wages = 100 * truth.Wages[i]
		}
		if i == 12*15+9 {
			want.Medical = 100 * math.Sqrt(truth.Medical[i-1]*truth.Medical[i+1])
		}
		// The margins are the files' rounding.
		if diff := cmp.Diff(want, got, cmpopts.EquateNaNs(), cmpopts.EquateApprox(1e-5, 5e-5)); diff != "" {
			t.Fatalf("month %d:\n%s", i, diff)
		}
	}
}

func TestWhatIsAmissIsSaid(t *testing.T) {
	whole, _ := invent(t)
	for _, c := range []struct {
		change func(f files)
		fails  bool
		says   string
	}{
		{func(f files) { delete(f, "CPIAUCNS.csv") }, false, "Read "},
		{func(f files) { delete(f, "ECIALLCIV.csv"); delete(f, frenchFile) }, true,
			"\n  Employment Cost Index (ECIALLCIV): https://fred.stlouisfed.org/graph/fredgraph.csv?id=ECIALLCIV\n  Total return of US stocks"},
		{func(f files) { f["CPIMEDSL.csv"] = strings.Replace(f["CPIMEDSL.csv"], "CPIMEDSL", "CUUR0000SAM", 1) }, false, "CPIMEDNS: It stands in for CPIMEDSL"},
		{func(f files) { f["e.csv"] = "date,eci\n1995-12,50\n1996-03,50.5\n" }, false, "ECIALLCIV: Before 1996-03 it is the index without seasonal adjustment"},
		{func(f files) { f["CPIMEDSL.csv"] += "1980-01-01,50\n" }, false, "No values from 1980-02 to 1989-12, so it is used only after that."},
		{func(f files) { f.drop("CPIMEDSL.csv", "201[89]") }, false, "CPIMEDSL: It ends over a year before the latest yield curve."},
		{func(f files) { f.drop("DGS20.csv", "1995") }, false, "DGS20: No values from 1995-01 to 1995-12."},
		{func(f files) { f.drop("DGS30.csv", "1995") }, true, "DGS30.csv, line 123: DGS30 has no values from 1995-01 to 1995-12, which is too long to fill"},
		{func(f files) { f.drop("CPIMEDSL.csv", `\d+-06`) }, true, "CPIMEDSL lacks 30 months since 1990"},
		{func(f files) { f["DGS5.csv"] = "\xd0\xcf\x11\xe0" }, true, "DGS5.csv: it is an old-style"},
		{func(f files) { f["DGS5.csv"] += "2020-01-02,x\n" }, true, `DGS5.csv, line 722: "x" is not a number`},
		{func(f files) { f["CPIMEDSL.csv"] = "DATE,CPIMEDSL_PCH\n2019-01-01,2\n" }, true, "CPIMEDSL.csv: it has no values under a heading that names its series"},
	} {
		f := maps.Clone(whole)
		c.change(f)
		_, log, err := gather(t, f)
		if (err != nil) != c.fails {
			t.Errorf("expecting %q, got %v", c.says, err)
		}
		mustSay(t, log+fmt.Sprint(err), c.says)
	}
}

func TestTheOldFileStaysUnlessTheFitSucceeds(t *testing.T) {
	f, _ := invent(t)
	old := files{"fit.json": "old"}
	from, to := f.save(t), old.save(t)
	out := filepath.Join(to, "fit.json")

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := Folder(ctx, from, out, func(line string) {
		if strings.HasPrefix(line, "Fitting 2") {
			cancel()
		}
	})
	if !errors.Is(err, context.Canceled) || !maps.Equal(contents(to), old) {
		t.Fatalf("an interrupted fit gave %v and left %v", err, contents(to))
	}
	if _, err := Folder(t.Context(), t.TempDir(), out, nil); err == nil || !maps.Equal(contents(to), old) {
		t.Fatalf("an empty folder gave %v and left %v", err, contents(to))
	}
	for _, nowhere := range []string{to, filepath.Join(to, "no", "fit.json")} {
		_, err := Folder(t.Context(), from, nowhere, func(line string) { t.Errorf("it went on to: %s", line) })
		mustSay(t, fmt.Sprint(err), "cannot write "+nowhere)
	}

	fitted, err := Folder(t.Context(), from, out, nil)
	if err != nil {
		t.Fatal(err)
	}
	written, err := data.ParseCalibration([]byte(contents(to)["fit.json"]))
	if err != nil || !cmp.Equal(written, fitted) || !strings.HasPrefix(written.ID, "us-2020-01-14-") || len(contents(to)) != 1 {
		t.Errorf("wrote %s: %v", written.ID, err)
	}
}

func TestTheBuiltInCalibrationIsTheFitToThePublishersFiles(t *testing.T) {
	const dir = "../../../shared/data"
	if _, err := os.Stat(dir); err != nil || testing.Short() {
		t.Skip("it needs the publishers' files beside the repository, and a full fit")
	}
	got, err := Folder(t.Context(), dir, filepath.Join(t.TempDir(), "fit.json"), nil)
	if err != nil {
		t.Fatal(err)
	}
	library, _ := data.NewLibrary()
	// Another processor may round differently, and so end in another id.
	same := cmp.Options{cmpopts.EquateApprox(1e-3, 1e-12), cmpopts.IgnoreFields(data.Calibration{}, "ID")}
	if diff := cmp.Diff(library.DefaultCalibration(), got, same); diff != "" {
		t.Errorf("the refit (+) is not the built-in calibration (-):\n%s", diff)
	}
}
