package cascade

import (
	"fmt"
	"math"
	"slices"

	"github.com/outlast/outlast/engine/internal/estimate"
)

// series has a value for each month of a History, and NaN where it is unknown.
type series []float64

func (h History) series(read func(Observation) float64) series {
	s := make(series, len(h.Months))
	for t, month := range h.Months {
		s[t] = read(month)
	}
	return s
}

func (s series) each(value func(t int) float64) series {
	out := make(series, len(s))
	for t := range out {
		out[t] = value(t)
	}
	return out
}

// at is NaN outside the record.
func (s series) at(t int) float64 {
	if t < 0 || t >= len(s) {
		return math.NaN()
	}
	return s[t]
}

func (s series) lagged() series { return s.each(func(t int) float64 { return s.at(t - 1) }) }

func (s series) minus(other series) series {
	return s.each(func(t int) float64 { return s[t] - other[t] })
}

func (s series) logChange(months int) series {
	return s.each(func(t int) float64 { return math.Log(s[t] / s.at(t-months)) })
}

// total sums the months that end in each month.
func (s series) total(months int) series {
	return s.each(func(t int) (total float64) {
		for lag := range months {
			total += s.at(t - lag)
		}
		return total
	})
}

// window is every step-th month of a History from one to another, both included.
type window struct{ from, to, step int }

func (w window) of(s series) []float64 {
	var values []float64
	for t := w.from; t <= w.to; t += w.step {
		values = append(values, s[t])
	}
	return values
}

func (w window) ones() []float64 { return estimate.Ones((w.to-w.from)/w.step + 1) }

func known(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// modernEra is where the data of most equations start, as in the published fit.
const modernEra = Month(12 * 1990)

// leastMonths is the shortest record worth fitting: it must hold a business cycle or two.
const leastMonths = 240

// since is modernEra, or earlier for a record that ends too soon after it.
func (f *fitter) since() Month { return min(modernEra, f.latest+1-leastMonths) }

// window finds the months, from since on, in which all the series are known.
func (h History) window(since Month, step int, all ...series) (window, error) {
	missing := func(t int) bool { return slices.ContainsFunc(all, func(s series) bool { return !known(s[t]) }) }
	w := window{max(int(since-h.First), 0), len(h.Months) - 1, step}
	for w.to >= w.from && missing(w.to) {
		w.to--
	}
	w.from += (w.to - w.from) % step
	for w.from <= w.to && missing(w.from) {
		w.from += step
	}
	for t := w.from; t <= w.to; t += step {
		if missing(t) {
			return w, fmt.Errorf("its data have a gap or an impossible value at %s", h.First+Month(t))
		}
	}
	if months := max(w.to-w.from+step, 0); months < leastMonths || w.to < w.from {
		return w, fmt.Errorf("its series have %d years in common since %s, and it takes %d", months/12, max(since, h.First), leastMonths/12)
	}
	return w, nil
}
