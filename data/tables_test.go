package data

import (
	"errors"
	"math"
	"os"
	"regexp"
	"strconv"
	"testing"

	"github.com/outlast/outlast/engine/life"
)

func builtInTables(t *testing.T) (library *Library, pri, iam, ssa Table) {
	library, err := NewLibrary()
	if err != nil {
		t.Fatal(err)
	}
	pri, _ = library.Table("pri2012")
	iam, _ = library.Table("iam2012")
	ssa, _ = library.Table("ssa")
	return library, pri, iam, ssa
}

func TestTablesGivePublishedFigures(t *testing.T) {
	library, pri, iam, ssa := builtInTables(t)
	for want, rates := range map[float64]life.Rates{0.01083: pri.Male, 0.009007: iam.Male, 0.006829: iam.Female, 0.016455: ssa.Male, 0.010188: ssa.Female} {
		if got := rates.ByAge[65-rates.FirstAge]; got != want {
			t.Errorf("q(65) is %v, want %v", got, want)
		}
	}
	if man, _ := pri.Survival(life.Person{Age: 60}); math.Abs(man.Expectancy()-23.31) > 0.005 {
		t.Errorf("a man of 60 has %.3f years, want 23.31", man.Expectancy())
	}
	if _, err := pri.Survival(life.Person{Age: 60, Sex: life.Female}); !errors.Is(err, life.ErrSex) {
		t.Errorf("a woman on the men's table: got %v", err)
	}
	if library.addTable(ssa) == nil {
		t.Error("an id was taken twice")
	}
}

func TestTablesEqualThePublishersFiles(t *testing.T) {
	library, pri, iam, _ := builtInTables(t)
	for name, rates := range map[string]life.Rates{
		"t3534_Pri-2012_retiree_male": pri.Male,
		"t2581_2012-IAM-basic_male":   iam.Male, "t2582_2012-IAM-basic_female": iam.Female,
		"t2583_scale-G2_male": library.Improvement().Male, "t2584_scale-G2_female": library.Improvement().Female,
	} {
		file, err := os.ReadFile("../../shared/data/mortality/" + name + ".xml")
		if err != nil {
			t.Skipf("the publishers' files are not beside the repository: %v", err)
		}
		compared := 0
		for _, cell := range regexp.MustCompile(`<Y t="(\d+)">([^<]+)`).FindAllStringSubmatch(string(file), -1) {
			age, _ := strconv.Atoi(cell[1])
			want, _ := strconv.ParseFloat(cell[2], 64)
			if i := age - rates.FirstAge; i >= 0 && i < len(rates.ByAge) {
				if compared++; rates.ByAge[i] != want {
					t.Errorf("%s at %d is %v, want %v", name, age, rates.ByAge[i], want)
				}
			}
		}
		if compared < 60 {
			t.Errorf("%s: only %d ages compared", name, compared)
		}
	}
}
