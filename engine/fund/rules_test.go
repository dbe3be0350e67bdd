package fund

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/internal/check"
)

// An example worked base by base outside this package: 100
// a year for 20 years, valued at 5%, 80% funded. Year 2 adds a base, year 3's is
// negative, year 4 is fully funded, and year 5 starts afresh.
func TestWorkedExample(t *testing.T) {
	future := script{flat(0.05), []float64{-0.10, 0.20, 0.35, -0.25, 0.05}}
	liabilities := []float64{1277.00, 1238.38, 1197.83, 1155.25, 1110.54}
	for _, c := range []struct {
		rule                  Rule
		assets, contributions []float64
		cost                  float64
	}{
		{Chapter(), []float64{1021.60, 871.30, 1028.63, 1376.65, 945.89}, []float64{51.93, 77.18, 77.18, 0, 27.10}, 217.73},
		{Rule{7, true}, []float64{1021.60, 871.30, 1028.63, 1346.61, 923.36}, []float64{51.93, 77.18, 54.93, 0, 30.81}, 200.59},
		{Statute(), []float64{1021.60, 847.29, 953.96, 1208.66, 819.89}, []float64{25.25, 38.96, 27.41, 0, 26.67}, 109.15},
	} {
		t.Run(fmt.Sprint(c.rule), func(t *testing.T) {
			plan := Plan{Payments: slices.Repeat([]float64{100}, 20), Funded: 0.8, Stocks: 0.6, Rule: c.rule, Years: 5}
			r := run(t, economy.Sample{Generator: future}, plan)
			for year, want := range c.contributions {
				check.Near(t, fmt.Sprint("contribution ", year+1), r.Contributions[year].P50, want, 0.005)
				check.Near(t, fmt.Sprint("funded ratio ", year+1), r.Funded[year].Mean, c.assets[year]/liabilities[year], 1e-5)
			}
			check.Near(t, "present value", r.Cost[4].Mean, c.cost, 0.005)
			if r.FullyFunded[3] != 1 || r.FullyFunded[4] != 0 || r.Cost[4].MeanSE != nil {
				t.Errorf("fully funded %v, standard error %v", r.FullyFunded, r.Cost[4].MeanSE)
			}
		})
	}
}

func TestASurplusOffsetsTheNormalCost(t *testing.T) {
	for funded, want := range map[float64]float64{1: 62.5e6, 1.02: 37.5e6, 1.06: 0} {
		p := accruing()
		p.Funded = funded
		check.Near(t, "the first contribution", run(t, from2013(t, 1), p).Contributions[0].Mean, want, 1)
	}
}

// When assets earn the discount rate nothing is gained or lost, so the inherited
// bases run off as scheduled and the sponsor pays the shortfall exactly.
func TestWithNoSurprisesTheSponsorPaysTheShortfall(t *testing.T) {
	for _, p := range []Plan{frozen(), accruing()} {
		for _, p.Rule = range []Rule{Chapter(), Statute()} {
			p.Years, p.Spread = 40, 0.01
			r := run(t, economy.Sample{Generator: script{flat(0.04), []float64{1.04*math.Exp(0.01) - 1}}}, p)
			check.Near(t, "the funded ratio once the bases are paid", r.Funded[p.Rule.Amortization].Mean, 1, 1e-9)
			if p.NormalCost == 0 {
				check.Near(t, "present value", r.Cost[39].Mean, 250e6, 1)
				check.Near(t, "the last instalment over the first", r.Contributions[p.Rule.Amortization-1].Mean/r.Contributions[0].Mean, 0.25, 1e-9)
			}
		}
	}
}

func TestTheSponsorPaysBenefitsThatTheFundCannot(t *testing.T) {
	p := Plan{Payments: []float64{100, 100}, Rule: Statute(), Years: 35}
	r := run(t, economy.Sample{Generator: script{flat(0.05), []float64{0.05}}}, p)
	check.Near(t, "present value", r.Cost[34].Mean, r.Today.Value, 1e-9)
	if len(r.Funded) != 2 || r.Contributions[2].Mean != 0 {
		t.Errorf("after the last benefit: %d funded ratios, contribution %g", len(r.Funded), r.Contributions[2].Mean)
	}
}

// plainWalk keeps a list of bases and discounts each payment on its own.
func plainWalk(p Plan, accruals []float64, path *economy.Path) (contributions []float64, cost float64) {
	type base struct {
		instalment float64
		left       int
	}
	var open []base
	var assets float64
	payments, today := slices.Clone(p.Payments), path.Curves[0].Zero()
	for year := range p.Years {
		curve := path.Curves[12*year].Zero()
		worth := func(first float64, amounts []float64) (sum float64) {
			for k, amount := range amounts {
				sum += amount * curve.Discount(first+float64(k)) * math.Exp(-p.Spread*(first+float64(k)))
			}
			return sum
		}
		annuity := func(n int) float64 { return worth(0, slices.Repeat([]float64{1}, max(n, 0))) }
		liabilities, n := worth(0.5, payments), p.Rule.Amortization
		if year == 0 {
			assets = p.Funded * liabilities
			for age := range min(4, n) {
				open = append(open, base{(liabilities - assets) / (annuity(n) + annuity(n-1) + annuity(n-2) + annuity(n-3)), n - age})
			}
		}
		uncovered, due := liabilities-assets, 0.0
		for _, b := range open {
			uncovered -= b.instalment * annuity(b.left)
		}
		if uncovered > 0 || p.Rule.NegativeBases {
			open = append(open, base{uncovered / annuity(n), n})
		}
		if assets >= liabilities {
			open = nil
		}
		for i := range open {
			due += open[i].instalment
			open[i].left--
		}
		open = slices.DeleteFunc(open, func(b base) bool { return b.left == 0 })
		paid := max(p.NormalCost*liabilities+max(due, 0)-max(assets-liabilities, 0), 0)
		discount := func(years float64) float64 { return today.Discount(years) * math.Exp(-p.Spread*years) }
		cost += paid * discount(float64(year))

		assets += paid
		for m := 12 * year; m < 12*year+12; m += 3 {
			if m%12 == 6 {
				rescue := max(payments[0]-assets, 0)
				assets, paid, cost = assets+rescue-payments[0], paid+rescue, cost+rescue*discount(float64(year)+0.5)
			}
			assets = p.Stocks*assets*path.Stocks[m+3]/path.Stocks[m] + (1-p.Stocks)*assets*path.Bonds[m+3]/path.Bonds[m]
		}
		contributions, payments = append(contributions, paid), append(payments, 0)
		for k, added := range accruals {
			payments[k] += added * p.NormalCost * liabilities / worth(0.5, accruals)
		}
		payments = payments[1:]
	}
	return contributions, cost
}

func TestAnyPlanAgreesWithThePlainWalk(t *testing.T) {
	sample := from2013(t, 1)
	rapid.Check(t, func(t *rapid.T) {
		share := func(name string, most int) float64 { return float64(rapid.IntRange(0, most).Draw(t, name)) / 100 }
		p := Plan{
			Payments: append(rapid.SliceOfN(rapid.Float64Range(0, 100), 0, 45).Draw(t, "payments"), 1),
			Funded:   share("funded", 150), NormalCost: share("normal cost", 10), Stocks: share("stocks", 100), Spread: share("spread", 3),
			Rule:  Rule{rapid.IntRange(1, MostAmortization).Draw(t, "amortization"), rapid.Bool().Draw(t, "negative")},
			Years: rapid.IntRange(1, MostYears).Draw(t, "years"),
		}
		path, accruals, entries := economy.NewPath(12*p.Years, needs), p.accruals(curve2013), make([]entry, p.Years+1)
		sample.Fill(path, rapid.IntRange(0, 1e6).Draw(t, "path"))
		newWalker(p, accruals).walk(path, entries)
		contributions, cost := plainWalk(p, accruals, path)
		agree := func(a, b float64) bool { return math.Abs(a-b) <= 1e-8*(1+math.Abs(b)) }
		for year, want := range contributions {
			if !agree(entries[year].contribution, want) {
				t.Fatalf("year %d: contribution %g, and plainly %g", year+1, entries[year].contribution, want)
			}
		}
		if !agree(entries[p.Years-1].cost, cost) {
			t.Fatalf("present value %g, and plainly %g", entries[p.Years-1].cost, cost)
		}
	})
}
