package outlook_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/cascade"
	"github.com/outlast/outlast/engine/economy/outlook"
	"github.com/outlast/outlast/engine/internal/quantile"
)

func published(paths int) economy.Sample {
	library, _ := data.NewLibrary()
	paper, _ := library.Calibration("paper")
	generator, _ := cascade.New(paper.Cascade)
	return economy.Sample{Generator: generator, Seed: 1, Paths: paths}
}

func summarize(t *testing.T, sample economy.Sample, years int) outlook.Summary {
	t.Helper()
	summary, err := outlook.Summarize(t.Context(), sample, years)
	if err != nil {
		t.Fatal(err)
	}
	return summary
}

func TestPercentilesMatchThoseOfAllPathsHeldInMemory(t *testing.T) {
	sample := published(4001)
	s := summarize(t, sample, 5)
	paths := make([]*economy.Path, sample.Paths)
	for i := range paths {
		paths[i] = economy.NewPath(60, economy.Standard)
		sample.Fill(paths[i], i)
	}
	for name, c := range map[string]struct {
		fan  outlook.Fan
		read func(*economy.Path) float64
	}{
		"cpi":         {s.CPI, func(p *economy.Path) float64 { return p.CPI[48] }},
		"medical":     {s.Medical, func(p *economy.Path) float64 { return p.Medical[48] }},
		"wages":       {s.Wages, func(p *economy.Path) float64 { return p.Wages[48] }},
		"stocks":      {s.Stocks, func(p *economy.Path) float64 { return p.Stocks[48] }},
		"bonds":       {s.Bonds, func(p *economy.Path) float64 { return p.Bonds[48] }},
		"cash":        {s.Cash, func(p *economy.Path) float64 { return p.Cash[48] }},
		"real stocks": {s.RealStocks, func(p *economy.Path) float64 { return p.Stocks[48] / p.CPI[48] }},
		"inflation":   {s.Inflation, func(p *economy.Path) float64 { return p.CPI[48]/p.CPI[36] - 1 }},
		"short rate":  {s.ShortRate, func(p *economy.Path) float64 { return p.Curves[48].At(0.25) }},
		"long rate":   {s.LongRate, func(p *economy.Path) float64 { return p.Curves[48].At(10) }},
	} {
		values := make([]float64, len(paths))
		for i, p := range paths {
			values[i] = c.read(p)
		}
		i := slices.Index(c.fan.Years, 4)
		got := []float64{c.fan.P5[i], c.fan.P25[i], c.fan.P50[i], c.fan.P75[i], c.fan.P95[i]}
		want := quantile.Each(values, 0.05, 0.25, 0.5, 0.75, 0.95)
		for k := range want {
			if math.Abs(got[k]-want[k]) > 0.01*(want[4]-want[0]) {
				t.Errorf("%s: got %v, want %v", name, got, want)
				break
			}
		}
	}
}

func TestCurvesStartFromTodayAndCoverEveryMonth(t *testing.T) {
	sample := published(100)
	s, today := summarize(t, sample, 2), sample.Generator.Traits().Today
	if len(s.Curves.P50) != 25 || s.Curves.P5[0] != today || s.Curves.P95[0] != today || s.Stocks.P95[0] != 1 {
		t.Errorf("%d months, from %v to %v", len(s.Curves.P50), s.Curves.P5[0], s.Curves.P95[0])
	}
	if s.Curves.P75[24][economy.TenYears] != s.LongRate.P75[2] {
		t.Error("month 24 is not the end of year 2")
	}
}

func TestCoresChangeNothing(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	one := summarize(t, published(500), 3)
	runtime.GOMAXPROCS(4)
	if !reflect.DeepEqual(one, summarize(t, published(500), 3)) {
		t.Error("one core and four differ")
	}
}

func TestRefusalAndCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := outlook.Summarize(ctx, published(1e6), 30); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: got %v", err)
	}
	if _, err := outlook.Summarize(t.Context(), published(10), 0); err == nil {
		t.Error("no years: got no error")
	}
}

func BenchmarkSummarize(b *testing.B) {
	sample := published(10_000)
	for b.Loop() {
		if _, err := outlook.Summarize(b.Context(), sample, 30); err != nil {
			b.Fatal(err)
		}
	}
}

func ExampleSummarize() {
	summary, err := outlook.Summarize(context.Background(), published(2000), 30)
	if err != nil {
		fmt.Println(err)
		return
	}
	average := func(index float64) float64 { return 100 * (math.Pow(index, 1./30) - 1) }
	fmt.Printf("Inflation averages %.1f%% to %.1f%% in nine futures of ten.\n", average(summary.CPI.P5[30]), average(summary.CPI.P95[30]))
	// Output: Inflation averages 2.1% to 3.0% in nine futures of ten.
}
