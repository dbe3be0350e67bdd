package markets

import (
	"math"
	"math/rand/v2"
	"reflect"
	"testing"
	"time"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/web/internal/view"
	"github.com/outlast/outlast/web/internal/work"
)

func shared(t *testing.T, query string, pool *work.Pool, pathBytes int64) economy.Sample {
	t.Helper()
	library, err := data.NewLibrary()
	if err != nil {
		t.Fatal(err)
	}
	m := New(view.Env{Library: library, Work: pool, MostPaths: 10_000, PathBytes: pathBytes, Now: time.Now})
	v, err := form.Form{Groups: m.Groups()}.Parse(form.ParseQuery(query))
	if err != nil {
		t.Fatal(err)
	}
	sample, err := m.Shared(t.Context(), v, true)
	if err != nil {
		t.Fatal(err)
	}
	return sample
}

// read fills a path, and clears the curves that it did not ask for.
func read(g economy.Generator, i, months int, series economy.Series) *economy.Path {
	p := economy.NewPath(months, series)
	p.YearlyCurves = true
	g.Generate(p, 1, i)
	for month := range p.Curves {
		if month%12 != 0 {
			p.Curves[month] = economy.Curve{}
		}
	}
	return p
}

func TestAPathIsTheSameWhetherOrNotItWasKept(t *testing.T) {
	pool, random := work.NewPool(1<<30), rand.New(rand.NewPCG(1, 2))
	for _, query := range []string{"", "outlook=past", "economy=bootstrap", "economy=bootstrap&block=1", "economy=normal", "economy=macro", "economy=supa"} {
		kept, fresh := shared(t, query, pool, 1<<30).Generator, shared(t, query, work.NewPool(0), 0).Generator
		for range 40 {
			i, months, series := random.IntN(8), 1+random.IntN(1300), economy.CPI|economy.Series(random.Uint32())&economy.Standard
			got := read(kept, i, months, series)
			if !reflect.DeepEqual(got, read(fresh, i, months, series)) {
				t.Fatalf("%q: %d months of series %b of path %d differ", query, months, series, i)
			}
			if exact := read(fresh.(sharing).Generator, i, months, series); math.Abs(got.CPI[months]/exact.CPI[months]-1) > 1e-7 {
				t.Fatalf("%q: prices end at %v, not %v", query, got.CPI[months], exact.CPI[months])
			}
		}
	}
}

// crashing has stocks lose nine tenths a month.
type crashing struct{ economy.Generator }

func (crashing) Generate(p *economy.Path, _ uint64, _ int) {
	for t := range p.Stocks {
		p.Stocks[t] = math.Pow10(-t)
	}
}

func TestAPathBeyondSinglePrecisionKeepsItsValues(t *testing.T) {
	g := shared(t, "", work.NewPool(1<<30), 1<<30).Generator.(sharing)
	g.Generator = crashing{}
	if stocks := read(g, 0, 60, economy.Stocks).Stocks; stocks[60] != math.Pow10(-60) || stocks[1] != float64(float32(0.1)) {
		t.Errorf("stocks go to %v and %v", stocks[1], stocks[60])
	}
}

type counted struct {
	economy.Generator
	paths *int
}

func (c counted) Generate(p *economy.Path, seed uint64, i int) {
	*c.paths++
	c.Generator.Generate(p, seed, i)
}

func TestPathsAreGeneratedOnceAndKeptWithinBounds(t *testing.T) {
	const paths, usual = 1000, economy.CPI | economy.Stocks | economy.Bonds
	generated := func(pool *work.Pool, pathBytes int64, months int, series economy.Series) (n int) {
		g := shared(t, "", pool, pathBytes).Generator.(sharing)
		g.Generator = counted{g.Generator, &n}
		for i := range paths {
			read(g, i, months, series)
		}
		return n
	}
	pool := work.NewPool(1 << 30)
	for _, household := range []struct {
		who    string
		months int
		series economy.Series
		want   int
	}{
		{"the first", 480, usual, paths},
		{"an older one, all in stocks", 300, economy.CPI | economy.Stocks, 0},
		{"one of 60", 720, usual, 0},
		{"one of 45, with taxes", 900, usual | economy.Curves, paths},
		{"a slightly younger one", 924, usual, 0},
		{"a taxed one", 480, usual | economy.Curves, 0},
	} {
		if n := generated(pool, 1<<30, household.months, household.series); n != household.want {
			t.Errorf("%s generated %d paths, want %d", household.who, n, household.want)
		}
	}

	const room = 11 << 19
	pool = work.NewPool(1 << 30)
	generated(pool, room, 480, usual)
	if n, held := generated(pool, room, 480, usual), pool.Counts().Bytes; n < paths/4 || n > paths/2 || held < room || held > room+2*weighEvery {
		t.Errorf("with room for three paths in five, %d were generated again and the pool holds %d bytes", n, held)
	}
}
