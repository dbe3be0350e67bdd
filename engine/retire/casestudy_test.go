package retire

import (
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/internal/cashflow"
	"github.com/outlast/outlast/engine/internal/check"
	"github.com/outlast/outlast/engine/life"
)

// reference reads a table of results whose first columns are rate and share, in percent.
func reference(t *testing.T, name string) [][]float64 {
	if testing.Short() {
		t.Skip("it takes 10,000 paths to match the reference results")
	}
	file, err := os.Open("../../../shared/reference/" + name)
	if err != nil {
		t.Skipf("the reference results are not beside the repository: %v", err)
	}
	defer file.Close()
	var rows [][]float64
	for _, record := range check.Must(csv.NewReader(file).ReadAll())[1:] {
		var row []float64
		for _, field := range record {
			row = append(row, check.Must(strconv.ParseFloat(field, 64)))
		}
		row[0], row[1] = row[0]/100, row[1]/100
		rows = append(rows, row)
	}
	return rows
}

// These cells are from an independent run of 200,000 paths on Miller, Hartman and Bégin's
// estimates: the rate, the share, the chance of failure and its standard error.
func TestCaseStudyMatchesAnIndependentRun(t *testing.T) {
	checkCaseStudy(t, [][]float64{
		{0.03, 0, 0.0079, 0.0001}, {0.04, 0, 0.0303, 0.0003}, {0.04, 0.5, 0.0141, 0.0002}, {0.045, 1, 0.0280, 0.0002},
		{0.05, 0.25, 0.0822, 0.0005}, {0.05, 1, 0.3322, 0.0006}, {0.06, 0.75, 0.4467, 0.0008}, {0.08, 0, 0.3684, 0.0008},
	})
}

func TestEveryCellOfThatRunMatches(t *testing.T) { checkCaseStudy(t, reference(t, "case-study.csv")) }

func checkCaseStudy(t *testing.T, rows [][]float64) {
	t.Helper()
	book := check.Must(NewBook(t.Context(), paperSample(10_000), caseStudy()))
	for _, row := range rows {
		v := check.Must(book.Verdict(t.Context(), Question{Choice: Choice{row[0], row[1]}}))
		const printed = 0.00005 // the reference has four decimals
		check.Near(t, fmt.Sprint("failure at ", row[:2]), v.Failure, row[2], 4*math.Hypot(v.StandardError, row[3])+printed)
	}
}

// The authors' prototype measures survival from 50, so that some die before they
// retire; it also stops at 110 and weights medical prices 18%.
func TestAuthorsConventionsGiveTheirResults(t *testing.T) {
	rows := reference(t, "authors-results.csv")
	plan := caseStudy()
	plan.People[0].Survival = person("pri2012", 50, life.Male).Survival[12*10 : 12*60]
	plan.Spending.Medical, plan.Annuity.Price = 0.18, 177.4
	surface := check.Must(check.Must(Stream(paperSample(10_000), plan)).Surface(t.Context(), span(1, 10, 0.1), span(0, 100, 10), Failure))

	var gaps []float64
	for _, row := range rows {
		if row[0] <= 0.1001 {
			gaps = append(gaps, math.Abs(surface[int(math.Round(row[1]*10))][int(math.Round(row[0]*1000))-10]-row[2]))
		}
	}
	t.Logf("%d cells: mean gap %.4f, largest %.4f", len(gaps), stat.Mean(gaps, nil), slices.Max(gaps))
	check.Near(t, "the mean gap", stat.Mean(gaps, nil), 0, 0.01)
}

func TestSurfaceEqualsThePlainRecursion(t *testing.T) {
	paths, plan := firstPaths(100), caseStudy()
	book := check.Must(Stream(paths.sample(), plan))
	rates, shares := span(1, 20, 0.1), append(span(0, 100, 5), 0.33, 0.97)
	if testing.Short() {
		shares = shares[18:]
	}
	surface := check.Must(book.Surface(t.Context(), rates, shares, Failure))

	weights, lifetimes := cashflow.FineWeights(), make([][cashflow.FineStrata]cashflow.Lifetime, len(paths.paths))
	for i := range lifetimes {
		lifetimes[i] = drawn(book, i).Fine
	}
	for j, share := range shares {
		for r, rate := range rates {
			failed := 0
			for i, path := range paths.paths {
				ruin := plainRuin(path, plan.Spending.Medical, plan.Annuity.Price, Choice{rate, share})
				for k, e := range lifetimes[i] {
					if ruin > 0 && e.Months >= ruin {
						failed += weights[k]
					}
				}
			}
			if want := float64(failed) / float64(len(lifetimes)*cashflow.FineTotal); surface[j][r] != want {
				t.Fatalf("rate %v, share %v: the surface has %v, the recursion %v", rate, share, surface[j][r], want)
			}
		}
	}
}

// Weighting each ruin by the chance of being alive draws no deaths at all, so it is
// the least noisy estimate there is.
func TestStrataAreNearlyAsPreciseAsExactWeights(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes thousands of paths to compare two standard errors")
	}
	plan := caseStudy()
	paths := store(paperSample(3000), plan.People[0].Survival.Months(), economy.CPI|economy.Medical|economy.Stocks)
	book := check.Must(NewBook(t.Context(), paths.sample(), plan))
	for _, rate := range span(3, 10, 0.5) {
		for _, share := range span(0, 100, 25) {
			weights := make([]float64, len(paths.paths))
			for i, path := range paths.paths {
				if ruin := plainRuin(path, plan.Spending.Medical, plan.Annuity.Price, Choice{rate, share}); ruin > 0 {
					weights[i] = plan.People[0].Survival.At(ruin - 1)
				}
			}
			exact, deviation := stat.MeanStdDev(weights, nil)
			exactError := deviation / math.Sqrt(float64(len(weights)))
			v := check.Must(book.Verdict(t.Context(), Question{Choice: Choice{rate, share}}))
			what := fmt.Sprintf("at rate %v and share %v, ", rate, share)
			check.Near(t, what+"failure", v.Failure, exact, exactError+2e-5)
			check.Near(t, what+"the standard error", v.StandardError, exactError, 0.1*exactError+1e-5)
		}
	}
}
