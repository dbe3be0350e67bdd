package calibrate

import (
	"fmt"
	"slices"
	"strings"

	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/data/internal/series"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/cascade"
)

// record is a merged series, with what its reader should know about it.
type record struct {
	series.Series
	notes []string
}

// wholeFrom is the month from which the fit needs its main series unbroken.
const wholeFrom cascade.Month = 12 * 1990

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
	mayBreak := k.Optional || tenor >= 0 && !slices.Contains([]int{economy.ThreeMonths, economy.TenYears, economy.ThirtyYears}, tenor)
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
	early, _ := slices.BinarySearch(m.Filled, wholeFrom)
	if recent := len(m.Filled) - early; recent > mostFilled {
		return m, refuse(r.Last().File, fmt.Sprintf("lacks %d months since 1990, which is too many to fill", recent))
	}
	if len(m.Filled) > 0 {
		r.notes = append(r.notes, "Missing and filled: "+listMonths(m.Filled)+".")
	}
	return m, nil
}

// source credits the record, which was used from one date to another, and reports its notes.
func (r *record) source(from, to string, report Reporter) data.Source {
	note := strings.Join(r.notes, " ")
	if note != "" {
		report.printf("%s: %s", r.Kind.ID, note)
	}
	return data.Source{Series: credit(r.Kind), Publisher: r.Kind.Publisher, From: from, To: to, Note: note}
}

// credit is a series' name among a calibration's sources.
func credit(k *series.Kind) string { return k.Title + " (" + k.ID + ")" }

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
