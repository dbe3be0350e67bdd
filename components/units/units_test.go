package units

import (
	"math"
	"testing"
)

func TestFormat(t *testing.T) {
	for _, c := range []struct {
		unit Unit
		v    float64
		want string
	}{
		{USD, 4166.67, "$4,170"}, {USD, 6765, "$6,770"}, {USD, 999_600, "$1 million"}, {USD, -1_254_000, "−$1.25 million"},
		{USD, -0.2, "$0"}, {AUD, 42254, "A$42,300"}, {INR, 23315, "₹23,300"}, {INR, 1.234e7, "₹1.23 crore"},
		{Percent, 0.0425, "4.25%"}, {Percent, -0.00001, "0%"}, {Points, 0.031, "+3.1 points"},
		{Chance, 0, "<1%"}, {Chance, 0.078, "8%"}, {Chance, 1, ">99%"},
		{Year, 1966, "1966"}, {Years, 1.04, "1 year"}, {Times, 12.345, "12.3×"},
		{Plain, 12345.6, "12,350"}, {USD, math.NaN(), "–"},
	} {
		if got := c.unit.Format(c.v); got != c.want {
			t.Errorf("%q of %v is %q, want %q", c.unit, c.v, got, c.want)
		}
	}
	if got := INR.Exact(123456789); got != "₹12,34,56,789" {
		t.Errorf("lakh grouping gives %q", got)
	}
}

func TestSuccessAndFailureAddUpToAHundred(t *testing.T) {
	for i := range 2001 {
		if p := float64(i) / 2000; hundredths(p)+hundredths(1-p) != 100 {
			t.Errorf("%v: %s and %s", p, InHundred(p), InHundred(1-p))
		}
	}
}
