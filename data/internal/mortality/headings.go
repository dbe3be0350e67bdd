package mortality

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/outlast/outlast/data/sheet"
)

// rateColumn is a column of death rates, and that of their ages.
type rateColumn struct {
	at, age int
	heading string
	sex     Sex
	// kind is the people whom the rates describe, where a table has several kinds.
	kind string
	// per is what the rates are out of, or 0 for fractions.
	per float64
	// central marks deaths per year lived, mx, in place of chances of dying.
	central bool
	// named is false if only a sex or a kind heads the column.
	named bool
}

var (
	// rateHeading matches the Key of a heading, less its sex and its unit.
	rateHeading = regexp.MustCompile(`^(([n1]?q[xy]?|rates?|deaths|probdeath|(death|mortality)(rates?|prob|probability)?|(probability|chance)(ofdeath|ofdying)?)(q[xy]|[a-c])?|` +
		`(deathprobability|probabilityofd(eath|ying))(between|within|before|at).*|sterbewahrscheinlichkeit.*|quotientdemortalité.*)$`)
	centralHeading = regexp.MustCompile(`(?i)^n?m ?\(?x\)?($|[ _,(])|central (death |mortality )?rate`)
	// centralTitle matches the title of the Human Mortality Database's central rates, and others like it.
	centralTitle = regexp.MustCompile(`(?i)death rates \((period|cohort)|central (death |mortality )?rates`)
	kindHeading  = regexp.MustCompile(`(?i)annuitant|retiree|pensioner|employee|disabled|ultimate|smoker`)
	// otherHeading matches the Key of the other columns that a table by age may have.
	otherHeading = regexp.MustCompile(`^[ledpmµμt][xy]$|surviv|expecta|improve|numberof|exposure|lapse|withdraw|turnover|factor`)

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

// rateColumns finds the death rates by their headings.
func (b block) rateColumns(s sheet.Sheet) ([]rateColumn, error) {
	var found []rateColumn
	age := slices.IndexFunc(b.header.Cells, isAgeHeading)
	for i := range sheet.Width(b.headings) {
		if heading := b.header.Cell(i); isAgeHeading(heading) || heading == "y" && b.header.Find("qy") > i {
			age = i
		} else if column, ok := b.rateColumn(i); ok {
			column.age = age
			found = append(found, column)
		}
	}
	// The plainest rates are meant: chances before central rates, and those named as such before a kind's.
	for _, better := range []func(rateColumn) bool{
		func(c rateColumn) bool { return !c.central }, func(c rateColumn) bool { return c.kind == "" || c.named },
	} {
		if slices.ContainsFunc(found, better) {
			found = slices.DeleteFunc(found, func(c rateColumn) bool { return !better(c) })
		}
	}
	if len(found) == 0 {
		return nil, s.Errorf(b.header, `no column holds death rates; head it "qx", or "male" and "female"`)
	}
	if err := b.assignSexes(s, found); err != nil {
		return nil, err
	}
	for i, c := range found {
		if twin := slices.IndexFunc(found[:i], func(other rateColumn) bool { return other.sex == c.sex && other.kind == c.kind }); twin >= 0 {
			return nil, s.Errorf(b.header, `columns %d and %d could both be the death rates: %.40q or %.40q? Keep one, or head them "male" and "female"`,
				found[twin].at+1, c.at+1, found[twin].heading, c.heading)
		}
	}
	has := func(sex Sex) bool { return slices.ContainsFunc(found, func(c rateColumn) bool { return c.sex == sex }) }
	if has(Male) && has(Female) { // both together add nothing
		found = slices.DeleteFunc(found, func(c rateColumn) bool { return c.sex == Either })
	}
	return found, nil
}

// rateColumn reads a column's headings from the bottom up. The only column beside
// the ages may have any heading but that of another measure.
func (b block) rateColumn(at int) (c rateColumn, ok bool) {
	c.at = at
	var subjects []string
	for i, row := range slices.Backward(b.headings) {
		text := row.Cell(at)
		for left := at; text == "" && left > 0 && i < len(b.headings)-1 && c.heading != "" && row.Line <= b.header.Line; left-- {
			text = row.Cell(left - 1) // a heading above may span this column
		}
		if text == "" || isAgeHeading(text) {
			continue
		}
		c.heading = cmp.Or(c.heading, tidy(text))
		if centralHeading.MatchString(text) {
			c.central, text = true, "q "+centralHeading.ReplaceAllString(text, "")
		}
		per, rest := unitIn(text)
		sex, rest := inLabels.sexIn(rest)
		if c.per, c.sex = cmp.Or(c.per, per), cmp.Or(c.sex, sex); sheet.Key(rest) != "" {
			subjects = append(subjects, rest)
		}
	}
	return c, c.describe(subjects, sheet.Width(b.headings) == 2)
}

// describe notes what a column's headings say besides its sex and unit, and reports whether that is death rates.
func (c *rateColumn) describe(subjects []string, alone bool) bool {
	for i, subject := range subjects {
		switch key := sheet.Key(subject); {
		case key == "deaths" && c.per == 0:
			return false
		case rateHeading.MatchString(key) || c.central:
			c.named = true
		case otherHeading.MatchString(key) && !c.named:
			return false
		case kindHeading.MatchString(subject) && !alone:
			c.kind = cmp.Or(c.kind, subject)
		case i == 0 && !alone && (c.sex == Either || bareSex(c.heading) == Either):
			return false
		}
	}
	return c.named || alone || c.kind != "" || c.sex != Either
}

// sexLabel is a heading such as "Males" that stands over a group of columns.
type sexLabel struct {
	at  int
	sex Sex
}

// sexLabels is a row's labels, if it has one for each sex.
func sexLabels(row sheet.Row) []sexLabel {
	var labels []sexLabel
	var has [3]bool
	for i, cell := range row.Cells {
		if sex := cmp.Or(bareSex(cell), inProse.sexOf(cell)); sex != Either || bothSexes.MatchString(sheet.Key(cell)) {
			labels, has[sex] = append(labels, sexLabel{i, sex}), true
		}
	}
	if !has[Male] || !has[Female] || slices.Contains(row.Cells, "and") { // a title that spaces have divided
		return nil
	}
	return labels
}

// assignSexes gives the columns the sexes that stand over them. Actuaries also
// write qx for men beside qy for women.
func (b block) assignSexes(s sheet.Sheet, found []rateColumn) error {
	isQY := func(c rateColumn) bool {
		return c.sex == Either && strings.HasSuffix(sheet.Key(withoutUnit(c.heading)), "qy")
	}
	if slices.ContainsFunc(found, isQY) {
		for i, c := range found {
			if found[i].sex = cmp.Or(c.sex, Male); isQY(c) {
				found[i].sex = Female
			}
		}
	}
	if b.header.Find(sexHeadings...) >= 0 || !slices.ContainsFunc(found, func(c rateColumn) bool { return inLabels.sexOf(c.heading) == Either }) {
		return nil
	}
	for _, row := range b.headings[:len(b.headings)-1] {
		labels := sexLabels(row)
		if labels == nil || eachUnderALabel(found, labels) {
			continue
		}
		// The labels are centred, or spaces have lost their places: they follow the columns' order.
		if len(found)%len(labels) != 0 {
			return s.Errorf(row, "it is not clear which sex each of the %d columns of rates is for; put the sex in each column's heading", len(found))
		}
		for i := range found {
			found[i].sex = labels[i/(len(found)/len(labels))].sex
		}
	}
	return nil
}

func withoutUnit(heading string) string {
	_, rest := unitIn(heading)
	return rest
}

// eachUnderALabel reports whether every label starts a group that has rates, and no rates come before the first.
func eachUnderALabel(found []rateColumn, labels []sexLabel) bool {
	for i, label := range labels {
		if !slices.ContainsFunc(found, func(c rateColumn) bool { return c.at >= label.at && (i+1 == len(labels) || c.at < labels[i+1].at) }) {
			return false
		}
	}
	return found[0].at >= labels[0].at
}
