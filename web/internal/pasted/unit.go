package pasted

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"
)

// Unit is what a cell, a heading or a title says of a number. What it does not say is zero.
type Unit struct {
	Scale  Scale
	Period Period
	// Share is how many percent one stands for.
	Share float64
	Money bool
}

// Scale is what an amount is counted in.
type Scale struct {
	Name  string
	Times float64
}

// Period is how often an amount falls due.
type Period struct {
	Name    string
	PerYear float64
}

// The periods that readers ask about. An hour's and a day's are those of full-time work.
var (
	Hour  = Period{"an hour", 40 * 52}
	Day   = Period{"a day", 5 * 52}
	Week  = Period{"a week", 52}
	Month = Period{"a month", 12}
	Year  = Period{"a year", 1}
)

// place is where a unit is stated. The more a text may say besides, the plainer the unit must be.
type place uint8

const (
	inCell place = iota
	inHeading
	inNote
)

const (
	sign = `(?:[$£€₹¥]|\b(?:usd|eur|gbp|inr|aud|cad|rs|dollars?|euros?|pounds|rupees)\b\.?)`
	per  = `(?:\bper[ -]?|\ban? |/ ?|\bevery )`
)

// spelling is the ways to write a unit: plain ones, and those that could be something else in a sentence.
type spelling[T Scale | Period] struct {
	unit         T
	plain, terse *regexp.Regexp
}

func scale(name string, times float64, word, letters, digits string) spelling[Scale] {
	plain := fmt.Sprintf(`(?:\bin |%[1]s ?|\(|\[)(?:%[2]s)\b|\b%[4]s\W*$|\b(?:%[2]s) (?:of )?%[1]s|(?:%[1]s ?|\bin |\busd)(?:%[3]s)\b|\((?:%[3]s)\)`, sign, word, letters, name)
	if digits != "" {
		plain += fmt.Sprintf(`|(?:^|[^\d,.' ]|\D )'?%[1]s(?:'?s)?(?:$|[^\d,.]|[,.]\D|[,.]$)|(?:\b(?:in|x|of) ?|[×(])%[2]s? ?1[,. ]?%[1]s(?:'?s\b|\)|$| %[2]s)|\b1[,.]?%[1]s'?s\b`, digits, sign)
	}
	return spelling[Scale]{Scale{name, times}, regexp.MustCompile(plain), regexp.MustCompile(`\b(?:` + word + `|` + letters + `)\b`)}
}

func period(p Period, adjective, noun string) spelling[Period] {
	return spelling[Period]{p, regexp.MustCompile(`\b(?:` + adjective + `)\b|` + per + `(?:` + noun + `)\b`), regexp.MustCompile(`\b(?:` + noun + `)\b`)}
}

// Each list is tried in order, so that "biweekly" is not weekly.
var (
	scales = []spelling[Scale]{
		scale("trillions", 1e12, `trillions?`, `tn|trn`, ""),
		scale("billions", 1e9, `billions?`, `bn|bln|bil|b`, ""),
		scale("millions", 1e6, `millions?|millionen`, `mm|mn|mln|mio|mill?|m`, `000[,. ]?000`),
		scale("crores", 1e7, `crores?`, `cr`, ""),
		scale("lakhs", 1e5, `lakhs?`, `lacs?`, ""),
		scale("thousands", 1e3, `thousands?|tausend|milliers`, `k|thous|th?sd|thd|teur|[kt]usd|keur`, `000`),
		scale("hundreds", 100, `hundreds`, `00s`, ""),
		scale("cents", 0.01, `cents`, `pence`, ""),
	}
	periods = []spelling[Period]{
		period(Period{"a fortnight", 26}, `bi[- ]?weekly|fortnightly|(?:two|2)[- ]weekly`, `fortnight|(?:two|2) (?:weeks|wks)|other week`),
		period(Period{"every four weeks", 13}, `(?:four|4)[- ]weekly`, `(?:four|4) (?:weeks|wks)`),
		period(Period{"twice a month", 24}, `semi[- ]?monthly|twice (?:a |per )?month(?:ly)?`, `half[- ]month`),
		period(Period{"a half-year", 2}, `semi[- ]?annual(?:ly)?|half[- ]?yearly|twice (?:a |per )?year(?:ly)?`, `half[- ]?year|(?:six|6) months`),
		period(Hour, `hourly|hrly|p/h`, `hour|hr|h`),
		period(Day, `daily`, `day|diem`),
		period(Week, `weekly|wkly|p[./]?w`, `week|wk`),
		period(Month, `monthly|mthly|pcm|p[./]m|monatlich`, `month|mo|mth|mon|mensem|monat`),
		period(Period{"a quarter", 4}, `quarterly`, `quarter|qtr`),
		period(Year, `yearly|(?:12|twelve)[- ]months?|annual\w*|p[./]?a|jährlich`, `year|yr|y|annum|jahr`),
	}

	currencySign = regexp.MustCompile(sign)
	currency     = regexp.MustCompile(`(?i)` + sign + `|\bamounts?\b|\bamt\b`)
	shares       = []struct {
		percent float64
		*regexp.Regexp
	}{
		{0.01, regexp.MustCompile(`\bbps?\b|\bbasis points?\b`)},
		{1, regexp.MustCompile(`%|\bper ?cent(age)?s?\b|\bpct\b`)},
		{100, regexp.MustCompile(`\b(fraction|decimal|proportion)s?\b`)},
	}
	unconvertible = regexp.MustCompile(`\bbi[- ]?(?:monthly|annual(?:ly)?)\b|/ ?m\b|` +
		`(?:\bper |/ ?)(?:shift|pay ?(?:check|cheque|slip|period)|check|period|session|term|job|participant|member|retiree|head|capita|person|life|share|unit)\b`)

	// noUnit matches what only looks like a unit.
	noUnit = regexp.MustCompile(`\b40[13] ?\(?[kb]\b\)?|\b457 ?\(?b\b\)?|\b(?:plan|part|scenario|option|group|class|tier|benefits?|payments?) [bm]$|` +
		`\b(?:by|of|plan|calendar|fiscal|tax|this|next|last|first|current) year\b|\byear[- ](?:end|by|to|\d+)\b|` +
		`[$£€₹]?\d[\d.,]* ?(?:%|percent|hours?|hrs?|days?|weeks?) ?` + per + `\w+|\b(?:annual|yearly|quarterly|monthly) (?:\w+ )?(?:report|review|statement|valuation)s?|` +
		`\bhourly (?:employee|worker|staff|plan|pension|retire)\w*`)
	paidEvery = regexp.MustCompile(`\b(?:paid|payable) [\w-]+ly\b`)
	shorthand = strings.NewReplacer("10^3", "thousands", "10³", "thousands", "10^6", "millions", "10⁶", "millions", "10^9", "billions", "(lpa)", "(lakhs a year)")
	filler    = regexp.MustCompile(`\b(?:in|of|us|all|each|per)\b`)
)

// take finds the one unit of a kind that a text states, and returns the rest of the text.
func take[T Scale | Period](spellings []spelling[T], text string, at place) (found T, rest string, err error) {
	var none T
	for _, terse := range []bool{false, true} {
		for _, s := range spellings {
			pattern := s.plain
			if terse {
				pattern = s.terse
			}
			if !pattern.MatchString(text) {
				continue
			}
			if found != none {
				return none, text, errors.New("names two units")
			}
			found, text = s.unit, pattern.ReplaceAllString(text, " ")
		}
		if found != none || at == inNote {
			break
		}
	}
	return found, text, nil
}

// unitIn returns the unit that a text states, and the rest of the text.
func unitIn(text string, at place) (u Unit, rest string, err error) {
	if rest = shorthand.Replace(plainly(text)); rest == "" {
		return u, "", nil
	}
	if at != inCell {
		rest = noUnit.ReplaceAllString(rest, " ")
	}
	u.Money = currency.MatchString(rest)
	for _, share := range shares {
		if u.Share == 0 && share.MatchString(rest) {
			u.Share, rest = share.percent, share.ReplaceAllString(rest, " ")
		}
	}
	if odd := unconvertible.FindString(rest); odd != "" && at != inNote && u.Share == 0 {
		return u, rest, fmt.Errorf("cannot be converted: %q does not say how much that is in a year", odd)
	}
	// A yearly salary that is paid monthly is a year's.
	if other, _, _ := take(periods, paidEvery.ReplaceAllString(rest, " "), at); other != (Period{}) {
		rest = paidEvery.ReplaceAllString(rest, " ")
	}
	var periodErr error
	u.Period, rest, periodErr = take(periods, rest, at)
	u.Scale, rest, err = take(scales, rest, at)
	return u, currencySign.ReplaceAllString(rest, " "), cmp.Or(periodErr, err)
}

// isUnit reports a text that states a unit and nothing else.
func isUnit(text string) bool {
	if len(text) > longestLabel {
		return false
	}
	u, rest, err := unitIn(text, inCell)
	return err == nil && u != Unit{} && strings.Trim(filler.ReplaceAllString(rest, ""), " ()[].,'*") == ""
}

// PeriodOf is the period that a heading itself states, if any.
func PeriodOf(heading string) Period {
	u, _, _ := unitIn(heading, inHeading)
	return u.Period
}
