package history_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/history"
)

func record() history.Record {
	library, err := data.NewLibrary()
	if err != nil {
		panic(err)
	}
	return library.Record()
}

func cohort(t *testing.T, start, years int) *economy.Path {
	t.Helper()
	g, err := history.New(record(), 2025, economy.Curve{})
	if err != nil {
		t.Fatal(err)
	}
	p := economy.NewPath(12*years, economy.Standard)
	g.Generate(p, 0, start-1928)
	return p
}

func Example() {
	us := record()
	g, _ := history.New(us, us.Last(), economy.Curve{})
	p := economy.NewPath(48, economy.Stocks)
	g.Generate(p, 0, 1929-us.First)
	fmt.Printf("Of %d cohorts, that of 1929 had %.0f%% of its stocks left after four years.\n", g.Traits().Cohorts, 100*p.Stocks[48])
	// Output: Of 98 cohorts, that of 1929 had 35% of its stocks left after four years.
}

// Bengen's calculation: thirty withdrawals, each at the start of its year.
func TestSafeWithdrawalRates(t *testing.T) {
	var paths []*economy.Path
	for start := 1928; start <= 1996; start++ {
		paths = append(paths, cohort(t, start, 30))
	}
	for stocks, want := range map[float64]string{
		0.5:  "3.67% in 1966; 92.8% last at 4%, 66.7% at 5%",
		0.75: "3.80% in 1966; 94.2% last at 4%, 76.8% at 5%",
		1:    "3.49% in 1929; 92.8% last at 4%, 78.3% at 5%",
	} {
		var rates []float64
		for _, p := range paths {
			cost, grown := 0.0, 1.0
			for t := 0; t < 360; t += 12 {
				cost += p.CPI[t] / grown
				grown *= stocks*p.Stocks[t+12]/p.Stocks[t] + (1-stocks)*p.Bonds[t+12]/p.Bonds[t]
			}
			rates = append(rates, 100/cost)
		}
		lasting := func(rate float64) float64 {
			return 100 * float64(len(slices.DeleteFunc(slices.Clone(rates), func(r float64) bool { return r < rate }))) / 69
		}
		least := slices.Min(rates)
		got := fmt.Sprintf("%.2f%% in %d; %.1f%% last at 4%%, %.1f%% at 5%%", least, 1928+slices.Index(rates, least), lasting(4), lasting(5))
		if got != want {
			t.Errorf("with %g in stocks: %s, want %s", stocks, got, want)
		}
	}
}

func TestACohortThatOutlivesTheRecordStartsItAgain(t *testing.T) {
	late, first := cohort(t, 2024, 7), cohort(t, 1928, 5)
	for month, want := range first.Stocks {
		if got := late.Stocks[24+month] / late.Stocks[24]; math.Abs(got/want-1) > 1e-12 {
			t.Fatalf("month %d after 2025: stocks are %g, want 1928's %g", month, got, want)
		}
	}
}

func TestYieldsAreRecoveredFromBondReturns(t *testing.T) {
	// The Treasury's 10-year constant-maturity yield on each year's last day (FRED,
	// DGS10), and how near it must be. The record's early yields are not of the very last day.
	for year, want := range map[int][2]float64{1970: {6.50, 0.3}, 1981: {13.98, 0.3}, 1999: {6.45, 0.05}, 2020: {0.93, 0.05}} {
		if got := 100 * cohort(t, year, 1).Curves[12][economy.TenYears]; math.Abs(got-want[0]) > want[1] {
			t.Errorf("end of %d: %.2f%%, want %.2f%%", year, got, want[0])
		}
	}
}

// An annuity can be priced at a cohort's own yields from month 0 of its path.
func TestEachCohortStartsFromItsOwnDaysCurve(t *testing.T) {
	// The 3-month and 10-year yields on the last trading day before (FRED, TB3MS and DGS10).
	for start, want := range map[int][2]float64{1966: {4.38, 4.65}, 1982: {10.85, 13.98}, 2021: {0.09, 0.93}} {
		c := cohort(t, start, 1).Curves[0]
		if math.Abs(100*c[economy.ThreeMonths]-want[0]) > 0.2*want[0]+0.15 || math.Abs(100*c[economy.TenYears]-want[1]) > 0.3 {
			t.Errorf("%d starts from %.4f", start, c)
		}
	}
	for start := 1929; start <= 2025; start++ {
		c, before := cohort(t, start, 1).Curves[0], cohort(t, start-1, 1).Curves[12]
		if math.Abs(c[economy.TenYears]-before[economy.TenYears]) > 1e-12 || c[economy.TenYears] < 0.009 || c[economy.ThirtyYears] != c[economy.TenYears] {
			t.Errorf("%d starts from %.4f, and the year before ends at %.4f", start, c, before)
		}
	}
}

func TestRefusals(t *testing.T) {
	broken := record()
	broken.Years = slices.Clone(broken.Years)
	broken.Years[3].Bonds = math.NaN()
	for name, try := range map[string]func() (*history.Generator, error){
		"no record":      func() (*history.Generator, error) { return history.New(history.Record{}, 0, economy.Curve{}) },
		"NaN":            func() (*history.Generator, error) { return history.New(broken, 2025, economy.Curve{}) },
		"a future start": func() (*history.Generator, error) { return history.New(record(), 2026, economy.Curve{}) },
		"a NaN yield":    func() (*history.Generator, error) { return history.New(record(), 2025, economy.Curve{math.NaN()}) },
	} {
		if _, err := try(); err == nil {
			t.Errorf("%s was accepted", name)
		}
	}
}
