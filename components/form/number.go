package form

import (
	"errors"
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

var (
	errNotNumber = errors.New("is not a number")
	errAmbiguous = errors.New("could be read in two ways: write it with no thousands separator")
	errWrongUnit = errors.New("is in another unit")

	typedNumber = regexp.MustCompile(`^([+-]?) ?(a\$|us\$|\$|₹|rs\.?)? ?([+-]?)([0-9.,][0-9.,' ]*?)(?:e([+-]?[0-9]{1,3}))? ?([a-z%]*)$`)
	plainDigits = regexp.MustCompile(`^([0-9]+\.?[0-9]*|\.[0-9]+)$`)
	// Thousands in threes, or Indian lakhs and crores in twos.
	groupedDigits = regexp.MustCompile(`^[1-9]([0-9]{0,2}(,[0-9]{3})+|[0-9]?(,[0-9]{2})+,[0-9]{3})$`)
	// "250.000" is a quarter of a million in much of Europe.
	oneGroup = regexp.MustCompile(`^[1-9][0-9]{0,2}[.,][0-9]{3}$`)

	powers = map[string]int{
		"": 0, "k": 3, "thousand": 3, "lakh": 5, "lakhs": 5, "m": 6, "mn": 6, "million": 6,
		"cr": 7, "crore": 7, "crores": 7, "b": 9, "bn": 9, "billion": 9,
	}
)

// readNumber reads a number as people type it: 4%, 4,5, $1,000,000,
// 1 000 000, 10,00,000, 750k or 1.2m.
func readNumber(typed string, unit Unit) (float64, error) {
	if unit == Age {
		return readAge(typed)
	}
	// Links and sliders write numbers that can be read in only one way.
	if strings.Trim(typed, "0123456789.") == "" && (unit != Money || !strings.Contains(typed, ".")) {
		if number, err := strconv.ParseFloat(typed, 64); err == nil {
			return number, nil
		}
	}
	parts := typedNumber.FindStringSubmatch(strings.Map(simplify, strings.TrimSpace(typed)))
	if parts == nil || parts[1] != "" && parts[3] != "" {
		return 0, errNotNumber
	}
	sign, currency, digits, exponent, suffix := parts[1]+parts[3], parts[2], parts[4], parts[5], parts[6]

	if currency != "" && unit != Money || suffix == "%" && unit != Percent {
		return 0, errWrongUnit
	}
	power, known := powers[strings.TrimSuffix(suffix, "%")]
	if !known || power > 0 && (unit == Percent || unit == Years) {
		return 0, errNotNumber
	}
	if oneGroup.MatchString(digits) && ambiguous(strings.Contains(digits, ","), power, unit) {
		return 0, errAmbiguous
	}
	plain, ok := ungroup(digits)
	if !ok {
		return 0, errNotNumber
	}
	shift, _ := strconv.Atoi(exponent)
	number, err := strconv.ParseFloat(sign+plain+"e"+strconv.Itoa(shift+power), 64)
	if err != nil {
		return 0, errNotNumber
	}
	if number == 0 {
		return 0, nil // never −0
	}
	return number, nil
}

// ambiguous reports whether a lone separator before three digits might as
// well mark thousands as decimals: 250.000 dollars, 1,250m or 4,125%.
func ambiguous(comma bool, power int, unit Unit) bool {
	if comma {
		return power > 0 || unit == Percent
	}
	return power == 0 && unit == Money
}

// ungroup rewrites digits with no grouping and a decimal point.
func ungroup(digits string) (string, bool) {
	if plainDigits.MatchString(digits) {
		return digits, true
	}
	for _, marks := range []string{",.", " .", "'.", ".,", " ,"} {
		group, point := marks[:1], marks[1:]
		whole, fraction, _ := strings.Cut(digits, point)
		if groupedDigits.MatchString(strings.ReplaceAll(whole, group, ",")) {
			plain := strings.NewReplacer(group, "").Replace(whole) + "." + fraction
			return plain, plainDigits.MatchString(plain)
		}
	}
	plain := strings.Replace(digits, ",", ".", 1)
	return plain, plainDigits.MatchString(plain)
}

func simplify(r rune) rune {
	switch {
	case unicode.IsSpace(r):
		return ' '
	case r == '−':
		return '-'
	case r == '’':
		return '\''
	}
	return unicode.ToLower(r)
}

// writeNumber spells a number so that readNumber gives it back exactly.
func writeNumber(number float64, unit Unit) string {
	if years, months, whole := splitAge(number); unit == Age && whole {
		return writeAge(years, months)
	}
	text := strconv.FormatFloat(number, 'f', -1, 64)
	if unit == Money && oneGroup.MatchString(strings.TrimPrefix(text, "-")) {
		return text + "0"
	}
	return text
}
