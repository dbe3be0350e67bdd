package tax_test

import (
	"encoding/csv"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"strconv"
	"testing"

	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/engine/internal/check"
	"github.com/outlast/outlast/engine/tax"
)

func law2026() *tax.Law {
	law, _ := check.Must(data.NewLibrary()).Law(2026)
	return &law.Law
}

// reference reads the rows of a table of other programs' results, or skips.
func reference(t *testing.T, name string, want int) [][]string {
	t.Helper()
	file, err := os.Open("../../../shared/reference/" + name)
	if err != nil {
		t.Skip("the reference results are not beside the repository:", err)
	}
	defer file.Close()
	rows := check.Must(csv.NewReader(file).ReadAll())[1:]
	if len(rows) != want {
		t.Fatalf("%s has %d rows, want %d", name, len(rows), want)
	}
	return rows
}

func number(cell string) float64 { return check.Must(strconv.ParseFloat(cell, 64)) }

// The returns are those of the Policy Simulation Library's Tax-Calculator.
func TestEveryReferenceReturn(t *testing.T) {
	law := law2026()
	for _, row := range reference(t, "federal-2026.csv", 320) {
		filer := tax.Filer{Year: 2026, Joint: row[0] == "joint"}
		for _, age := range row[1:3] {
			if number(age) >= tax.SeniorAge {
				filer.Seniors++
			}
		}
		s := law.Schedule(filer)
		r := s.Return(&tax.Income{
			Ordinary: number(row[3]) + number(row[4]), Interest: number(row[5]),
			Dividends: number(row[6]), Gains: number(row[7]), SocialSecurity: number(row[8]),
		}, 1)
		for i, got := range []float64{r.AGI, r.TaxableBenefits, r.TaxableIncome, r.Federal} {
			check.Near(t, fmt.Sprint(row, i), got, number(row[9+i]), 0.00501)
		}
	}
}

func TestReturnsWorkedByHand(t *testing.T) {
	law := law2026()
	single, senior := tax.Filer{Year: 2026}, tax.Filer{Year: 2026, Seniors: 1}
	for name, c := range map[string]struct {
		filer                              tax.Filer
		in                                 tax.Income
		prices, total, onOrdinary, onGains float64
	}{
		"nothing": {single, tax.Income{}, 1, 0, 0, 0},
		// 63,900 is taxable: 1,240 + 4,560 + 22% of 13,500.
		"three brackets":        {single, tax.Income{Ordinary: 80000}, 1, 8770, 0.22, 0.15},
		"which follow prices":   {single, tax.Income{Ordinary: 80000}, 2, 8770, 0.22, 0.15},
		"early, and in a state": {tax.Filer{Year: 2026, StateRate: 0.05}, tax.Income{Ordinary: 70000, Interest: 10000, Treasury: 4000, Early: 20000}, 1, 8770 + 3800 + 2000, 0.27, 0.20},
		// 4,500 + 85% of 11,000 of benefits is taxable, and 24,150 deducted: 19,700.
		"benefits phase in": {senior, tax.Income{Ordinary: 30000, SocialSecurity: 30000}, 1, 2116, 0.12 * 1.85, 0.12 * 0.85},
		// At twice the prices 25,500 is taxable, and the senior deduction is 3,000 − 6% of 18,000.
		"their tiers do not": {senior, tax.Income{Ordinary: 30000, SocialSecurity: 30000}, 2, 1240 + 0.12*(35430-12400), 0.12 * 1.06, 0.12 * 0.06},
		// The senior deduction is 4,500, so 77,350 is taxable.
		"the senior deduction phases out": {senior, tax.Income{Ordinary: 100000}, 1, 11729, 0.22 * 1.06, 0.15 + 0.22*0.06},
		"and ends":                        {tax.Filer{Year: 2029, Seniors: 1}, tax.Income{Ordinary: 100000}, 1, 12719, 0.22, 0.15},
		// 30,000 is ordinary, and 10,550 of the gains are above 49,450.
		"gains stack":          {single, tax.Income{Ordinary: 46100, Gains: 30000}, 1, 3352 + 1582.5, 0.27, 0.15},
		"deductions spill":     {single, tax.Income{Dividends: 70000}, 1, 0.15 * 4450, 0.15, 0.15},
		"12% is less than 15%": {single, tax.Income{Ordinary: 65600, Gains: 500}, 1, 5752, 0.12, 0.12},
		"a small loss":         {single, tax.Income{Ordinary: 81000, Gains: -1000}, 1, 8770, 0.22, 0.22},
		"a large loss":         {single, tax.Income{Ordinary: 83000, Gains: -50000}, 1, 8770, 0.22, 0},
		// 167,800 is ordinary: 2,480 + 9,120 + 14,740. AGI is 50,000 over the threshold.
		"investment income tax": {tax.Filer{Year: 2026, Joint: true}, tax.Income{Ordinary: 200000, Gains: 100000}, 1, 26340 + 15000 + 1900, 0.258, 0.188},
	} {
		s := law.Schedule(c.filer)
		r := s.Return(&c.in, c.prices)
		check.Near(t, name, r.Total, c.total, 1e-6)
		check.Near(t, name+": on ordinary income", r.OnOrdinary, c.onOrdinary, 1e-9)
		check.Near(t, name+": on gains", r.OnGains, c.onGains, 1e-9)
	}
}

// sample is a filer's schedule, an income and a price level.
type sample struct {
	tax.Schedule
	in     tax.Income
	prices float64
}

func samples(n int) []sample {
	law, r, all := law2026(), rand.New(rand.NewPCG(1, 2)), make([]sample, n)
	amount := func(typical float64) float64 { return float64(min(r.IntN(3), 1)) * typical * math.Exp(r.NormFloat64()) }
	for i := range all {
		people := 1 + r.IntN(2)
		in := tax.Income{
			Ordinary: amount(40000), Interest: amount(4000), Dividends: amount(5000),
			Gains: amount(15000) - amount(1000), SocialSecurity: amount(25000),
		}
		in.Treasury = in.Interest * r.Float64()
		filer := tax.Filer{Year: 2026 + r.IntN(5), Joint: people == 2, Seniors: r.IntN(people + 1), StateRate: 0.05 * float64(r.IntN(2))}
		all[i] = sample{law.Schedule(filer), in, 0.9 + 2*r.Float64()}
	}
	return all
}

func TestMarginalRatesAreTheSlopes(t *testing.T) {
	const step = 1e-3
	for _, s := range samples(20000) {
		r, ordinary, gains := s.Return(&s.in, s.prices), s.in, s.in
		ordinary.Ordinary += step
		gains.Gains += step
		check.Near(t, "the rate on ordinary income", r.OnOrdinary, (s.Return(&ordinary, s.prices).Total-r.Total)/step, 1e-5)
		check.Near(t, "the rate on gains", r.OnGains, (s.Return(&gains, s.prices).Total-r.Total)/step, 1e-5)
	}
}

func TestTaxRisesWithoutJumps(t *testing.T) {
	const step, steepest = 50, 0.75
	for _, s := range samples(60) {
		for _, field := range []*float64{&s.in.Ordinary, &s.in.Interest, &s.in.Dividends, &s.in.Gains, &s.in.SocialSecurity} {
			start := *field
			for before := s.Return(&s.in, s.prices).Total; *field < 800000; {
				*field += step
				now := s.Return(&s.in, s.prices).Total
				if !(now >= before-1e-6 && now <= before+steepest*step) {
					t.Fatalf("tax goes from %v to %v at %+v", before, now, s.in)
				}
				before = now
			}
			*field = start
		}
	}
}

func TestRoomFillsTheBracket(t *testing.T) {
	for i, s := range samples(20000) {
		top := s.Top([]float64{0, 0.10, 0.12, 0.22, 0.24, 0.35}[i%6])
		room := s.Room(&s.in, top, s.prices)
		s.in.Ordinary += room + 1 // a dollar more shows, even over a top of 0
		over := s.Return(&s.in, s.prices).TaxableIncome - s.in.Dividends - max(s.in.Gains, 0) - top
		if over < 1-1e-6 || room > 0 && over > 1.85*1.12+1e-6 {
			t.Fatalf("%+v, with %v of room and a dollar more, is %v over %v", s.in, room, over, top)
		}
	}
	s := law2026().Schedule(tax.Filer{Year: 2026, Joint: true})
	check.Near(t, "the top of 12%", s.Top(0.12), 100800, 0)
	check.Near(t, "the room in it", s.Room(&tax.Income{Ordinary: 30000}, s.Top(0.12), 1), 103000, 0)
	if room := s.Room(&tax.Income{SocialSecurity: 1}, s.Top(0.37), 1); !math.IsInf(room, 1) {
		t.Errorf("the last bracket has room for %v", room)
	}
}

func TestFillOverwritesTheLastReturn(t *testing.T) {
	var r tax.Return
	for _, s := range samples(200) {
		if s.Fill(&r, &s.in, s.prices); r != s.Return(&s.in, s.prices) {
			t.Fatalf("%+v gives %+v", s.in, r)
		}
	}
}

func TestAReturnAllocatesNothing(t *testing.T) {
	s := samples(1)[0]
	if n := testing.AllocsPerRun(10, func() {
		in := s.in
		s.Return(&in, 1)
		s.Room(&in, 50000, 1)
	}); n > 0 {
		t.Errorf("%v allocations", n)
	}
}

func BenchmarkSchedule(b *testing.B) {
	all := samples(256)
	s := law2026().Schedule(tax.Filer{Year: 2027, Joint: true, Seniors: 2})
	b.Run("return", func(b *testing.B) {
		for i := uint8(0); b.Loop(); i++ {
			s.Return(&all[i].in, all[i].prices)
		}
	})
	b.Run("fill", func(b *testing.B) {
		var r tax.Return
		for i := uint8(0); b.Loop(); i++ {
			s.Fill(&r, &all[i].in, all[i].prices)
		}
	})
	b.Run("room", func(b *testing.B) {
		for i := uint8(0); b.Loop(); i++ {
			s.Room(&all[i].in, 100800, all[i].prices)
		}
	})
}
