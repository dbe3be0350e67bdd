package socialsecurity

import (
	"encoding/csv"
	"fmt"
	"os"
	"strconv"
	"testing"

	"github.com/outlast/outlast/engine/internal/check"
)

func TestFullAges(t *testing.T) {
	for _, c := range []struct{ year, own, survivor int }{
		{1937, 65 * 12, 65 * 12}, {1940, 65*12 + 6, 65*12 + 2}, {1943, 66 * 12, 65*12 + 8}, {1954, 66 * 12, 66 * 12},
		{1955, 66*12 + 2, 66 * 12}, {1957, 66*12 + 6, 66*12 + 2}, {1959, 66*12 + 10, 66*12 + 6},
		{1960, 67 * 12, 66*12 + 8}, {1962, 67 * 12, 67 * 12}, {2005, 67 * 12, 67 * 12},
	} {
		if b := (Birth{c.year, 6}); b.FullAge() != c.own || b.SurvivorFullAge() != c.survivor {
			t.Errorf("born %d: %d and %d, want %d and %d", c.year, b.FullAge(), b.SurvivorFullAge(), c.own, c.survivor)
		}
	}
}

// The percentages are those of the Social Security Administration's table of
// the effect of early or delayed retirement.
func TestFactors(t *testing.T) {
	for _, c := range []struct {
		year, claim int
		percent     float64
	}{
		{1960, 62, 70}, {1960, 64, 80}, {1960, 65, 86.667}, {1960, 67, 100}, {1960, 70, 124}, {1960, 75, 124},
		{1950, 62, 75}, {1950, 70, 132}, {1957, 62, 72.5}, {1957, 70, 128}, {1937, 70, 132.5}, {1940, 70, 131.5}, {1924, 70, 115},
	} {
		check.Near(t, fmt.Sprint(c), 100*Birth{c.year, 6}.Factor(c.claim*12), c.percent, 0.001)
	}
}

func TestCreditsOfTheClaimingYearWaitForJanuary(t *testing.T) {
	for _, c := range []struct {
		name         string
		month, claim int
		first        float64
		wait         int
	}{
		{"at 68 in July, with 6 of 12 credits", 7, 68 * 12, 3120, 6},
		{"in January", 1, 68 * 12, 3240, 0},
		{"in the year of the full age", 3, 67*12 + 6, 3000, 4},
		{"in the year of turning 70", 7, 69*12 + 9, 3600, 3},
		{"at 70", 7, 70 * 12, 3720, 0},
		{"early", 7, 62 * 12, 2100, 0},
	} {
		r := Record{Birth{1962, c.month}, 3000, c.claim}
		check.Near(t, c.name+": before", r.BenefitAt(c.claim-1), 0, 0)
		for month := range 14 {
			want := r.Benefit()
			if month < c.wait {
				want = c.first
			}
			check.Near(t, fmt.Sprint(c.name, ": month ", month), r.BenefitAt(c.claim+month), want, 1e-9)
		}
		check.Near(t, c.name+": first", r.BenefitAt(c.claim), c.first, 1e-9)
	}
}

func TestEarningsTest(t *testing.T) {
	test, born := EarningsTest{24480, 65160}, Birth{1962, 10}
	for _, c := range []struct {
		age       int
		pay, want float64
	}{
		{63 * 12, 24480, 0}, {63 * 12, 48480, 1000}, {63 * 12, 200000, 2000},
		{66*12 + 2, 48480, 1000}, // the last December
		{66*12 + 3, 48480, 0},
		{66*12 + 3, 120000, 920}, // (90,000 − 65,160) ÷ 3, over nine months
		{67 * 12, 200000, 0},
	} {
		check.Near(t, fmt.Sprint(c), test.Withheld(born, c.age, 2000, c.pay), c.want, 1e-9)
	}
}

// reference is a couple and their benefits by Mike Piper's Open Social Security.
type reference struct {
	first, second Record
	// death is the first's age at death, and start the second's age on taking
	// the survivor's benefit.
	death, start int
	// want is each one's own benefit and that with any top-up, then the survivor's.
	want [5]float64
}

func (c reference) check(t *testing.T) {
	t.Helper()
	const today = 2020 * 12
	age := func(r Record) int { return today - (r.Born.Year*12 + r.Born.Month - 1) }
	together := NewCouple([2]Person{{Record: c.first, Age: age(c.first)}, {Record: c.second, Age: age(c.second)}}, [2][]float64{}).Together()
	got := [5]float64{
		c.first.Benefit(), together.Final()[0], c.second.Benefit(), together.Final()[1],
		max(c.second.Benefit(), c.first.SurvivorBenefit(c.death, c.second.Born, c.start)),
	}
	for i := range got {
		check.Near(t, fmt.Sprintf("%v: result %d", c, i), got[i], c.want[i], 0.011)
	}
}

func TestQuotedCouples(t *testing.T) {
	for _, c := range []reference{
		{Record{Birth{1962, 2}, 3185, 840}, Record{Birth{1961, 10}, 1834, 821}, 749, 785, [5]float64{3949.40, 3949.40, 2041.85, 2041.85, 2996.81}},
		{Record{Birth{1960, 10}, 1884, 799}, Record{Birth{1958, 2}, 502, 745}, 774, 807, [5]float64{1831.67, 1831.67, 361.86, 801.86, 1884}},
		{Record{Birth{1965, 1}, 909, 820}, Record{Birth{1971, 7}, 3473, 800}, 1131, 1054, [5]float64{1005.96, 1736.50, 3395.82, 3395.82, 3395.82}},
		{Record{Birth{1956, 5}, 2990, 746}, Record{Birth{1958, 3}, 1428, 804}, 918, 897, [5]float64{2217.58, 2217.58, 1466.08, 1495, 2466.75}},
	} {
		c.check(t)
	}
}

func TestEveryReferenceCouple(t *testing.T) {
	file, err := os.Open("../../../shared/reference/social-security.csv")
	if err != nil {
		t.Skip(err)
	}
	defer file.Close()
	rows := check.Must(csv.NewReader(file).ReadAll())[1:]
	if len(rows) != 120 {
		t.Fatalf("%d rows", len(rows))
	}
	for _, row := range rows {
		whole := func(cell string) int { return check.Must(strconv.Atoi(cell)) }
		record := func(cells []string) Record {
			return Record{Birth{whole(cells[0][:4]), whole(cells[0][5:])}, float64(whole(cells[1])), whole(cells[2])}
		}
		c := reference{first: record(row), second: record(row[3:]), death: whole(row[6]), start: whole(row[7])}
		for i := range c.want {
			c.want[i] = check.Must(strconv.ParseFloat(row[8+i], 64))
		}
		c.check(t)
	}
}
