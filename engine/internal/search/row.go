package search

import (
	"github.com/outlast/outlast/engine/internal/cashflow"
	"github.com/outlast/outlast/engine/internal/year"
)

// Row finds which of a scenario's lives fail in each of a row of choices, by following
// only some of them. Between two choices in which the same lives fail, it takes those to
// fail in all. It is one worker's own.
type Row struct {
	// Followed lists the columns that were followed, in order, and Failures holds theirs.
	Followed []int
	Failures []year.Failures

	known []bool
	// gaps says that a life may last between two choices in which it fails.
	gaps   bool
	follow func(column int) year.Failures
}

// Edges is, for each life, the column from which it fails.
type Edges [cashflow.CoarseStrata]int16

// Probe follows the given columns, and then closes in on every change between them. With
// gaps, it passes over only the columns between two in which no life fails.
func (r *Row) Probe(columns int, probes []int, gaps bool, follow func(column int) year.Failures) {
	r.start(columns, follow)
	r.gaps = gaps
	for _, column := range probes {
		r.at(column)
	}
	r.closeIn()
}

// Trace is for a row along which failure only grows. It looks for each life's edge from
// where that lay in the row before, and leaves the new ones in edges.
func (r *Row) Trace(columns int, edges *Edges, follow func(column int) year.Failures) {
	r.start(columns, follow)
	for k := len(edges) - 1; k >= 0; k-- {
		life, column := year.Failures(1)<<k, min(int(edges[k]), columns-1)
		fails, stride := r.at(column)&life != 0, 1
		if fails {
			stride = -1
		}
		for ; column > 0 && fails || column < columns-1 && !fails; stride *= 2 {
			if column = min(max(column+stride, 0), columns-1); r.at(column)&life != 0 != fails {
				break
			}
		}
	}
	r.closeIn()
	for k := range edges {
		edges[k] = int16(columns)
		for i := len(r.Followed) - 1; i >= 0 && r.Failures[r.Followed[i]]>>k&1 != 0; i-- {
			edges[k] = int16(r.Followed[i])
		}
	}
}

func (r *Row) start(columns int, follow func(int) year.Failures) {
	if cap(r.known) < columns {
		r.known, r.Failures = make([]bool, columns), make([]year.Failures, columns)
	}
	r.known, r.follow, r.gaps = r.known[:columns], follow, false
	clear(r.known)
}

func (r *Row) at(column int) year.Failures {
	if !r.known[column] {
		r.known[column], r.Failures[column] = true, r.follow(column)
	}
	return r.Failures[column]
}

func (r *Row) closeIn() {
	r.Followed = r.Followed[:0]
	for column, known := range r.known {
		if !known {
			continue
		}
		if n := len(r.Followed); n > 0 {
			r.halve(r.Followed[n-1], column)
		}
		r.Followed = append(r.Followed, column)
	}
}

func (r *Row) halve(low, high int) {
	if high-low < 2 || r.Failures[low] == r.Failures[high] && (!r.gaps || r.Failures[low] == 0) {
		return
	}
	mid := (low + high) / 2
	r.at(mid)
	r.halve(low, mid)
	r.Followed = append(r.Followed, mid)
	r.halve(mid, high)
}

// Every lists the first and last of so many columns, and every nth between.
func Every(n, columns int) []int {
	var probes []int
	for column := 0; column < columns-1; column += n {
		probes = append(probes, column)
	}
	return append(probes, columns-1)
}
