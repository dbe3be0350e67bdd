package data

import (
	"fmt"
	"maps"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	"github.com/outlast/outlast/data/internal/mortality"
)

// FormerTable is what an id stands for that old links hold, and that is not on offer.
type FormerTable struct {
	Table
	// Notice says how the table differs from the one that the link was made with, if it does.
	Notice string
}

// FormerTables lists the ids that the first release may have given to the tables in the library's folders.
func (l *Library) FormerTables() []FormerTable {
	return slices.SortedFunc(maps.Values(l.former), func(a, b FormerTable) int { return strings.Compare(a.ID, b.ID) })
}

// firstReadings lists the tables that the first release could have made of a column. It
// may have missed the sex or the year, and it took central rates as they are written. It
// joined the sexes only under one name and year.
func firstReadings(c mortality.Column, all []mortality.Column) []Table {
	var tables []Table
	for _, year := range slices.Compact([]int{c.Year, 0}) {
		asWritten := func(c mortality.Column, sex mortality.Sex) mortality.Column {
			c.Rates, c.Year, c.Sex = c.Written, year, sex
			return c
		}
		for _, sex := range []mortality.Sex{mortality.Either, mortality.Male, mortality.Female} {
			tables = append(tables, ownTable([]mortality.Column{asWritten(c, sex)}))
		}
		for _, other := range all {
			if c.Sex != mortality.Either && other.Sex != mortality.Either && c.Sex != other.Sex &&
				strings.EqualFold(c.Name, other.Name) && c.Year == other.Year && filepath.Dir(c.File) == filepath.Dir(other.File) {
				tables = append(tables, ownTable([]mortality.Column{asWritten(c, c.Sex), asWritten(other, other.Sex)}))
			}
		}
	}
	return tables
}

// keepLinksTo lets links open that name an earlier reading of a table's parts. One sex's
// rates, read rightly, keep their id and their numbers. A wrong reading gives way to the table.
func (l *Library) keepLinksTo(table Table, parts, all []mortality.Column) {
	for _, c := range parts {
		alone := ownTable([]mortality.Column{c})
		l.addFormer(FormerTable{Table: alone})
		for _, first := range firstReadings(c, all) {
			l.addFormer(corrected(first, table))
		}
	}
}

// corrected puts the right table under a wrong reading's id. Someone whose sex the right
// table lacks keeps the rates that they had.
func corrected(wrong, right Table) FormerTable {
	fault := "read its file's year or rates wrongly"
	if reflect.DeepEqual(wrong.Male, wrong.Female) && !reflect.DeepEqual(right.Male, right.Female) {
		fault = "took one sex's rates for both"
	}
	notice := fmt.Sprintf("This link was made when Outlast %s in the life table “%s”. The table is corrected, so the answer may differ from the one that you saw.", fault, right.Label)
	const kept = " It has no rates for %s, who are still given those of %s: choose another life table for them."
	switch {
	case len(right.Male.ByAge) == 0 && len(wrong.Male.ByAge) > 0:
		right.Male, notice = right.Female, notice+fmt.Sprintf(kept, "men", "women")
	case len(right.Female.ByAge) == 0 && len(wrong.Female.ByAge) > 0:
		right.Female, notice = right.Male, notice+fmt.Sprintf(kept, "women", "men")
	}
	right.ID, right.Label = wrong.ID, right.Label+", corrected"
	return FormerTable{right, notice}
}

// withdraw lets links open that name rates which are refused. They get the default table.
func (l *Library) withdraw(refused []mortality.Column) {
	for _, c := range refused {
		for _, first := range firstReadings(c, refused) {
			standIn := l.tables[0]
			notice := fmt.Sprintf("This link names the life table in %s, whose rates cannot be planned on. We use “%s” in its place, so the answer differs from the one that you saw.",
				filepath.Base(c.File), standIn.Label)
			standIn.ID = first.ID
			l.addFormer(FormerTable{standIn, notice})
		}
	}
}

func (l *Library) addFormer(t FormerTable) {
	if l.former == nil {
		l.former = map[string]FormerTable{}
	}
	if _, held := l.Table(t.ID); !held {
		l.former[t.ID] = t
	}
}
