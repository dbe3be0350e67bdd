package fund

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"runtime"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/stat"
	"pgregory.net/rapid"

	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/bootstrap"
	"github.com/outlast/outlast/engine/economy/cascade"
	"github.com/outlast/outlast/engine/economy/macro"
	"github.com/outlast/outlast/engine/economy/moments"
	"github.com/outlast/outlast/engine/economy/normal"
	"github.com/outlast/outlast/engine/internal/check"
	"github.com/outlast/outlast/engine/internal/parallel"
	"github.com/outlast/outlast/engine/internal/quantile"
)

// Moore and Pedersen (2014), Table 3.1.
func TestExamplesGiveTheChaptersTable(t *testing.T) {
	for _, c := range []struct {
		plan     Plan
		buckets  [4]float64
		duration float64
	}{{frozen(), [4]float64{0.42, 0.35, 0.16, 0.07}, 13.8}, {accruing(), [4]float64{0.32, 0.36, 0.20, 0.12}, 16.5}} {
		today, curve := run(t, from2013(t, 1), c.plan).Today, curve2013.Zero()
		var value, weighted float64
		var buckets [4]float64
		for year, payment := range today.Payments {
			when := float64(year) + 0.5
			worth := payment * curve.Discount(when)
			value, weighted = value+worth, weighted+when*worth
			buckets[min(year/10, 3)] += worth / 1250e6
		}
		check.Near(t, "value", value, 1250e6, 1)
		check.Near(t, "duration", weighted/value, c.duration, 0.05)
		check.Near(t, "duration as reported", today.Duration, weighted/value, 1e-9)
		for i, want := range c.buckets {
			check.Near(t, "bucket", buckets[i], want, 0.001)
			check.Near(t, "bucket as reported", today.Buckets[i], buckets[i], 1e-9)
		}
	}
}

func TestAnOpenPlanKeepsItsDuration(t *testing.T) {
	p := accruing()
	w, path := newWalker(p, p.accruals(curve2013)), economy.NewPath(120, needs)
	script{curve2013, []float64{0.03}}.Generate(path, 0, 0)
	w.walk(path, make([]entry, 11))
	p.Payments = w.promised[10:]
	check.Near(t, "duration after ten years", p.liability(curve2013).Duration, 16.5, 0.5)
}

func TestDiscountsAreTheZeroCurves(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		curve := economy.Curve(rapid.SliceOfN(rapid.Float64Range(-0.01, 0.2), 9, 9).Draw(t, "curve"))
		d, zero := newDiscounter(MostPayments, 0.01), curve.Zero()
		d.use(&curve)
		for half := range 2*MostPayments - 1 {
			years, got := float64(half)/2, d.middle[half/2]
			if half%2 == 0 {
				got = d.atStart(half / 2)
			}
			if want := zero.Discount(years) * math.Exp(-0.01*years); !(math.Abs(got-want) <= 1e-7*(want+1e-3)) {
				t.Fatalf("%g years: %g, want %g", years, got, want)
			}
		}
	})
}

func TestDistributionsAreThoseOfThePaths(t *testing.T) {
	p, sample := accruing(), from2013(t, 2000)
	w, path, entries := newWalker(p, p.accruals(curve2013)), economy.NewPath(120, needs), make([]entry, 11)
	costs := make([]float64, sample.Paths)
	for i := range costs {
		sample.Fill(path, i)
		w.walk(path, entries)
		costs[i] = entries[9].cost
	}
	got := run(t, sample, p).Cost[9]
	mean, sd := stat.MeanStdDev(costs, nil)
	check.Near(t, "mean", got.Mean, mean, 1)
	check.Near(t, "its error", *got.MeanSE, sd/math.Sqrt(2000), 1)
	for p, percentile := range map[float64]float64{0.05: got.P5, 0.25: got.P25, 0.5: got.P50, 0.75: got.P75, 0.95: got.P95, 0.99: got.P99} {
		check.Near(t, fmt.Sprint("quantile ", p), percentile/quantile.Of(costs, p), 1, 0.008)
	}
}

func TestCoresAndHorizonChangeNothing(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	p := accruing()
	alone := run(t, from2013(t, 700), p)
	runtime.GOMAXPROCS(5)
	p.Years = 35
	longer := run(t, from2013(t, 700), p)
	if !reflect.DeepEqual(alone.Cost, longer.Cost[:10]) || !reflect.DeepEqual(alone.Funded, longer.Funded[:11]) {
		t.Error("the first ten years differ")
	}
}

func TestMemoryDoesNotGrowWithPaths(t *testing.T) {
	allocated := func(paths int) int64 {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		run(t, economy.Sample{Generator: drawn{script{curve2013, []float64{0.05}}}, Paths: paths}, accruing())
		runtime.ReadMemStats(&after)
		return int64(after.TotalAlloc - before.TotalAlloc)
	}
	if got := allocated(20_000); got > Bytes(accruing())*5/4 {
		t.Errorf("20,000 paths took %d bytes, and the estimate for any number is %d", got, Bytes(accruing()))
	}
}

// drawn repeats a script for any number of paths.
type drawn struct{ script }

func (d drawn) Traits() economy.Traits { return economy.Traits{Today: d.curve} }

func TestRunNamesTheFault(t *testing.T) {
	for name, spoil := range map[string]func(*Plan){
		"number of payments": func(p *Plan) { p.Payments = nil },
		"payment in year 3":  func(p *Plan) { p.Payments[2] = math.NaN() },
		"every payment":      func(p *Plan) { clear(p.Payments) },
		"funded":             func(p *Plan) { p.Funded = 80 },
		"amortization":       func(p *Plan) { p.Rule = Rule{} },
		"years":              func(p *Plan) { p.Years = 0 },
	} {
		p := frozen()
		spoil(&p)
		if _, err := Run(t.Context(), from2013(t, 1), p); err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("%s: got error %v", name, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Run(ctx, from2013(t, 1000), frozen()); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled run gave %v", err)
	}
}

// BenchmarkAgainstGeneration takes turns at running a fund on 10,000 paths and
// at only making those paths.
func BenchmarkAgainstGeneration(b *testing.B) {
	library, err := data.NewLibrary()
	if err != nil {
		b.Fatal(err)
	}
	standard, err := cascade.New(library.DefaultCalibration().Cascade)
	if err != nil {
		b.Fatal(err)
	}
	measured, err := moments.Measure(b.Context(), from2013(b, 200))
	if err != nil {
		b.Fatal(err)
	}
	matched, err := normal.Matched(measured, curve2013)
	if err != nil {
		b.Fatal(err)
	}
	resampled, err := bootstrap.Matched(library.Record(), 4, measured, curve2013)
	if err != nil {
		b.Fatal(err)
	}
	for name, sample := range map[string]economy.Sample{
		"macro": from2013(b, 10_000), "cascade": {Generator: standard, Paths: 10_000},
		"normal": {Generator: matched, Paths: 10_000}, "bootstrap": {Generator: resampled, Paths: 10_000},
	} {
		b.Run(name, func(b *testing.B) {
			var generation, whole time.Duration
			for b.Loop() {
				start := time.Now()
				err := parallel.Each(b.Context(), sample.Paths, block, func() func(lo, hi int) {
					path := economy.NewPath(120, needs)
					return func(lo, hi int) {
						for i := lo; i < hi; i++ {
							sample.Fill(path, i)
						}
					}
				})
				if err != nil {
					b.Fatal(err)
				}
				made := time.Now()
				run(b, sample, accruing())
				generation, whole = generation+made.Sub(start), whole+time.Since(made)
			}
			b.ReportMetric(float64(whole)/float64(generation), "×generation")
		})
	}
}

func Example() {
	generator, _ := macro.New(macro.Outlook{Curve: economy.Curve{0.04, 0.04, 0.04, 0.04, 0.041, 0.042, 0.044, 0.048, 0.048}})
	plan := Plan{Payments: FrozenPayments(), Liabilities: 1250, Funded: 0.8, Stocks: 0.6, Rule: Statute(), Years: 10}
	result, err := Run(context.Background(), economy.Sample{Generator: generator, Seed: 1, Paths: 1000}, plan)
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Printf("The sponsor pays %.0f now, and %.0f over ten years on average.\n", result.Contributions[0].Mean, result.Cost[9].Mean)
	// Output: The sponsor pays 24 now, and 122 over ten years on average.
}
