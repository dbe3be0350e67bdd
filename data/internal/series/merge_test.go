package series

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"
)

// made reads "ID date=value date=value" as a file.
func made(t *testing.T, name, text string) Series {
	t.Helper()
	id, points, _ := strings.Cut(text, " ")
	found, err := readFile(name, "date,"+id+"\n"+strings.NewReplacer(" ", "\n", "=", ",").Replace(points))
	if err != nil {
		t.Fatal(err)
	}
	return found[0]
}

func TestTheCopyThatEndsLatestWins(t *testing.T) {
	old := made(t, "old", "CPIMEDSL 2030-01=700 2030-02=701 2030-03=702 2030-04=703")
	late := made(t, "new", "CPIMEDSL 2030-02=701 2030-03= 2030-04=703.5 2030-05=704")
	for _, copies := range [][]Series{{old, late}, {late, old}} {
		merged, revised, err := Merge(copies)
		if got := summary([]Series{merged}, err); got != "CPIMEDSL 2030-01=700 2030-02=701 2030-03=702 2030-04=703.5 2030-05=704" || revised != 1 {
			t.Errorf("got %s, with %d revised", got, revised)
		}
	}
}

func TestMergeRefusesOtherUnits(t *testing.T) {
	for _, c := range []struct{ a, b, want string }{
		{"ECIALLCIV 2030-01=200", "ECIALLCIV 2030-01=100 2030-04=101", "a, line 2: ECIALLCIV is 200 in 2030-03, but 100 in b, line 2"},
		{"CPIMEDSL 2030-01=700", "CPIMEDSL 2030-02=70.1", "b, line 2: CPIMEDSL jumps from 700 in 2030-01 to 70.1 in 2030-02"},
		{"DGS10 2030-01-02=4.1", "DGS10 2030-01-03=14.1", "b, line 2: DGS10 jumps"},
		{"DGS10 2010-01-04=0.04", "DGS10 2030-01-03=0.05", "b: DGS10 never reaches 1, so it seems to be in fractions"},
	} {
		if _, _, err := Merge([]Series{made(t, "a", c.a), made(t, "b", c.b)}); err == nil || !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func TestExtendingBackKeepsTheOlderGrowth(t *testing.T) {
	own := made(t, "a", "ECIALLCIV 2030Q1=200 2030Q2=202 2030Q3=204 2030Q4=206 2031Q1=300")
	seasonal := made(t, "b", "ECI 2029Q3=98 2029Q4=98.5 2030Q1=101 2030Q2=101 2030Q3=102 2030Q4=102 2031Q1=105")
	longer, ok := own.ExtendedBack(seasonal)
	if got := summary([]Series{longer}, nil); !ok || !strings.HasPrefix(got, "ECIALLCIV 2029-09=196 2029-12=197 2030-03=200 2030-06=202") {
		t.Errorf("got %s", got)
	}
	if _, ok := own.ExtendedBack(made(t, "c", "ECI 2020Q1=50")); ok {
		t.Error("joined series that do not overlap")
	}
}

func TestMonthly(t *testing.T) {
	for text, want := range map[string]string{
		"CPIMEDSL 2030-01=100 2030-03=121":            "2030-01 [100 110 121] filled [2030-02]",
		"CPIMEDSL 2030-01=100 2030-06=101":            "2030-01 [100 NaN NaN NaN NaN 101] filled [] gap 2030-02 2030-05",
		"ECIALLCIV 2030Q1=100 2030Q3=121":             "2030-03 [100 NaN NaN 110 NaN NaN 121] filled [2030-06]",
		"DGS1 2030-01-30=1 2030-01-31=2 2030-02-27=3": "2030-01 [2] filled []",
		// March 2030 ends on a Sunday, and the middle of February is not its end.
		"DGS1 2030-01-30=1 2030-02-14=9 2030-03-28=4 2030-03-29=3": "2030-01 [1 2 3] filled [2030-02]",
	} {
		m := made(t, "f", text).Monthly()
		got := fmt.Sprintf("%v %.6g filled %v", m.First, m.Values, m.Filled)
		for _, gap := range m.Gaps {
			got += fmt.Sprint(" gap ", gap.From, " ", gap.To)
		}
		if got != want {
			t.Errorf("%s:\ngot  %s\nwant %s", text, got, want)
		}
	}
	returns, _ := readFile("f", french)
	if m := returns[0].Monthly(); !slices.Equal(m.Values, []float64{2.75, -0.375, -3.5}) {
		t.Errorf("a missing return is not the average: %v", m.Values)
	}
}

func TestFillingRestoresSteadyGrowth(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		growth := rapid.Float64Range(-0.02, 0.02).Draw(t, "growth")
		s, month, missing := Series{Kind: Prices}, 0, 0
		for _, step := range rapid.SliceOfN(rapid.IntRange(1, longestFill+1), 1, 20).Draw(t, "steps") {
			if len(s.Points) > 0 {
				month, missing = month+step, missing+step-1
			}
			s.Points = append(s.Points, Point{Day: time.Date(2000, time.Month(1+month), 1, 0, 0, 0, 0, time.UTC), Value: math.Exp(growth * float64(month))})
		}
		m := s.Monthly()
		if len(m.Values) != month+1 || len(m.Filled) != missing {
			t.Fatalf("got %+v", m)
		}
		for i, value := range m.Values {
			if !(math.Abs(math.Log(value)-growth*float64(i)) < 1e-12) {
				t.Fatalf("month %d is %v", i, value)
			}
		}
	})
}
