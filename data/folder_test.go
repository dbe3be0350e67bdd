package data_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/outlast/outlast/data"
)

// withFolder returns the built-in library with a folder of these files added, and the problems.
func withFolder(t *testing.T, files map[string]string) (*data.Library, []string) {
	t.Helper()
	dir := t.TempDir()
	for name, content := range files {
		path := filepath.Join(dir, name)
		_ = os.MkdirAll(filepath.Dir(path), 0o755)
		if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	library, _ := data.NewLibrary()
	_, problems, err := library.AddFolder(dir)
	if err != nil {
		t.Fatal(err)
	}
	var lines []string
	for _, problem := range problems {
		lines = append(lines, strings.TrimPrefix(problem.Error(), dir+string(filepath.Separator)))
	}
	return library, lines
}

// edited is the paper's calibration with another id, year and starting yield.
func edited(id string, yearsLater int, yield float64) string {
	library, _ := data.NewLibrary()
	c, _ := library.Calibration("paper")
	c.ID, c.AsOf.Time, c.Cascade.Curve[0] = id, c.AsOf.AddDate(yearsLater, 0, 0), yield
	file, _ := c.Encode()
	return string(file)
}

func TestABadFileCostsOneLineAndNothingElse(t *testing.T) {
	library, problems := withFolder(t, map[string]string{
		"a/mine.JSON": edited("mine", 50, 0.01), "b/mine.json": edited("mine", 50, 0.02), "paper.json": edited("paper", 0, 0.03),
		"cut.json": "{\n\"format\": 1,", "table.csv": "age,qx\n99,half\n100,1\n", "shopping.txt": "milk",
		"DGS10.csv": "DATE,DGS10\n2030-01-02,4\n", ".hidden/x.json": "", "~$open.xlsx": "", "photo.jpg": "",
	})
	want := []string{
		filepath.Join("b", "mine.json") + `: id "mine" already names`, "cut.json: line 2:", `paper.json: id "paper" already names`,
		"shopping.txt: it is not a life table", `table.csv, line 2: "half" is not a number`,
	}
	if !slices.EqualFunc(problems, want, strings.HasPrefix) {
		t.Errorf("got\n%s", strings.Join(problems, "\n"))
	}
	mine, _ := library.Calibration("mine")
	paper, _ := library.Calibration("paper")
	if mine.Cascade.Curve[0] != 0.01 || paper.Cascade.Curve[0] != 0.0519 || mine.Label == paper.Label || library.DefaultCalibration().ID == "mine" {
		t.Errorf("mine is %q from %v, paper starts from %v, and the default is %s", mine.Label, mine.Cascade.Curve, paper.Cascade.Curve, library.DefaultCalibration().ID)
	}
}

func TestAnUpdateIsTheDefaultUnlessItIsOlder(t *testing.T) {
	for yearsLater, want := range map[int]bool{50: true, -1: false} {
		library, _ := withFolder(t, map[string]string{"latest-update.json": edited("fresh", yearsLater, 0.01)})
		if _, held := library.Calibration("fresh"); !held || (library.DefaultCalibration().ID == "fresh") != want {
			t.Errorf("%d years later: the default is %s", yearsLater, library.DefaultCalibration().ID)
		}
	}
}

func TestOwnTablesJoinTheSexesAndAreNamedByTheirRates(t *testing.T) {
	builtIn, _ := data.NewLibrary()
	own := func(files map[string]string) []data.Table {
		library, _ := withFolder(t, files)
		return library.Tables()[len(builtIn.Tables()):]
	}
	men, women := "age,qx\n99,0.5\n100,1\n", "age,qx\n99,0.25\n100,1\n"
	pair := own(map[string]string{"Club_male.csv": men, "Club_female.csv": women, "copy/Club_male.csv": men})
	if len(pair) != 1 || pair[0].Label != "Club" || pair[0].Male.ByAge[0] != 0.5 || pair[0].Female.ByAge[0] != 0.25 {
		t.Fatalf("got %+v", pair)
	}
	if resaved := own(map[string]string{"Club.txt": "Age;Women;Men\n100;1;1\n99;0,25;0,5\n"}); resaved[0].ID != pair[0].ID {
		t.Errorf("the same rates are %s and %s", pair[0].ID, resaved[0].ID)
	}
	if changed := own(map[string]string{"Club_male.csv": women, "Club_female.csv": women}); changed[0].ID == pair[0].ID {
		t.Errorf("%s has changed its meaning", pair[0].ID)
	}
	single := own(map[string]string{"a_men.csv": men, "ssa.csv": women})
	if single[0].Label != "a (men only)" || single[0].Female.ByAge != nil || single[1].Label != "ssa (same for men and women)" || single[1].Male.ByAge[0] != 0.25 {
		t.Errorf("got %+v", single)
	}
}

func TestPublishersTablesAreReadAsIssued(t *testing.T) {
	library, _ := data.NewLibrary()
	if _, _, err := library.AddFolder("../../shared/data/mortality"); err != nil {
		t.Skip("the publishers' files are not beside the repository:", err)
	}
	// The death rates at 65, for men and for women.
	for prefix, want := range map[string][2]float64{
		"pri-2012-retiree-": {0.01083, 0.00837}, "2012-iam-basic-": {0.009007, 0.006829}, "2012-iam-period-": {0.008106, 0.006146}, "ssa-": {0.016447, 0.010188},
	} {
		if !slices.ContainsFunc(library.Tables(), func(t data.Table) bool {
			return strings.HasPrefix(t.ID, prefix) && want == [2]float64{t.Male.ByAge[65-t.Male.FirstAge], t.Female.ByAge[65-t.Female.FirstAge]}
		}) {
			t.Errorf("no table %s… has %v", prefix, want)
		}
	}
}
