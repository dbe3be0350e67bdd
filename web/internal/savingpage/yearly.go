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

// list is one value for each year of saving, and where they came from.
type list struct {
	table
	heading string
	values  []sheet.Cell
}

// readList finds a topic's values: down a column or along a row, with or without
// headings, and with or without ages or years beside them.
func readList(v form.Values, f form.Field, want topic, least int) (list, error) {
	t, err := readColumnFirst(f.Label, v.Text(f))
	if err != nil {
		return list{}, err
	}
	l, times, timeHeading := list{table: t}, []sheet.Cell(nil), ""
	switch headings := len(t.header.Cells); {
	case t.lostFirstValue():
		return l, t.Errorf(t.header, "%.40q is not a number", t.header.Cell(0))
	case headings > 0 && (len(t.rows) != 1 || t.width() == headings):
		column, err := t.columnOf(want)
		if err != nil {
			return l, err
		}
		l.heading, l.values = t.header.Cell(column), t.down(column)
		if at := t.timeColumn(); at >= 0 {
			times, timeHeading = t.down(at), t.header.Cell(at)
		}
	case len(t.rows) == 1 && savingYears(v) > 1:
		l.heading, l.values = t.rows[0].Cell(0), sheet.Across(t.rows[0], sheet.IsNumber)
	case len(t.rows) == 2 && t.width() > 2:
		l.heading, l.values = t.rows[1].Cell(0), sheet.Across(t.rows[1], sheet.IsNumber)
		times, timeHeading = sheet.Across(t.rows[0], sheet.IsNumber), t.rows[0].Cell(0)
	case t.width() == 2:
		times, l.values = t.down(0), t.down(1)
	case t.width() > 2:
		wide := t.rows[slices.IndexFunc(t.rows, func(row sheet.Row) bool { return len(row.Cells) > 2 })]
		return l, t.Errorf(wide, "it has %d columns and no headings; give one column, or head them", len(wide.Cells))
	default:
		l.values = t.down(0)
	}
	if err := t.checkTimes(times, timeHeading, v); err != nil {
		return l, err
	}
	return l, t.checkLength(l.values, least, v)
}

// lostFirstValue reports a single column whose first value is spoiled, and so
// looks like its heading.
func (t table) lostFirstValue() bool {
	heading := t.header.Cell(0)
	if len(t.header.Cells) != 1 || t.width() > 1 || topicOf(heading) != ofNothing {
		return false
	}
	underHeading := t.Rows[0].Line < t.header.Line && topicOf(t.Rows[0].Cell(0)) != ofNothing
	return underHeading || sheet.Blank(heading) || strings.ContainsAny(heading, "#0123456789")
}

// columnOf is the column headed by the topic, or else the only one that could be.
func (t table) columnOf(want topic) (int, error) {
	if column, err := t.find(want); column >= 0 || err != nil {
		return column, err
	}
	var others []int
	for column := range t.width() {
		// A saver who has no regular pay gives contributions in its place.
		if about := topicOf(t.header.Cell(column)); about == ofNothing || about == ofContributions && want == ofPay {
			others = append(others, column)
		}
	}
	if len(others) != 1 {
		name := map[topic]string{ofPay: "Pay", ofRaises: "Raise", ofContributions: "Contribution"}[want]
		return 0, t.Errorf(t.header, "no column is headed %q", name)
	}
	return others[0], nil
}

var thousands = regexp.MustCompile(`^\d{1,3}[,.]\d{3}$`)

// readColumnFirst is readTable, except that lines such as 25,000 or 2,5 are
// taken for one number each, unless headings or rising ages say that they are two.
func readColumnFirst(name, text string) (table, error) {
	split, splitErr := readTable(name, text)
	lines := strings.Split(text, "\n")
	commas, allThousands := false, true
	for i, line := range lines {
		switch line = strings.TrimSpace(line); {
		case sheet.IsNumber(line):
			lines[i], commas, allThousands = `"`+line+`"`, commas || strings.Contains(line, ","), allThousands && thousands.MatchString(line)
		case strings.Contains(line, ",") && strings.ContainsAny(line, "0123456789"):
			return split, splitErr
		}
	}
	switch {
	case !commas, splitErr == nil && len(split.header.Cells) > 1:
		return split, splitErr
	case splitErr != nil || len(split.rows) < 2 || split.width() != 2 || split.checkTimes(split.down(0), "", form.Values{}) != nil:
		return readTable(name, strings.Join(lines, "\n"))
	case allThousands:
		return split, split.Errorf(split.rows[0], "%q could be one number or two; leave out the commas, or add headings",
			strings.Join(split.rows[0].Cells, ","))
	}
	return split, nil
}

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
