package pasted

import (
	"regexp"
	"strings"

	"github.com/outlast/outlast/data/sheet"
)

var (
	// aboutAmounts matches a note that describes the table's amounts, and aboutPeople one that describes its counts.
	aboutAmounts = regexp.MustCompile(sign + `|pay|salar|wage|income|earning|benefit|amount|figure|value|cash|contribution|\bunits?\b`)
	aboutPeople  = regexp.MustCompile(`participants|members|lives|people|count|number`)
	// otherPeriods matches a clause whose period is that of something else: a raise, an instalment or an example.
	otherPeriods = regexp.MustCompile(`increase|raise|rises?\b|grow|inflation|interest|discount|return|updated|\bpaid\b|payable|instal|made\b|` +
		`average|maximum|minimum|\bcap|(in|ex)clud|[1-9][\d,.]*k? ?` + per)
	clauses = regexp.MustCompile(`;|, |\b(with|assuming|at)\b`)
)

func trimNote(note string) string { return strings.Trim(note, " \t,;|\"#") }

// noteUnit is the unit that a title or a footnote gives to the table's amounts.
func noteUnit(note string) (u Unit, err error) {
	text := plainly(note)
	switch {
	case isUnit(trimNote(note)):
		u, _, err = unitIn(trimNote(note), inCell)
	case aboutAmounts.MatchString(text):
		u, _, _ = unitIn(text, inNote)
		if _, _, err = take(scales, text, inNote); err != nil {
			return u, err
		}
		var own []string
		for _, clause := range clauses.Split(noUnit.ReplaceAllString(text, " "), -1) {
			if !otherPeriods.MatchString(clause) {
				own = append(own, clause)
			}
		}
		u.Period, _, err = take(periods, strings.Join(own, ";"), inNote)
	case !aboutPeople.MatchString(text):
		u.Scale, _, err = take(scales, text, inNote)
	}
	return u, err
}

// applyNotes adds the titles' and footnotes' unit to a heading's. Only where there is one
// column of values can a note say whether they are money or percentages.
func (t Table) applyNotes(heading *Value) error {
	var noted Value
	for _, note := range t.notes {
		u, err := noteUnit(note)
		note = trimNote(note)
		if heading.Scale != (Scale{}) {
			u.Scale = Scale{}
		}
		if heading.Period != (Period{}) {
			u.Period = Period{}
		}
		switch {
		case err != nil && (heading.Scale == Scale{} || heading.Period == Period{}):
			return t.Errorf(sheet.Row{}, "%.60q %v; put the unit in the column's heading alone", note, err)
		case differ(u.Scale, noted.Scale), differ(u.Period, noted.Period):
			return t.Errorf(sheet.Row{}, "%.60q and %.60q give different units", noted.Said, note)
		}
		if t.Width() > 2 || hasDigit(note) {
			u.Share, u.Money = 0, false
		}
		if u != (Unit{}) {
			noted = Value{Unit: u, Said: note}.under(noted)
		}
	}
	*heading = heading.under(noted)
	return nil
}

func differ[T Scale | Period](a, b T) bool {
	var none T
	return a != none && b != none && a != b
}
