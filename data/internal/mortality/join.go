package mortality

import (
	"cmp"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	"github.com/outlast/outlast/data/sheet"
)

// Join groups columns into tables: men's and women's rates together, as a couple
// needs, or else one column alone. A second copy of a column is left out.
func Join(columns []Column) [][]Column {
	var tables [][]Column
	joined := make([]bool, len(columns))
	for i, c := range columns {
		if joined[i] {
			continue
		}
		parts, best := []Column{c}, 0
		for j, other := range columns {
			if match := c.match(other, columns); !joined[j] && match > best {
				parts, best = []Column{c, other}, match
			}
		}
		for j, other := range columns {
			joined[j] = joined[j] || slices.ContainsFunc(parts, other.isCopyOf)
		}
		tables = append(tables, parts)
	}
	return tables
}

func (c Column) isCopyOf(other Column) bool {
	return c.Name == other.Name && c.Year == other.Year && c.Sex == other.Sex && reflect.DeepEqual(c.Rates, other.Rates)
}

// match says how surely two columns are the two sexes of one table. It is 0 if they are not.
func (c Column) match(other Column, all []Column) int {
	if c.Sex == Either || other.Sex == Either || c.Sex == other.Sex || c.folder() != other.folder() || c.Year != other.Year && c.yearStated == other.yearStated {
		return 0
	}
	sameDetail, sameTitle := sheet.Key(c.Detail) == sheet.Key(other.Detail), sheet.Key(c.title) == sheet.Key(other.title)
	const shortestTitle = len("lifetable") // a shorter one could be any table's
	switch {
	case c.File == other.File && (sameDetail || c.hasOneOtherIn(all)):
		return 5
	case !sameDetail:
		return 0
	case strings.EqualFold(c.Name, other.Name) && sameTitle:
		return 4
	case sheet.Key(withoutSex(c.Name)) == sheet.Key(withoutSex(other.Name)):
		return 3
	case sameTitle && len(sheet.Key(c.title)) >= shortestTitle && c.Year == other.Year:
		return 1
	}
	return 0
}

// hasOneOtherIn reports whether c's sheet has just one more column.
func (c Column) hasOneOtherIn(all []Column) bool {
	n := 0
	for _, other := range all {
		if other.File == c.File {
			n++
		}
	}
	return n == 2
}

// folder is that of the column's file, or the one above if it is named for a sex.
func (c Column) folder() string {
	dir := filepath.Dir(c.File)
	if bareSex(filepath.Base(dir)) != Either {
		return filepath.Dir(dir)
	}
	return dir
}

// YearOf is the year of a table's rates. Where only one sex's file states a base year,
// the year in the name that they share stands for both.
func YearOf(parts []Column) int {
	first, last := parts[0], parts[len(parts)-1]
	if first.yearStated {
		return cmp.Or(last.Year, first.Year)
	}
	return cmp.Or(first.Year, last.Year)
}

// NameOf is the name that a table's columns share, or else their title.
func NameOf(parts []Column) string {
	first, last := parts[0], parts[len(parts)-1]
	if strings.EqualFold(first.Name, last.Name) {
		return first.Name
	}
	if title := tidy(strings.ReplaceAll(first.title, " for :", ":")); title != "" && sheet.Key(first.title) == sheet.Key(last.title) {
		return title
	}
	return tidy(withoutSex(first.Name))
}
