package life_test

import (
	"errors"
	"flag"
	"fmt"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/outlast/outlast/engine/life"
)

// tenth has a man of 60 to 62 die at 10% a year.
var tenth = life.Table{Year: 2000, Male: life.Rates{FirstAge: 60, ByAge: []float64{0.1, 0.1, 0.1}}}

func Example() {
	survival, _ := tenth.Survival(life.Person{Age: 60})
	fmt.Printf("alive in two years: %.2f\n", survival.At(24))
	fmt.Printf("one of two alive:   %.2f\n", life.Either(survival, survival).At(24))
	// Output:
	// alive in two years: 0.81
	// one of two alive:   0.96
}

func TestSurvivalByHand(t *testing.T) {
	halving := life.Scale{Male: life.Rates{ByAge: []float64{0.5}}}
	plain, _ := tenth.Survival(life.Person{Age: 61})
	frail, _ := tenth.Survival(life.Person{Age: 61, ExtraMortality: 1})
	improved, _ := tenth.Projected(halving, 2001).Survival(life.Person{Age: 61})
	for name, c := range map[string][2]float64{
		"alive today":          {plain.At(0), 1},
		"half a year":          {plain.At(6), 0.95},
		"the year after":       {plain.At(30), 0.81 / 2},
		"the longest life":     {float64(plain.Months()), 36},
		"the median life":      {float64(plain.Lifetime(0.5)), 29},
		"expectancy":           {plain.Expectancy(), 0.95 + 0.855 + 0.405},
		"five years longer":    {plain.Longer(60).Expectancy(), plain.Expectancy() + 5},
		"twice the mortality":  {frail.At(12), 0.81},
		"improvement":          {improved.At(24), 0.95 * 0.975},
		"a certain life":       {float64(life.Certain(120).Lifetime(0.999)), 120},
		"after a certain life": {life.Certain(120).At(120), 0},
	} {
		if math.Abs(c[0]-c[1]) > 1e-12 {
			t.Errorf("%s: got %v, want %v", name, c[0], c[1])
		}
	}
}

func TestTableRefusesWhomItCannotServe(t *testing.T) {
	for want, person := range map[error]life.Person{life.ErrSex: {Age: 60, Sex: life.Female}, life.ErrAge: {Age: 63}} {
		if _, err := tenth.Survival(person); !errors.Is(err, want) {
			t.Errorf("%+v: got %v, want %v", person, err, want)
		}
	}
	for _, q := range []float64{-0.1, 1.1, math.NaN()} {
		if (life.Table{Female: life.Rates{ByAge: []float64{q}}}).Validate() == nil {
			t.Errorf("a death rate of %v was accepted", q)
		}
	}
}

func TestCoupleSurvivalLiesBetweenTheLongerLifeAndOne(t *testing.T) {
	_ = flag.Set("rapid.seed", "1")
	anyLife := rapid.Custom(func(t *rapid.T) life.Survival {
		table := life.Table{Male: life.Rates{ByAge: rapid.SliceOfN(rapid.Float64Range(0, 1), 1, 20).Draw(t, "rates")}}
		s, err := table.Survival(life.Person{ExtraMortality: rapid.Float64Range(-0.9, 3).Draw(t, "extra")})
		if err = errors.Join(err, s.Validate()); err != nil {
			t.Fatal(err)
		}
		return s
	})
	rapid.Check(t, func(t *rapid.T) {
		a, b := anyLife.Draw(t, "a"), anyLife.Draw(t, "b")
		for month, either := range life.Either(a, b) {
			if either < max(a.At(month), b.At(month))-1e-15 || either > 1 {
				t.Fatalf("month %d: %v from %v and %v", month, either, a.At(month), b.At(month))
			}
		}
	})
}
