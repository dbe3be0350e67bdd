package sheet

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

const longestNumber = 64

// mark is a set of decimal marks.
type mark uint8

const (
	point mark = 1 << iota
	comma
)

var (
	spelled = regexp.MustCompile(`^([+-]?) ?([a-z]{0,2}\$|[£₹¥€]|rs\.?|usd|eur|inr)? ?([+-]?)([0-9.,][0-9.,' ]*?)(e[+-]?[0-9]{1,3})? ?(%|€|\$|usd|eur|inr)?$`)
	// pointed allows thousands in threes, or Indian lakhs and crores in twos.
	pointed = regexp.MustCompile(`^(([0-9]+|[1-9][0-9]{0,2}([,' ][0-9]{3})+|[1-9][0-9]?(,[0-9]{2})+,[0-9]{3})(\.[0-9]*)?|\.[0-9]+)$`)

	swapMarks = strings.NewReplacer(".", ",", ",", ".")
	ungroup   = strings.NewReplacer(",", "", "'", "", " ", "")

	blanks = []string{"", ".", "..", "...", "-", "--", "–", "—", "na", "n/a", "n.a.", "#n/a", "#nv", "nd", "nan", "null", "none"}
)

// Blank reports whether a cell is empty, or holds one of the ways of saying
// "no value", such as ".", "NA" or "#N/A".
func Blank(cell string) bool { return len(cell) <= 4 && slices.Contains(blanks, strings.ToLower(cell)) }

// IsNumber reports whether a cell can be read as a number in at least one way.
func IsNumber(cell string) bool { return readNumber(cell).valid != 0 }

// Percent reports whether the cell in a column ends in a percent sign.
func (r Row) Percent(column int) bool {
	return strings.HasSuffix(strings.TrimRight(r.Cell(column), ")"), "%")
}

// Number reads a cell as a number from least to most. It passes over signs of
// currency and percent: "4%" is 4.
//
// "1.234" and "1,234" each have two readings. The other numbers in the column
// decide between them, then those in the sheet, then the delimiter, and last
// the range. If none does, the cell is refused.
func (s Sheet) Number(row Row, column int, least, most float64) (float64, error) {
	cell := row.Cell(column)
	n := readNumber(cell)
	within := func(x float64) bool { return least <= x && x <= most }
	if n.ambiguous() {
		switch known := s.markOf(column, cell); {
		case known != 0:
			n.valid = known
		case within(n.byPoint) && within(n.byComma):
			return 0, s.Errorf(row, "%q could be %g or %g; write it without a thousands separator, or with one more decimal", cell, n.byPoint, n.byComma)
		case within(n.byComma):
			n.valid = comma
		}
	}
	x := n.byPoint
	if n.valid == comma {
		x = n.byComma
	}
	switch {
	case column < 0:
		return 0, s.Errorf(row, "a column that is needed is missing")
	case cell == "":
		return 0, s.Errorf(row, "column %d is empty", column+1)
	case n.valid == 0:
		return 0, s.Errorf(row, "%.40q is not a number", cell)
	case !within(x):
		return 0, s.Errorf(row, "%q is not between %s and %s", cell, plain(least), plain(most))
	}
	return x, nil
}

// Whole is Number for a count, an age or a year.
func (s Sheet) Whole(row Row, column, least, most int) (int, error) {
	x, err := s.Number(row, column, float64(least), float64(most))
	if err == nil && x != math.Trunc(x) {
		return 0, s.Errorf(row, "%q is not a whole number", row.Cell(column))
	}
	return int(x), err
}

func plain(x float64) string { return strconv.FormatFloat(x, 'g', 15, 64) }

// markOf is the decimal mark that the sheet implies for an ambiguous cell, or 0.
func (s Sheet) markOf(column int, cell string) mark {
	seen := s.anyMark
	if column < len(s.marks) && s.marks[column] != 0 {
		seen = s.marks[column]
	}
	switch {
	case s.delimiter == 0 && strings.Contains(cell, ".") && seen&comma == 0:
		return point // as a workbook stores its numbers
	case seen == point, seen == comma:
		return seen
	case seen == 0 && s.delimiter == ',' && strings.Contains(cell, "."):
		return point
	}
	return 0
}

// markShown is the decimal mark that a cell proves its file to use, or 0.
func markShown(cell string) mark {
	if len(cell) > longestNumber || !strings.ContainsAny(cell, ".,") {
		return 0
	}
	// A month written 01.2024 or 2024.01 proves nothing.
	if valid := readNumber(cell).valid; valid != point|comma && (len(cell) != len("01.2024") || !isDate(cell)) {
		return valid
	}
	return 0
}

// number is a cell read with a decimal point and with a decimal comma.
type number struct {
	valid            mark
	byPoint, byComma float64
}

func (n number) ambiguous() bool { return n.valid == point|comma && n.byPoint != n.byComma }

func readNumber(cell string) number {
	if len(cell) > longestNumber || !strings.ContainsFunc(cell, unicode.IsDigit) {
		return number{}
	}
	if n, ok := readBare(cell); ok {
		return n
	}
	text := strings.TrimSpace(strings.Map(simplify, strings.TrimPrefix(cell, "'")))
	if len(text) > 2 && text[0] == '(' && text[len(text)-1] == ')' { // an accountant's minus
		text = "-" + text[1:len(text)-1]
	}
	parts := spelled.FindStringSubmatch(text)
	if parts == nil || parts[1] != "" && parts[3] != "" {
		return number{}
	}
	sign, currency, digits, exponent := parts[1]+parts[3], parts[2], parts[4], parts[5]
	read := func(digits string, m mark) (float64, mark) {
		x, err := strconv.ParseFloat(sign+ungroup.Replace(digits)+exponent, 64)
		if err != nil || math.IsInf(x, 0) || !pointed.MatchString(digits) || strings.HasSuffix(digits, ".") && m == comma {
			return 0, 0
		}
		return x + 0, m // never −0
	}
	byPoint, first := read(digits, point)
	byComma, second := read(swapMarks.Replace(digits), comma)
	// Where dollars, pounds and rupees lead the amount, commas group the thousands.
	if first != 0 && currency != "" && currency != "€" && currency != "eur" && strings.Contains(digits, ",") {
		second = 0
	}
	return number{first | second, byPoint, byComma}
}

// readBare is a short cut for the common number that is only digits and
// perhaps a point that cannot be grouping thousands.
func readBare(cell string) (number, bool) {
	whole, decimals, found := strings.Cut(cell, ".")
	if !allDigits(whole) || found && (!allDigits(decimals) || len(decimals) == 3) {
		return number{}, false
	}
	x, _ := strconv.ParseFloat(cell, 64)
	if found {
		return number{point, x, 0}, true
	}
	return number{point | comma, x, x}, true
}

func allDigits(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}

// simplify maps the spaces, dashes and apostrophes of typesetting to ASCII.
func simplify(r rune) rune {
	switch {
	case unicode.IsSpace(r):
		return ' '
	case r == '−', r == '–', r == '‑':
		return '-'
	case '！' <= r && r <= '～': // the full-width forms of East Asian keyboards
		r -= '！' - '!'
	case r == '’':
		return '\''
	}
	return unicode.ToLower(r)
}
