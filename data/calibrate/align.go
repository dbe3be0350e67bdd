package calibrate

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/data/internal/series"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/cascade"
)

// inputs is what a fit needs.
type inputs struct {
	history cascade.History
	// asOf is the day of history.Today.
	asOf       data.Date
	breakevens data.Breakevens
	sources    []data.Source
}

// monthlyKinds lists the series that go on the calendar.
func monthlyKinds() []*series.Kind {
	return slices.Concat(
		[]*series.Kind{series.Prices, series.Medical, series.EarlyPrices, series.Wages, series.Stocks}, series.Yields[:],
		[]*series.Kind{series.CAPE, series.ExpectedYear, series.ExpectedDecade})
}

// kinds lists all the series that a fit takes.
func kinds() []*series.Kind { return append(monthlyKinds(), series.RealYields[:]...) }

// align merges the series, which came from the named place, onto one calendar.
func (f found) align(place string, cape givenCAPE, report Reporter) (inputs, error) {
	records, err := f.merge(report)
	if err != nil {
		return inputs{}, err
	}
	if err := checkPresent(place, records); err != nil {
		return inputs{}, err
	}
	today, asOf, err := latestCurve(records)
	if err != nil {
		return inputs{}, err
	}
	if cape.ratio != 0 {
		records[series.CAPE] = cape.record(asOf)
	}
	in, months := inputs{asOf: asOf}, map[*series.Kind]series.Monthly{}
	for _, k := range monthlyKinds() {
		r, ok := records[k]
		if !ok {
			continue
		}
		m, err := r.monthly()
		if err != nil && k.Optional {
			report.warn(err)
			continue
		} else if err != nil {
			return inputs{}, err
		}
		if k != series.EarlyPrices && r.Last().Day.AddDate(1, 0, 0).Before(asOf.Time) {
			r.notes = append(r.notes, "It ends over a year before the latest yield curve.")
		}
		months[k], in.sources = m, append(in.sources, r.source(m.First.String(), m.Last().String(), report))
	}
	in.history = calendar(months)
	in.history.Today = today
	in.addBreakevens(records, report)
	return in, nil
}

func calendar(months map[*series.Kind]series.Monthly) cascade.History {
	first, last := wholeFrom, wholeFrom
	for _, m := range months {
		first, last = min(first, m.First), max(last, m.Last())
	}
	h := cascade.NewHistory(first, last)
	for k, m := range months {
		for i, value := range m.Values {
			observe(&h.Months[int(m.First-first)+i], k, value)
		}
	}
	return h
}

func observe(o *cascade.Observation, k *series.Kind, value float64) {
	switch k {
	case series.Prices:
		o.CPI = value
	case series.Medical:
		o.Medical = value
	case series.EarlyPrices:
		o.EarlyCPI = value
	case series.Wages:
		o.Wages = value
	case series.Stocks:
		o.Stocks = value / 100
	case series.CAPE:
		o.CAPE = value
	case series.ExpectedYear:
		o.ExpectedYear = value / 100
	case series.ExpectedDecade:
		o.ExpectedDecade = value / 100
	default:
		o.Yields[slices.Index(series.Yields[:], k)] = value / 100
	}
}

// checkPresent names every series that is missing, with where to get it.
func checkPresent(dir string, records map[*series.Kind]record) error {
	var missing []string
	for _, k := range kinds() {
		if _, ok := records[k]; !ok && !k.Optional {
			missing = append(missing, fmt.Sprintf("\n  %s (%s): %s", k.Title, k.ID, publishers().address(k)))
		}
	}
	if len(missing) == 0 {
		return nil
	}
	return fmt.Errorf("%s lacks %d of the series that the fit needs. Download each into it, or run \"outlast data update\":%s",
		dir, len(missing), strings.Join(missing, ""))
}

// latestCurve finds the last day that has all nine yields.
func latestCurve(records map[*series.Kind]record) (economy.Curve, data.Date, error) {
	for _, p := range slices.Backward(records[series.Yields[0]].Points) {
		var curve economy.Curve
		whole := true
		for i, k := range series.Yields {
			percent, ok := records[k].On(p.Day)
			curve[i], whole = percent/100, whole && ok
		}
		if whole {
			return curve, data.Date{Time: p.Day}, nil
		}
	}
	return economy.Curve{}, data.Date{}, errors.New("no day has all nine Treasury yields; download them again, together")
}
