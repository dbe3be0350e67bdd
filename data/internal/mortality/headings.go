package mortality

import (
	"cmp"
	"regexp"
	"slices"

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
)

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
