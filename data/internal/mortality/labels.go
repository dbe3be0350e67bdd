package mortality

import (
	"cmp"
	"slices"
	"strings"

	"github.com/outlast/outlast/data/sheet"
)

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
