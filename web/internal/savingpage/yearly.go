package savingpage

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/data/sheet"
)

const (
	mostCharacters = 4000
	listHelp       = " Give one for each year until you retire, in a column or a row. With headings, it may be part of a wider table."
)

var (
	wagesTable = form.Field{
		Name: "wages", Label: "Pay a month, by year", Kind: form.Sheet, Most: mostCharacters, Blank: "Type or paste, such as\n5800\n6000\n…",
		Help: "Your monthly pay in today's money, in place of your pay and raises. Head the column “Yearly pay” to give a year's." + listHelp,
	}
	raisesTable = form.Field{
		Name: "raises", Label: "Raises, by year", Kind: form.Sheet, Most: mostCharacters, Blank: "Type or paste, such as\n3%\n2%\n…",
		Help: "The raise at the end of each year, in place of your yearly raise. The last may be left out." + listHelp,
	}
	contributionsTable = form.Field{
		Name: "contributions", Label: "Share saved, by year", Kind: form.Sheet, Most: mostCharacters, Blank: "Type or paste, such as\n6%\n8%\n…",
		Help: "The share of your pay that you put in, in place of the slider." + listHelp,
	}
)

var yearlyPay = regexp.MustCompile(`annual|annum|yearly|ayear|peryear`)

// readWages is each year's monthly pay.
func readWages(v form.Values) ([]float64, error) {
	l, err := readList(v, wagesTable, ofPay, savingYears(v))
	if err != nil {
		return nil, blame(wagesTable, err)
	}
	pay := make([]float64, len(l.values))
	for i, c := range l.values {
		// Nobody is paid 25,000 with a decimal comma, so the larger reading comes first.
		if pay[i], err = l.Number(c.Row, c.Column, 1000, mostMoney); err != nil {
			pay[i], err = l.Number(c.Row, c.Column, 0, mostMoney)
		}
		switch {
		case c.Percent():
			err = l.Errorf(c.Row, "%.40q is a percentage, and pay is an amount", c.Text())
		case err == nil && pay[i] < 1000 && !slices.ContainsFunc(l.values, func(c sheet.Cell) bool { return !thousands.MatchString(c.Text()) }):
			err = l.Errorf(c.Row, "%q could be read in two ways; write it without a thousands separator", c.Text())
		}
		if err != nil {
			return nil, blame(wagesTable, err)
		}
		if yearlyPay.MatchString(sheet.Key(l.heading)) {
			pay[i] /= 12
		}
	}
	return pay, nil
}

// readRates reads percentages within the range of the input that they replace,
// and returns fractions.
func readRates(v form.Values, f, replaced form.Field, want topic, least int) ([]float64, error) {
	l, err := readList(v, f, want, least)
	if err != nil {
		return nil, blame(f, err)
	}
	rates, largest, marked := make([]float64, len(l.values)), 0, strings.Contains(l.heading, "%")
	for i, c := range l.values {
		percent, err := l.Number(c.Row, c.Column, replaced.Min, replaced.Max)
		if err != nil {
			return nil, blame(f, err)
		}
		if rates[i] = percent / 100; math.Abs(rates[i]) > math.Abs(rates[largest]) {
			largest = i
		}
		marked = marked || c.Percent()
	}
	if most := rates[largest]; !marked && most != 0 && math.Abs(most) < 0.01 {
		return nil, blame(f, l.Errorf(l.values[largest].Row, "%q could mean %.4g%% or %.4g%%; write it with a percent sign",
			l.values[largest].Text(), 100*most, 1e4*most))
	}
	return rates, nil
}
