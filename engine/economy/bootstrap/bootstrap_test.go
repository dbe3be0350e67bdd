package bootstrap_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"pgregory.net/rapid"

	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/bootstrap"
	"github.com/outlast/outlast/engine/economy/history"
	"github.com/outlast/outlast/engine/economy/moments"
)

func record() history.Record {
	library, err := data.NewLibrary()
	if err != nil {
		panic(err)
	}
	return library.Record()
}

func Example() {
	g, _ := bootstrap.New(record(), 4, economy.Curve{0.04, 0.04, 0.04, 0.04, 0.04, 0.04, 0.04, 0.04, 0.04})
	p, worst := economy.NewPath(12, economy.Stocks), 1.0
	for i := range 1000 {
		g.Generate(p, 1, i)
		worst = min(worst, p.Stocks[12])
	}
	fmt.Printf("The worst year is 1931's: %.2f%%\n", 100*(worst-1))
	// Output: The worst year is 1931's: -43.84%
}

func TestBlocksAreRunsOfWholeYearsFromTheRecord(t *testing.T) {
	us := record()
	years := us.Changes()
	rapid.Check(t, func(t *rapid.T) {
		block := rapid.IntRange(1, 30).Draw(t, "block")
		g, err := bootstrap.New(us, block, economy.Curve{})
		if err != nil {
			t.Fatal(err)
		}
		p, before := economy.NewPath(480, economy.Standard), 0
		g.Generate(p, rapid.Uint64().Draw(t, "seed"), 0)
		for year := range 40 {
			drawn := moments.YearOf(p, year)
			at := slices.IndexFunc(years, func(y moments.Year) bool { return floats.EqualApprox(y[:], drawn[:], 1e-9) })
			if at < 0 || year%block > 0 && at != (before+1)%len(years) {
				t.Fatalf("year %d is the record's number %d, after number %d", year, at, before)
			}
			before = at
		}
	})
}

func TestCorrelations(t *testing.T) {
	us := record()
	g, err := bootstrap.New(us, 4, economy.Curve{})
	if err != nil {
		t.Fatal(err)
	}
	type columns [moments.Count][]float64
	var recorded columns
	var drawn [5]columns // the four years of a block, and the first of the next
	add := func(to *columns, year moments.Year) {
		for series, change := range year {
			to[series] = append(to[series], change)
		}
	}
	for _, year := range us.Changes() {
		add(&recorded, year)
	}
	p := economy.NewPath(60, economy.Standard&^economy.Curves)
	for i := range 20_000 {
		g.Generate(p, 1, i)
		for year := range drawn {
			add(&drawn[year], moments.YearOf(p, year))
		}
	}
	near := func(what string, a, b []float64, want float64) {
		if got := stat.Correlation(a, b, nil); math.Abs(got-want) > 0.03 {
			t.Errorf("%s: correlation %.3f, want %.3f", what, got, want)
		}
	}
	for a, own := range recorded {
		for b := range a {
			near(fmt.Sprint("series ", a, b), drawn[0][a], drawn[0][b], stat.Correlation(own, recorded[b], nil))
		}
		near(fmt.Sprint("series ", a, " within a block"), drawn[1][a], drawn[2][a], stat.Correlation(own, slices.Concat(own[1:], own[:1]), nil))
		near(fmt.Sprint("series ", a, " between blocks"), drawn[3][a], drawn[4][a], 0)
	}
}

func TestRefusesABlockThatDoesNotFit(t *testing.T) {
	for _, block := range []int{0, 99} {
		if _, err := bootstrap.New(record(), block, economy.Curve{}); err == nil {
			t.Errorf("a block of %d years was accepted", block)
		}
	}
}
