// Package units writes numbers for people, with no more digits than a
// simulation can vouch for.
package units

import (
	"math"
	"strconv"
	"strings"
)

// Unit says what a number measures. The charts' script knows the same names.
type Unit string

// The units. Percent, Points and Chance take fractions: 0.04 is 4%.
const (
	Plain   Unit = ""
	Year    Unit = "year" // an age or a calendar year, never grouped
	Years   Unit = "years"
	Whole   Unit = "whole" // every digit, in a table that must add up
	Times   Unit = "times"
	Percent Unit = "percent"
	Points  Unit = "points" // a signed difference of two chances
	Chance  Unit = "chance" // whole percent, and never 0 or 100
	USD     Unit = "usd"
	AUD     Unit = "aud"
	INR     Unit = "inr"
)

// Format writes v in this unit. Money is rounded to three figures. NaN stands
// for a gap and is written as a dash.
func (u Unit) Format(v float64) string {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return "–"
	}
	switch u {
	case Year:
		return Decimal(v, 1)
	case Years:
		if text := Decimal(v, 1); text != "1" {
			return text + " years"
		}
		return "1 year"
	case Whole:
		return Plain.Exact(v)
	case Times:
		return Plain.Format(significant(v, 3)) + "×"
	case Percent:
		return Decimal(100*v, 2) + "%"
	case Points:
		return signed(Decimal(100*v, 1)) + " points"
	case Chance:
		return chance(v)
	case USD, AUD, INR:
		return u.rounded(v)
	default:
		return u.Group(significant(v, 4))
	}
}

// InHundred says in how many of 100 futures something with chance p happens.
// No simulation shows that a thing is certain, so it never says 0 or 100.
// The counts for p and 1−p add up to 100.
func InHundred(p float64) string {
	switch n := hundredths(p); n {
	case 0:
		return "fewer than 1"
	case 100:
		return "more than 99"
	default:
		return strconv.Itoa(n)
	}
}

func chance(p float64) string {
	switch n := hundredths(p); n {
	case 0:
		return "<1%"
	case 100:
		return ">99%"
	default:
		return strconv.Itoa(n) + "%"
	}
}

func hundredths(p float64) int { return int(math.RoundToEven(math.Round(1e9*p) / 1e7)) }

// Decimal writes v with at most the given number of decimals.
func Decimal(v float64, decimals int) string {
	scale := math.Pow10(decimals)
	return minus(v*scale <= -0.5) + strconv.FormatFloat(math.Round(math.Abs(v)*scale)/scale, 'f', -1, 64)
}

// Group writes every digit of v, in thousands or, for rupees, in lakhs.
func (u Unit) Group(v float64) string {
	whole, fraction, dot := strings.Cut(strconv.FormatFloat(math.Abs(v), 'f', -1, 64), ".")
	stride := 3
	if u == INR {
		stride = 2
	}
	for at := len(whole) - 3; at > 0; at -= stride {
		whole = whole[:at] + "," + whole[at:]
	}
	if dot {
		whole += "." + fraction
	}
	return minus(v < 0) + whole
}

// significant rounds a half away from zero, as the charts' script does.
func significant(v float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v*(1+1e-12), 'e', digits-1, 64), 64)
	return rounded
}

func minus(negative bool) string {
	if negative {
		return "−"
	}
	return ""
}

func signed(text string) string {
	if text == "0" || strings.HasPrefix(text, "−") {
		return text
	}
	return "+" + text
}
