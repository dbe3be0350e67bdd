package savingpage

import (
	"slices"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/data/sheet"
	"github.com/outlast/outlast/engine/save"
)

var weightsTable = form.Field{
	Name: "weights", Label: "Investments, by year", Kind: form.Sheet, Most: mostCharacters,
	Blank: "Government, Corporate, Stocks\n10, 25, 65\n13, 24, 63\n…",
	Help: "A row for each year until you retire: the shares of government bonds, corporate bonds, stocks and, if you like, cash. " +
		"With headings they may come in any order. You keep the last mix in retirement.",
}

// readWeights is the mix in each year of saving.
func readWeights(v form.Values) ([]save.Mix, error) {
	t, err := readTable(weightsTable.Label, v.Text(weightsTable))
	if err != nil {
		return nil, blame(weightsTable, err)
	}
	all, err := t.weights(v)
	return all, blame(weightsTable, err)
}

func (t table) weights(v form.Values) ([]save.Mix, error) {
	columns, times, err := t.weightColumns(v)
	if err == nil && times >= 0 {
		err = t.checkTimes(t.down(times), t.header.Cell(times), v)
	}
	if err == nil {
		err = t.checkLength(t.down(0), savingYears(v), v)
	}
	if err != nil {
		return nil, err
	}
	all, whole := make([]save.Mix, len(t.rows)), 100.0
	for i, row := range t.rows {
		mix, err := t.mix(row, columns)
		if err != nil {
			return nil, err
		}
		// Weights that add up to 1 can only be fractions, which is how penCalc takes them.
		if i == 0 && total(mix) < 2 && !slices.ContainsFunc(columns[:], row.Percent) {
			whole = 1
		}
		var ok bool
		if all[i], ok = scaled(mix, whole); !ok {
			return nil, t.Errorf(row, "the weights add up to %s, and must add up to 100%%", units.Percent.Format(total(mix)/whole))
		}
	}
	return all, nil
}

// weightColumns finds the columns of government bonds, corporate bonds, stocks
// and cash, and that of ages or years. Any of them may be -1.
func (t table) weightColumns(v form.Values) (columns [4]int, times int, err error) {
	if len(t.header.Cells) > 0 {
		for i, asset := range []topic{ofGovernment, ofCorporate, ofStocks, ofCash} {
			if columns[i], err = t.find(asset); err != nil {
				return columns, -1, err
			}
		}
		if slices.Max(columns[:]) < 0 {
			err = t.Errorf(t.header, "no column is headed Government, Corporate, Stocks or Cash")
		}
		return columns, t.timeColumn(), err
	}
	if t.width() < 3 || t.width() > 5 {
		return columns, -1, t.Errorf(t.rows[0], "give three weights: government bonds, corporate bonds and stocks; or head the columns")
	}
	// Of four columns, the first is ages or years unless all four add up.
	plain, dated := [4]int{0, 1, 2, 3}, [4]int{1, 2, 3, 4}
	if t.width() == 5 || t.width() == 4 && !t.addsUp(t.rows[len(t.rows)-1], plain) && t.checkTimes(t.down(0)[:min(3, len(t.rows))], "", v) == nil {
		return dated, 0, nil
	}
	return plain, -1, nil
}

// addsUp reports whether a row's weights come to 100%.
func (t table) addsUp(row sheet.Row, columns [4]int) bool {
	mix, err := t.mix(row, columns)
	_, percent := scaled(mix, 100)
	_, fractions := scaled(mix, 1)
	return err == nil && (percent || fractions)
}

// mix reads a row's weights as they are written. An empty cell is none.
func (t table) mix(row sheet.Row, columns [4]int) (save.Mix, error) {
	var weights [4]float64
	for i, column := range columns {
		if sheet.Blank(row.Cell(column)) {
			continue
		}
		var err error
		if weights[i], err = t.Number(row, column, 0, 100); err != nil {
			return save.Mix{}, err
		}
	}
	return save.Mix{Government: weights[0], Corporate: weights[1], Stocks: weights[2], Cash: weights[3]}, nil
}
