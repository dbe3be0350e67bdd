package savingpage

import (
	"fmt"
	"slices"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/data/sheet"
	"github.com/outlast/outlast/engine/save"
	"github.com/outlast/outlast/web/internal/pasted"
)

var weightsTable = form.Field{
	Name: "weights", Label: "Investments, by year", Kind: form.Sheet, Most: mostCharacters,
	Blank: "Government, Corporate, Stocks\n10, 25, 65\n13, 24, 63\n…",
	Help: "A row for each year until you retire: the shares of government bonds, corporate bonds, stocks and, if you like, cash. " +
		"With headings they may come in any order. You keep the last mix in retirement.",
}

// readWeights is the mix in each year of saving.
func readWeights(v form.Values) ([]save.Mix, form.Reading, error) {
	t, err := readTable(weightsTable.Label, v.Text(weightsTable))
	if err != nil {
		return nil, form.Reading{}, pasted.Blame(weightsTable, err)
	}
	all, reading, err := t.weights(v)
	return all, reading, pasted.Blame(weightsTable, err)
}

func (t table) weights(v form.Values) ([]save.Mix, form.Reading, error) {
	columns, times, err := t.weightColumns()
	if err == nil {
		err = t.readTimes(times, v)
	}
	if err == nil {
		err = t.checkLength(savingYears(v), v)
	}
	var all []save.Mix
	if err == nil {
		all, err = t.mixes(columns)
	}
	if err != nil {
		return nil, form.Reading{}, err
	}
	// Weights that add up to 1 can only be fractions, which is how penCalc takes them.
	whole, unit := 100.0, "percentages"
	if total(all[0]) < 2 && !slices.ContainsFunc(t.Records[0], sheet.Cell.Percent) {
		whole, unit = 1, "fractions"
	}
	for i, mix := range all {
		var ok bool
		if all[i], ok = scaled(mix, whole); !ok {
			return nil, form.Reading{}, t.Errorf(t.Records[i][0].Row, "the weights add up to %s, and must add up to 100%%", units.Percent.Format(total(mix)/whole))
		}
	}
	var names []string
	summary := pasted.Summary{Check: fmt.Sprintf("Stocks start at %s and end at %s.", units.Percent.Format(all[0].Stocks), units.Percent.Format(all[len(all)-1].Stocks))}
	for i, column := range columns {
		if 0 <= column && column < t.Width() {
			summary.Columns, names = append(summary.Columns, column), append(names, topicNames[assets[i]])
		}
	}
	summary.Unit = unit + " in " + units.List(names)
	return byYear(t, all), t.reading(summary), nil
}

var assets = [4]topic{ofGovernment, ofCorporate, ofStocks, ofCash}

// weightColumns finds the columns of the assets, and that of ages or years. Any of them may be -1.
func (t table) weightColumns() (columns [4]int, times int, err error) {
	if len(t.Header.Cells) > 0 {
		for i, asset := range assets {
			if columns[i], err = t.find(asset); err != nil {
				return columns, -1, err
			}
		}
		if slices.Max(columns[:]) < 0 {
			err = t.Errorf(t.Header, "no column is headed Government, Corporate, Stocks or Cash")
		}
		return columns, t.timeColumn(), err
	}
	if t.Width() < 3 || t.Width() > 5 {
		return columns, -1, t.Errorf(t.Records[0][0].Row, "give three weights: government bonds, corporate bonds and stocks; or head the columns")
	}
	// Of four columns, the first is ages or years unless all four add up.
	plain, dated, start := [4]int{0, 1, 2, 3}, [4]int{1, 2, 3, 4}, t
	start.Records = t.Records[:min(3, len(t.Records))]
	if t.Width() == 5 || t.Width() == 4 && !t.lastAddsUp(plain) && start.countsUp() {
		return dated, 0, nil
	}
	return plain, -1, nil
}

// lastAddsUp reports whether the last record's weights come to 100%.
func (t table) lastAddsUp(columns [4]int) bool {
	t.Records = t.Records[len(t.Records)-1:]
	last, err := t.mixes(columns)
	if err != nil {
		return false
	}
	_, percent := scaled(last[0], 100)
	_, fractions := scaled(last[0], 1)
	return percent || fractions
}

// mixes reads each record's weights, before they are made to add up. An empty cell is none.
func (t table) mixes(columns [4]int) ([]save.Mix, error) {
	all := make([]save.Mix, len(t.Records))
	for asset, column := range columns {
		values, err := t.Values(column)
		if err != nil {
			return nil, err
		}
		for i, value := range values {
			if sheet.Blank(value.Text()) {
				continue
			}
			weight := [...]*float64{&all[i].Government, &all[i].Corporate, &all[i].Stocks, &all[i].Cash}[asset]
			if *weight, err = t.Percentage(value, 0, 100); err != nil {
				return nil, err
			}
		}
	}
	return all, nil
}
