package markets

import (
	"context"
	"fmt"
	"strings"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/history"
)

// LastStart narrows history to its earlier cohorts.
var LastStart = form.Field{
	Name: "last_start", Label: "Latest starting year", Whole: true, Min: 1928, Max: 2025, Blank: "every year",
	Help: "Leaves out the cohorts that start after this year. With 1996, all the rest have 30 years of record.",
}

// CohortYields prices the annuity that history's cohorts buy. It is among the annuity's inputs.
var CohortYields = form.Field{
	Name: "cohort_yields", Label: "In history, buy it at", Kind: form.Choice, Default: "today",
	Choices: []form.Option{{Value: "today", Label: "Today's interest rates"}, {Value: OwnYields, Label: "Each starting year's rates"}},
	Help: "What the annuity costs when history is replayed. Today's rates flatter it, as they are above those of most starting years. " +
		"An annuity that follows prices is always bought at today's, since the record has no real yields.",
}

// OwnYields is the value of CohortYields under which each cohort buys in its own day.
const OwnYields = "own"

// AtOwnYields reports whether history is replayed, with each cohort buying in its own day.
func AtOwnYields(v form.Values) bool {
	return v.Text(Economy) == historyID && v.Text(CohortYields) == OwnYields
}

const (
	historyID = "history"
	// recordStandIns is what the models made from the record say of its gaps.
	recordStandIns = "The record has no medical prices, so they rise with all prices, and no wages, so they rise 1% a year faster."
)

func historyModel() Model {
	return Model{
		ID: historyID, Name: "History", Label: "History, from each year since 1928", US: true, NoMedical: true,
		Good:     "It really happened: the Depression, the war and the 1970s, in their true order.",
		Bad:      "It is only about three separate retirements long, in one unusually lucky country.",
		StandIns: recordStandIns + " Its yield curve is drawn through the yields of bills and 10-year bonds.",
		Own:      []form.Field{LastStart},
		takes:    taking(Calibration, Curve),
		why:      "it replays what happened, once from each starting year",
		build: func(_ context.Context, m Markets, v form.Values) (economy.Generator, error) {
			return history.New(m.Record(), m.lastStart(v), m.today(v))
		},
		assumes: func(m Markets, v form.Values) (string, []string) {
			record, last := m.Record(), m.lastStart(v)
			cohorts := fmt.Sprintf("From %d overlapping cohorts, starting in %d to %d.", last-record.First+1, record.First, last)
			if last == record.First {
				cohorts = fmt.Sprintf("From the one cohort that started in %d.", last)
			}
			rates := strings.Replace(m.ratesLine(v), "Interest rates", "Annuity rates", 1)
			if v.Text(CohortYields) == OwnYields {
				rates = "Each buys its annuity at its own day's interest rates, unless that annuity follows prices."
			}
			return fmt.Sprintf("%s After %d they carry on from %d. Medical prices follow all prices. %s", cohorts, record.Last(), record.First, rates), nil
		},
	}
}

func (m Markets) lastStart(v form.Values) int {
	if v.Has(LastStart) {
		return v.Int(LastStart)
	}
	return m.Record().Last()
}

// today is the yield curve that the US models start from.
func (m Markets) today(v form.Values) economy.Curve { return m.Calibration(v).Cascade.Curve }

// Record is the years that history replays.
func (m Markets) Record() history.Record { return m.env.Library.Record() }
