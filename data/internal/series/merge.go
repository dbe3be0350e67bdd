package series

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"
)

// Merge joins copies of one series. Where they overlap, the copy that ends
// latest wins, as it is the latest revision; then the longest; then the first
// given. It also counts the values that were overruled by a different one.
// Copies that differ by more than revisions do are refused.
func Merge(copies []Series) (merged Series, revised int, err error) {
	copies = slices.Clone(copies)
	slices.SortStableFunc(copies, func(a, b Series) int {
		return cmp.Or(b.Last().Day.Compare(a.Last().Day), len(b.Points)-len(a.Points))
	})
	merged = Series{copies[0].Kind, slices.Clone(copies[0].Points)}
	for _, older := range copies[1:] {
		var added []Point
		var overlap disagreement
		for _, p := range older.Points {
			if i, found := slices.BinarySearchFunc(merged.Points, p.Day, compareDay); found {
				overlap.add(p, merged.Points[i])
			} else {
				added = append(added, p)
			}
		}
		if err := overlap.check(merged.Kind); err != nil {
			return Series{}, 0, err
		}
		revised += overlap.count
		merged.Points = append(merged.Points, added...)
		slices.SortFunc(merged.Points, func(a, b Point) int { return a.Day.Compare(b.Day) })
	}
	return merged, revised, merged.checkUnits()
}

func compareDay(p Point, day time.Time) int { return p.Day.Compare(day) }

// disagreement measures how far two copies lie apart where they overlap.
type disagreement struct {
	count        int
	total, size  float64
	older, newer Point // where they differ most
}

func (d *disagreement) add(older, newer Point) {
	gap := math.Abs(older.Value - newer.Value)
	d.total, d.size = d.total+gap, d.size+math.Abs(newer.Value)
	if gap > 1e-9 {
		d.count++
	}
	if gap > math.Abs(d.older.Value-d.newer.Value) {
		d.older, d.newer = older, newer
	}
}

func (d *disagreement) check(k *Kind) error {
	allowed := 0.1
	if k.isIndex() {
		allowed = 0.01
	}
	if d.total <= allowed*d.size {
		return nil
	}
	return d.older.errorf("%s is %.6g in %s, but %.6g in %s, line %d; the two files are not the same series, so remove one",
		k.ID, d.older.Value, k.spell(d.older.Day), d.newer.Value, d.newer.File, d.newer.Line)
}

// checkUnits catches a slipped decimal mark, a change of base, and fractions
// given for percentages.
func (s Series) checkUnits() error {
	k := s.Kind
	largest := 0.0
	for i, p := range s.Points {
		largest = max(largest, math.Abs(p.Value))
		if i == 0 || p.Day.Sub(s.Points[i-1].Day) > 200*24*time.Hour {
			continue
		}
		before := s.Points[i-1]
		if k.jumps(before, p) {
			return p.errorf("%s jumps from %g in %s to %g in %s; one is mistyped or in other units", k.ID, before.Value, k.spell(before.Day), p.Value, k.spell(p.Day))
		}
	}
	const decade = 10 * 365 * 24 * time.Hour
	if largest < 1 && s.Last().Day.Sub(s.Points[0].Day) > decade {
		return fmt.Errorf("%s: %s never reaches 1, so it seems to be in fractions; give it in percent", s.Last().File, k.ID)
	}
	return nil
}

// jumps reports whether one value lies further from the last than any on record.
func (k *Kind) jumps(before, p Point) bool {
	growth, rise := math.Abs(math.Log(p.Value/before.Value)), math.Abs(p.Value-before.Value)
	switch k.Measure {
	case MonthlyReturn:
		return false
	case DailyYield:
		return rise > 2.5 && p.Day.Sub(before.Day) < 7*24*time.Hour
	case MonthlyRate:
		return rise > 5
	case MonthlyRatio:
		return growth > 0.7
	}
	return growth > 0.15
}

// ExtendedBack returns an index with the earlier points of a related one put
// before it, rescaled so that the two agree over the index's first year. Taking
// a whole year cancels any seasonal pattern. It reports whether that added any.
func (s Series) ExtendedBack(related Series) (Series, bool) {
	start := s.Points[0].Day
	own, other := 0.0, 0.0
	for _, p := range s.Points {
		if value, ok := related.On(p.Day); ok && p.Day.Before(start.AddDate(1, 0, 0)) {
			own, other = own+p.Value, other+value
		}
	}
	n, _ := slices.BinarySearchFunc(related.Points, start, compareDay)
	if n == 0 || other == 0 {
		return s, false
	}
	points := slices.Concat(related.Points[:n], s.Points)
	for i := range n {
		points[i].Value *= own / other
	}
	return Series{s.Kind, points}, true
}
