package mortality

import (
	"regexp"
	"slices"
	"strings"

	"github.com/outlast/outlast/data/sheet"
	"github.com/outlast/outlast/engine/life"
)

// rateColumn is a column of death rates.
type rateColumn struct {
	at  int
	sex Sex
	// per is 1, or 100 or 1000 where the heading says so.
	per float64
}

var (
	perThousand = regexp.MustCompile(`(?i)‰|per ?mille|(per )?(1[,. ]?000\b|1000|thousand)`)
	perHundred  = regexp.MustCompile(`(?i)%|per ?cent|pct`)
	// rateHeading matches the Key of a heading, less its sex and its unit.
	rateHeading = regexp.MustCompile(`^(q|qx|rates?|deaths|(death|mortality)(rates?|prob|probability)?|(probability|chance)(ofdeath|ofdying)?)(qx)?$`)
	// otherHeading matches the other columns of a life table, which are not rates.
	otherHeading = regexp.MustCompile(`^[ledpmµμt]x$|surviv|expectan|improve`)
)

// readPlain reads a column of ages and one of rates, or one for each sex. Other
// columns may give each row's sex and year.
func readPlain(s sheet.Sheet, at int, start Column) ([]Column, error) {
	header := s.Rows[at]
	rates, err := rateColumns(s, header)
	if err != nil {
		return nil, err
	}
	rows, err := s.Under(at)
	if year := header.Find("year"); err == nil && year >= 0 {
		rows, start.Year, err = oneYear(s, rows, year)
	}
	if err != nil {
		return nil, err
	}
	bySex, err := divideBySex(s, rows, header.Find("sex", "gender"))
	if err != nil {
		return nil, err
	}
	var columns []Column
	for rowSex, rows := range bySex {
		for _, rate := range rates {
			if len(rows) == 0 {
				continue
			}
			column := start
			if sex := max(Sex(rowSex), rate.sex); sex != Either {
				column.Sex = sex
			}
			if column.Rates, err = readRates(s, rows, header.Find(ageHeadings...), rate); err != nil {
				return nil, err
			}
			columns = append(columns, column)
		}
	}
	if len(columns) == 0 {
		return nil, s.Errorf(header, "there are no death rates under these headings")
	}
	return columns, nil
}

// rateColumns finds the death rates by their headings. The only column beside
// the ages may have any heading but that of another measure.
func rateColumns(s sheet.Sheet, header sheet.Row) ([]rateColumn, error) {
	var found []rateColumn
	for i, heading := range header.Cells {
		column := rateColumn{at: i, per: 1}
		if perThousand.MatchString(heading) {
			column.per, heading = 1000, perThousand.ReplaceAllString(heading, "")
		} else if perHundred.MatchString(heading) {
			column.per, heading = 100, perHundred.ReplaceAllString(heading, "")
		}
		column.sex, heading = sexIn(heading)
		key := sheet.Key(heading)
		alone := len(header.Cells) == 2 && i != header.Find(ageHeadings...) && !otherHeading.MatchString(key)
		if !alone && !rateHeading.MatchString(key) && (key != "" || column.sex == Either) || key == "deaths" && column.per == 1 {
			continue
		}
		if twin := slices.IndexFunc(found, func(c rateColumn) bool { return c.sex == column.sex }); twin >= 0 {
			return nil, s.Errorf(header, `columns %d and %d could both be the death rates; keep one, or head them "male" and "female"`, found[twin].at+1, i+1)
		}
		found = append(found, column)
	}
	if len(found) == 0 {
		return nil, s.Errorf(header, `no column holds death rates; head it "qx", or "male" and "female"`)
	}
	if len(found) == 3 { // the two sexes, and both together
		found = slices.DeleteFunc(found, func(c rateColumn) bool { return c.sex == Either })
	}
	return found, nil
}

func divideBySex(s sheet.Sheet, rows []sheet.Row, column int) (bySex [3][]sheet.Row, err error) {
	for _, row := range rows {
		sex, _ := sexIn(row.Cell(column))
		if sex == Either && column >= 0 && !slices.Contains([]string{"both", "total", "all", "unisex", "persons"}, sheet.Key(row.Cell(column))) {
			return bySex, s.Errorf(row, `%.40q is not a sex; write "male" or "female"`, row.Cell(column))
		}
		bySex[sex] = append(bySex[sex], row)
	}
	if len(bySex[Male]) > 0 && len(bySex[Female]) > 0 {
		bySex[Either] = nil
	}
	return bySex, nil
}

// readRates passes over blank rates, since one sex's may end before the other's.
func readRates(s sheet.Sheet, rows []sheet.Row, ageColumn int, column rateColumn) (life.Rates, error) {
	var entries []entry
	for _, row := range rows {
		if sheet.Blank(row.Cell(column.at)) {
			continue
		}
		age, err := s.Whole(sheet.Row{Line: row.Line, Cells: []string{strings.TrimSuffix(row.Cell(ageColumn), "+")}}, 0, 0, oldest)
		if err != nil {
			return life.Rates{}, s.Errorf(row, "%.40q is not an age in whole years from 0 to %d", row.Cell(ageColumn), oldest)
		}
		per := column.per
		if row.Percent(column.at) {
			per = 100
		}
		rate, err := s.Number(row, column.at, 0, per)
		if x, unbounded := s.Number(row, column.at, 1, 1000); err != nil && unbounded == nil && per == 1 {
			return life.Rates{}, s.Errorf(row, `%g is not a chance between 0 and 1; if the rates are in percent or per 1,000, put "%%" or "per 1000" in their heading`, x)
		} else if err != nil {
			return life.Rates{}, err
		}
		entries = append(entries, entry{age, rate / per, row})
	}
	return ratesOf(s, entries)
}
