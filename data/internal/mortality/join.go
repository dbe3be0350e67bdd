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
	joined, all := make([]bool, len(columns)), identities(columns)
	for i, c := range columns {
		if joined[i] {
			continue
		}
		parts, best := []Column{c}, 0
		for j, other := range columns {
			if match := all[i].match(all[j]); !joined[j] && match > best {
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

// identity is what a column shares with the other sex's.
type identity struct {
	*Column
	folder, name, detail, title string
	// ofTwo is set if its sheet has just one more column.
	ofTwo bool
}

func identities(columns []Column) []identity {
	inSheet := map[string]int{}
	for _, c := range columns {
		inSheet[c.File]++
	}
	all := make([]identity, len(columns))
	for i, c := range columns {
		all[i] = identity{&columns[i], c.folder(), sheet.Key(withoutSex(c.Name)), sheet.Key(c.Detail), sheet.Key(c.title), inSheet[c.File] == 2}
	}
	return all
}

// match says how surely two columns are the two sexes of one table. It is 0 if they are not.
func (a identity) match(b identity) int {
	const shortestTitle = len("lifetable") // a shorter one could be any table's
	switch {
	case a.Sex == Either || b.Sex == Either || a.Sex == b.Sex || a.folder != b.folder || a.Year != b.Year && a.yearStated == b.yearStated:
		return 0
	case a.File == b.File && (a.detail == b.detail || a.ofTwo):
		return 4
	case a.detail != b.detail:
		return 0
	case a.name == b.name && a.title == b.title:
		return 3
	case a.name == b.name:
		return 2
	case a.title == b.title && len(a.title) >= shortestTitle && a.Year == b.Year:
		return 1
	}
	return 0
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
