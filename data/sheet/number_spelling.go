package sheet

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

const longestNumber = 64

var (
	spelled = regexp.MustCompile(`^([+-]?) ?([a-z]{0,2}\$|[£₹¥€]|rs\.?|usd|eur|inr)? ?([+-]?)([0-9.,][0-9.,' ]*?)(e[+-]?[0-9]{1,3})? ?(%|€|\$|usd|eur|inr)?$`)
	// pointed allows thousands in threes, or Indian lakhs and crores in twos.
	pointed = regexp.MustCompile(`^(([0-9]+|[1-9][0-9]{0,2}([,' ][0-9]{3})+|[1-9][0-9]?(,[0-9]{2})+,[0-9]{3})(\.[0-9]*)?|\.[0-9]+)$`)

	swapMarks = strings.NewReplacer(".", ",", ",", ".")
	ungroup   = strings.NewReplacer(",", "", "'", "", " ", "")
)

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
