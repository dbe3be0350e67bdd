// Package series finds economic series in publishers' tables, merges the copies
// of each, and puts it on a monthly calendar.
package series

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/outlast/outlast/data/sheet"
)

// Measure is what a series measures, and so how often it has a value.
type Measure uint8

// The measures.
const (
	MonthlyIndex   Measure = iota
	QuarterlyIndex         // dated in the quarter's last month
	DailyYield             // in percent
	MonthlyReturn          // in percent
	MonthlyRate            // in percent a year
	MonthlyRatio
)

// Kind is a series that Outlast knows.
type Kind struct {
	// ID is FRED's, where FRED has the series.
	ID               string
	Title, Publisher string
	Measure          Measure
	// Optional marks a series that a fit can do without.
	Optional bool

	// aliases are its other ids, such as the BLS's own.
	aliases []string
	// tenor holds the Treasury's headings for a yield.
	tenor []string
}

const (
	bls       = "Bureau of Labor Statistics"
	cleveland = "Federal Reserve Bank of Cleveland"
)

// The series.
var (
	Prices            = &Kind{ID: "CUSR0000SA0L5", Title: "Consumer prices less medical care", Publisher: bls}
	Medical           = &Kind{ID: "CPIMEDSL", Title: "Medical care prices", Publisher: bls, aliases: []string{"CUSR0000SAM"}}
	UnadjustedMedical = &Kind{ID: "CPIMEDNS", Title: "Medical care prices, not seasonally adjusted", Publisher: bls, aliases: []string{"CUUR0000SAM"}}
	EarlyPrices       = &Kind{ID: "CPIAUCNS", Title: "All consumer prices", Publisher: bls, Optional: true, aliases: []string{"CUUR0000SA0"}}
	Wages             = &Kind{ID: "ECIALLCIV", Title: "Employment Cost Index", Publisher: bls, Measure: QuarterlyIndex, aliases: []string{"CIS1010000000000I"}}
	EarlyWages        = &Kind{ID: "CIU1010000000000I", Title: "Employment Cost Index, not seasonally adjusted", Publisher: bls, Measure: QuarterlyIndex, aliases: []string{"ECI"}}
	Stocks            = &Kind{ID: "Mkt-RF + RF", Title: "Total return of US stocks", Publisher: "Kenneth R. French Data Library", Measure: MonthlyReturn}
	CAPE              = &Kind{ID: "CAPE", Title: "Stock prices over ten years' earnings", Publisher: "Robert J. Shiller", Measure: MonthlyRatio, Optional: true, aliases: []string{"PE10"}}
	ExpectedYear      = &Kind{ID: "EXPINF1YR", Title: "Inflation expected over one year", Publisher: cleveland, Measure: MonthlyRate, Optional: true}
	ExpectedDecade    = &Kind{ID: "EXPINF10YR", Title: "Inflation expected over ten years", Publisher: cleveland, Measure: MonthlyRate, Optional: true}

	// Yields are in the order of an economy.Curve.
	Yields = [9]*Kind{
		yield("3", "month"), yield("1", "year"), yield("2", "year"), yield("3", "year"), yield("5", "year"),
		yield("7", "year"), yield("10", "year"), yield("20", "year"), yield("30", "year"),
	}

	// RealYields are in the order of a ladder.Curve.
	RealYields = [5]*Kind{realYield("5"), realYield("7"), realYield("10"), realYield("20"), realYield("30")}

	named = slices.Concat(
		[]*Kind{Prices, Medical, UnadjustedMedical, EarlyPrices, Wages, EarlyWages, CAPE, ExpectedYear, ExpectedDecade},
		Yields[:], RealYields[:])
)

func realYield(years string) *Kind {
	k := yield(years, "year")
	k.ID, k.Title, k.Optional = "DFII"+years, years+"-year real Treasury yield", true
	return k
}

func yield(n, unit string) *Kind {
	id, short := "DGS"+n, "yr"
	if unit == "month" {
		id, short = id+"MO", "mo"
	}
	return &Kind{
		ID: id, Title: n + "-" + unit + " Treasury yield", Publisher: "US Treasury and Federal Reserve Board",
		Measure: DailyYield, tenor: []string{n + short, n + unit, n + unit + "s"},
	}
}

func (k *Kind) isIndex() bool { return k.Measure == MonthlyIndex || k.Measure == QuarterlyIndex }

// Bounds are wide enough for anything on record, and narrow enough to tell a
// decimal mark from a thousands separator.
func (k *Kind) Bounds() (least, most float64) {
	switch k.Measure {
	case DailyYield, MonthlyRate:
		return -5, 30
	case MonthlyRatio:
		return 2, 200
	case MonthlyReturn:
		return -90, 100
	}
	return 1, 999.999
}

// vintage is the date that ALFRED puts after a series' id.
var vintage = regexp.MustCompile(`_\d{8}$`)

// kindOf returns the series with this id, or nil.
func kindOf(id string) *Kind {
	key := sheet.Key(vintage.ReplaceAllString(id, ""))
	is := func(name string) bool { return strings.EqualFold(name, key) }
	for _, k := range named {
		if is(k.ID) || slices.ContainsFunc(k.aliases, is) {
			return k
		}
	}
	return nil
}

// NamedIn returns the series whose id is a word of a title or a file's name. It
// returns nil if there is none, or more than one.
func NamedIn(text string) *Kind {
	var found *Kind
	for _, word := range strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }) {
		if k := kindOf(word); k != nil && found != nil && k != found {
			return nil
		} else if k != nil {
			found = k
		}
	}
	return found
}
