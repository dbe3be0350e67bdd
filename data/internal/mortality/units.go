package mortality

import (
	"regexp"
	"slices"
	"strings"

	"github.com/outlast/outlast/data/sheet"
)

var (
	outOf = []struct {
		per     float64
		pattern *regexp.Regexp
	}{
		{1e5, regexp.MustCompile(`(?i)(per |pour |je )?\b100[,. ]?000(\b|q)`)},
		{1e4, regexp.MustCompile(`(?i)(per |pour |je )?\b10[,. ]?000(\b|q)`)},
		{1e3, regexp.MustCompile(`(?i)‰|per ?mille|(per |pour |je )?(1[,. ]?000\b|1000|thousand)`)},
		{100, regexp.MustCompile(`(?i)%|per ?cent|pct|per 100\b`)},
	}
	// unitInTitle matches the part of a title that may say what the rates are out of.
	unitInTitle = regexp.MustCompile(`(?i)(\b(per|pour|je)[ _]?|\bin )(1[\d,. ]*0|thousand|mille|cent|%|percent)|‰|\(%\)|1,?000 ?q`)
	ofPeople    = regexp.MustCompile(`(?i)\b(lives|persons|people|population)\b`)
)

// unitIn returns what a heading says that its rates are out of, or 0, and the rest of it.
func unitIn(heading string) (per float64, rest string) {
	for _, unit := range outOf {
		if unit.pattern.MatchString(heading) {
			return unit.per, ofPeople.ReplaceAllString(unit.pattern.ReplaceAllStringFunc(heading, keepQ), "")
		}
	}
	return 0, heading
}

func keepQ(unit string) string { return unit[len(strings.TrimRight(unit, "q")):] }

func (c rateColumn) unit() string {
	unit := map[float64]string{0: "as fractions", 100: "in percent", 1e3: "per 1,000", 1e4: "per 10,000", 1e5: "per 100,000"}[c.per]
	if c.central {
		return unit + ", turned from central rates into chances of dying"
	}
	return unit
}

// inUnitOf gives the column the unit in its title, unless it has one or its rates can be fractions.
func (c rateColumn) inUnitOf(s sheet.Sheet, title, rows []sheet.Row) rateColumn {
	overOne := func(row sheet.Row) bool {
		_, fraction := s.Number(row, c.at, 0, 1)
		return fraction != nil && sheet.IsNumber(row.Cell(c.at))
	}
	c.central = c.central || !c.named && centralTitle.MatchString(textOf(title...))
	if c.per == 0 && slices.ContainsFunc(rows, overOne) {
		c.per, _ = unitIn(unitInTitle.FindString(strings.ReplaceAll(textOf(title...), " 000", "000")))
	}
	return c
}
