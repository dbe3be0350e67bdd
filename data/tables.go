package data

import (
	"cmp"
	"embed"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/outlast/outlast/engine/life"
)

//go:embed tables/*.json
var tableFiles embed.FS

// annuitantTable is the id of the table that insurers price on. It is also the
// default: it serves both sexes, and people with savings live about as long as
// people who buy annuities.
const annuitantTable = "iam2012"

// Table is a life table on offer.
type Table struct {
	// ID names the table in links. It never changes its meaning.
	ID    string `json:"id"`
	Label string `json:"label"`
	// Source credits the publisher.
	Source string `json:"source"`
	// Read says which columns of a user's file were read, and in what unit.
	Read string `json:"-"`
	life.Table
}

// Summary says what was read and for which ages, with the life expectancy to check it by.
// That is at the table's own rates, without improvement.
func (t Table) Summary() string {
	var ages, expectancies []string
	for sex, rates := range []life.Rates{life.Male: t.Male, life.Female: t.Female} {
		last := rates.FirstAge + len(rates.ByAge) - 1
		age := min(max(65, rates.FirstAge), last)
		if survival, err := t.Survival(life.Person{Age: age, Sex: life.Sex(sex)}); err == nil {
			ages = append(ages, fmt.Sprintf("%d to %d", rates.FirstAge, last))
			expectancies = append(expectancies, fmt.Sprintf("%.1f years for %s at %d", survival.Expectancy(), []string{"men", "women"}[sex], age))
		}
	}
	return fmt.Sprintf("%s, ages %s. Life expectancy: %s", cmp.Or(t.Read, "Built in"), strings.Join(slices.Compact(ages), " and "), strings.Join(expectancies, ", "))
}

func (l *Library) addBuiltInTables() error {
	scale, err := builtInTable("g2")
	if err != nil {
		return err
	}
	l.improvement = life.Scale{Male: scale.Male, Female: scale.Female}
	for _, id := range []string{annuitantTable, "ssa", "pri2012"} {
		table, err := builtInTable(id)
		if err != nil {
			return err
		}
		if err := l.addTable(table); err != nil {
			return fmt.Errorf("built-in table %s: %w", id, err)
		}
	}
	return nil
}

func builtInTable(id string) (Table, error) {
	table := Table{ID: id}
	file, err := tableFiles.ReadFile("tables/" + id + ".json")
	if err != nil {
		return table, err
	}
	return table, json.Unmarshal(file, &table)
}

// addTable puts t on offer. An id that the library holds is refused.
func (l *Library) addTable(t Table) error {
	if l.offers(t.ID) || t.ID == "" {
		return fmt.Errorf("id %q is empty or already names a life table", t.ID)
	}
	if err := t.Validate(); err != nil {
		return err
	}
	l.tables = append(l.tables, t)
	return nil
}

// Tables lists the life tables, the default first.
func (l *Library) Tables() []Table { return slices.Clone(l.tables) }

func (l *Library) offers(id string) bool {
	return slices.ContainsFunc(l.tables, func(t Table) bool { return t.ID == id })
}

// Table finds a life table by its id, or by a former one.
func (l *Library) Table(id string) (Table, bool) {
	if i := slices.IndexFunc(l.tables, func(t Table) bool { return t.ID == id }); i >= 0 {
		return l.tables[i], true
	}
	former, held := l.former[id]
	return former.Table, held
}

// Improvement is Projection Scale G2: how quickly death rates fall over the years.
func (l *Library) Improvement() life.Scale { return l.improvement }

// Annuitants is the mortality on which insurers price an annuity sold in the
// given year: the 2012 IAM Basic table, projected with Scale G2.
func (l *Library) Annuitants(year int) life.Table {
	table, _ := l.Table(annuitantTable)
	return table.Projected(l.improvement, year)
}
