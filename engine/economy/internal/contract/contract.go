// Package contract tests what every economy.Generator promises.
package contract

import (
	"math"
	"reflect"
	"slices"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"github.com/outlast/outlast/engine/economy"
)

// longest is the longest horizon that a calculator asks for, in months.
const longest = 1200

// Test checks g against the promises of economy.Generator.
func Test(t *testing.T, g economy.Generator) {
	t.Helper()
	if g.Traits().Series&economy.Standard != economy.Standard {
		t.Fatalf("Traits().Series = %b lacks a standard series", g.Traits().Series)
	}
	t.Run("values are finite and indexes start at 1", func(t *testing.T) { testValues(t, g) })
	t.Run("horizon, series and earlier paths change nothing", func(t *testing.T) { testPrefixes(t, g) })
	t.Run("yearly curves are those of the monthly path", func(t *testing.T) { testYearlyCurves(t, g) })
	t.Run("paths and seeds differ", func(t *testing.T) { testVariety(t, g) })
	t.Run("many goroutines give what one does", func(t *testing.T) { testConcurrency(t, g) })
}

func pathCount(g economy.Generator, most int) int {
	return economy.Sample{Generator: g, Paths: most}.Size()
}

func generate(g economy.Generator, months int, seed uint64, i int) *economy.Path {
	p := economy.NewPath(months, g.Traits().Series)
	g.Generate(p, seed, i)
	return p
}

// eachSeries visits the slices of a Path, so that a new series is tested unasked.
func eachSeries(p *economy.Path, visit func(name string, series reflect.Value)) {
	for field, value := range reflect.ValueOf(p).Elem().Fields() {
		if value.Kind() == reflect.Slice && !value.IsNil() {
			visit(field.Name, value)
		}
	}
}

func testValues(t *testing.T, g economy.Generator) {
	for i := range pathCount(g, 200) {
		p := generate(g, longest, 1, i)
		for n, index := range [][]float64{p.CPI, p.Medical, p.Wages, p.Stocks, p.Bonds, p.Cash} {
			if index[0] != 1 || slices.Min(index) <= 0 {
				t.Fatalf("path %d, index %d: starts at %g and falls to %g", i, n, index[0], slices.Min(index))
			}
		}
		eachSeries(p, func(name string, series reflect.Value) {
			if values, ok := reflect.TypeAssert[[]float64](series); ok && slices.ContainsFunc(values, notFinite) {
				t.Fatalf("path %d: %s is not finite", i, name)
			}
		})
		for month, curve := range p.Curves {
			if slices.ContainsFunc(curve[:], func(y float64) bool { return notFinite(y) || math.Abs(y) > 1 }) {
				t.Fatalf("path %d, month %d: curve %v", i, month, curve)
			}
		}
	}
}

func notFinite(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) }

func testPrefixes(t *testing.T, g economy.Generator) {
	rapid.Check(t, func(t *rapid.T) {
		seed := rapid.Uint64().Draw(t, "seed")
		paths := rapid.IntRange(0, pathCount(g, 1e6)-1)
		i, earlier := paths.Draw(t, "path"), paths.Draw(t, "earlier path")
		months := rapid.IntRange(0, longest).Draw(t, "months")
		want := economy.Series(rapid.Uint16().Draw(t, "series")) & g.Traits().Series

		whole := reflect.ValueOf(generate(g, longest, seed, i)).Elem()
		part := economy.NewPath(months, want)
		g.Generate(part, seed+1, earlier)
		g.Generate(part, seed, i)
		eachSeries(part, func(name string, series reflect.Value) {
			if !reflect.DeepEqual(series.Interface(), whole.FieldByName(name).Slice(0, months+1).Interface()) {
				t.Fatalf("%s is not the start of the same path's longer, fuller run", name)
			}
		})
	})
}

func testYearlyCurves(t *testing.T, g economy.Generator) {
	const months = 365
	for i := range pathCount(g, 20) {
		monthly, yearly := generate(g, months, 1, i), economy.NewPath(months, economy.Curves)
		yearly.YearlyCurves = true
		g.Generate(yearly, 1, i)
		for month := 0; month <= months; month += 12 {
			if yearly.Curves[month] != monthly.Curves[month] {
				t.Fatalf("path %d, month %d: curve %v, want %v", i, month, yearly.Curves[month], monthly.Curves[month])
			}
		}
	}
}

func testVariety(t *testing.T, g economy.Generator) {
	first := generate(g, 120, 1, 0).Stocks
	if slices.Equal(first, generate(g, 120, 1, 1).Stocks) {
		t.Error("paths 0 and 1 are the same")
	}
	replays := g.Traits().Cohorts > 0
	if slices.Equal(first, generate(g, 120, 2, 0).Stocks) != replays {
		t.Errorf("the seed must matter exactly when the model draws its paths (it replays a record: %t)", replays)
	}
}

func testConcurrency(t *testing.T, g economy.Generator) {
	together := make([]*economy.Path, pathCount(g, 64))
	var group sync.WaitGroup
	for i := range together {
		group.Go(func() { together[i] = generate(g, 360, 7, i) })
	}
	group.Wait()
	for i, p := range together {
		if !reflect.DeepEqual(p, generate(g, 360, 7, i)) {
			t.Fatalf("path %d differs from the one made alone", i)
		}
	}
}
