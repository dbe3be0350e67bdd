package calibrate

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/data/internal/series"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/cascade"
)

// Inputs is what a fit needs.
type Inputs struct {
	History cascade.History
	// AsOf is the day of History.Today.
	AsOf    data.Date
	Sources []data.Source
}

// record is a merged series, with what its reader should know about it.
type record struct {
	series.Series
	notes []string
}

// wholeFrom is the month from which the fit needs its main series unbroken.
const wholeFrom cascade.Month = 12 * 1990

// kinds lists the series that a fit takes. Only EarlyPrices is optional.
func kinds() []*series.Kind {
	return slices.Concat([]*series.Kind{series.Prices, series.Medical, series.EarlyPrices, series.Wages, series.Stocks}, series.Yields[:])
}

// Gather finds the series in the files under dir and aligns them by month.
func Gather(ctx context.Context, dir string, report Reporter) (Inputs, error) {
	all, err := find(ctx, dir, report)
	if err != nil {
		return Inputs{}, err
	}
	records, err := all.merge(report)
	if err != nil {
		return Inputs{}, err
	}
	if err := checkPresent(dir, records); err != nil {
		return Inputs{}, err
	}
	var in Inputs
	months := map[*series.Kind]series.Monthly{}
	first, last := wholeFrom, wholeFrom
	for _, k := range kinds() {
		r, ok := records[k]
		if !ok {
			continue
		}
		m, err := r.monthly()
		if err != nil {
			return Inputs{}, err
		}
		note := strings.Join(r.notes, " ")
		if note != "" {
			report.printf("%s: %s", r.Kind.ID, note)
		}
		in.Sources = append(in.Sources, data.Source{
			Series: r.Kind.Title + " (" + r.Kind.ID + ")", Publisher: r.Kind.Publisher,
			From: m.First.String(), To: m.Last().String(), Note: note,
		})
		months[k], first, last = m, min(first, m.First), max(last, m.Last())
	}
	in.History = cascade.NewHistory(first, last)
	for k, m := range months {
		for i, value := range m.Values {
			observe(&in.History.Months[int(m.First-first)+i], k, value)
		}
	}
	in.History.Today, in.AsOf, err = latestCurve(records)
	return in, err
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
	default:
		o.Yields[slices.Index(series.Yields[:], k)] = value / 100
	}
}

// checkPresent names every series that is missing, with where to get it.
func checkPresent(dir string, records map[*series.Kind]record) error {
	var missing []string
	for _, k := range kinds() {
		if _, ok := records[k]; !ok && k != series.EarlyPrices {
			missing = append(missing, fmt.Sprintf("\n  %s (%s): %s", k.Title, k.ID, publishers().address(k)))
		}
	}
	if len(missing) == 0 {
		return nil
	}
	return fmt.Errorf("%s lacks %d of the series that the fit needs. Download each into it, or run \"outlast data update\":%s",
		dir, len(missing), strings.Join(missing, ""))
}

// monthly puts the record on the calendar, and notes what was filled or dropped.
func (r *record) monthly() (series.Monthly, error) {
	k, m := r.Kind, r.Monthly()
	refuse := func(file, fault string) error {
		return fmt.Errorf("%s: %s %s; get the whole series from %s", file, k.ID, fault, publishers().address(k))
	}
	if len(m.Values) == 0 {
		return m, refuse(r.Last().File, "covers no month's end")
	}
	tenor := slices.Index(series.Yields[:], k)
	mayBreak := k == series.EarlyPrices || tenor >= 0 && !slices.Contains([]int{economy.ThreeMonths, economy.TenYears, economy.ThirtyYears}, tenor)
	for _, gap := range m.Gaps {
		stretch := fmt.Sprintf("from %v to %v", gap.From, gap.To)
		switch {
		case gap.To >= wholeFrom && !mayBreak:
			return m, refuse(fmt.Sprintf("%s, line %d", gap.Next.File, gap.Next.Line), "has no values "+stretch+", which is too long to fill")
		case tenor >= 0 || mayBreak:
			r.notes = append(r.notes, "No values "+stretch+".")
		default:
			r.notes = append(r.notes, "No values "+stretch+", so it is used only after that.")
			m = m.After(gap)
		}
	}
	recent := len(m.Filled) - len(slices.DeleteFunc(slices.Clone(m.Filled), func(month cascade.Month) bool { return month >= wholeFrom }))
	if recent > mostFilled {
		return m, refuse(r.Last().File, fmt.Sprintf("lacks %d months since 1990, which is too many to fill", recent))
	}
	if len(m.Filled) > 0 {
		r.notes = append(r.notes, "Missing and filled: "+listMonths(m.Filled)+".")
	}
	return m, nil
}

// mostFilled bounds the filled months, which make a series look calmer than it is.
const mostFilled = 12

func listMonths(months []cascade.Month) string {
	if len(months) > mostFilled {
		return fmt.Sprintf("%d months between %v and %v", len(months), months[0], months[len(months)-1])
	}
	names := make([]string, len(months))
	for i, month := range months {
		names[i] = month.String()
	}
	return strings.Join(names, ", ")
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
