package search

import (
	"slices"

	"github.com/outlast/outlast/engine/internal/year"
)

// Probes says which of a row's columns a scenario is followed through first.
type Probes struct {
	// Every so many are, and so are the first, the last, and those in Also. Each scenario
	// starts counting at a different column, so that no column is always passed over.
	Every int
	Also  []int
	// Gaps says that a life may last between two columns in which it fails.
	Gaps bool
}

// Row finds which of a scenario's lives fail in each of a row of choices, by following
// only some of them. Between two probes in which different lives fail, it closes in on the
// change by halving. Between two that agree, it takes every column to agree. It is one
// worker's own.
type Row struct {
	// Followed lists the columns that were followed, in order, and Failures holds theirs.
	Followed []int
	Failures []year.Failures

	gaps   bool
	follow Follow
}

// Follow tells which of some lives fail in a column. It may tell of the others too.
type Follow func(column int, lives year.Failures) year.Failures

// Search goes along a row of so many columns for the scenario with the given number.
func (r *Row) Search(columns, scenario int, p *Probes, follow Follow) {
	r.Failures, r.gaps, r.follow = slices.Grow(r.Failures[:0], columns)[:columns], p.Gaps, follow
	r.Followed, r.Failures[0] = append(r.Followed[:0], 0), follow(0, year.AllLives)
	also, regular := p.Also, scenario%p.Every+1
	for last := 0; last < columns-1; {
		for len(also) > 0 && also[0] <= last {
			also = also[1:]
		}
		if regular == last {
			regular += p.Every
		}
		next := min(regular, columns-1)
		if len(also) > 0 {
			next = min(next, also[0])
		}
		r.Failures[next] = follow(next, year.AllLives)
		r.halve(last, next)
		r.Followed, last = append(r.Followed, next), next
	}
}

func (r *Row) halve(low, high int) {
	undecided := r.Failures[low] ^ r.Failures[high]
	if r.gaps && r.Failures[low]|r.Failures[high] != 0 {
		undecided = year.AllLives
	}
	if high-low < 2 || undecided == 0 {
		return
	}
	mid := (low + high) / 2
	r.Failures[mid] = r.Failures[low]&^undecided | r.follow(mid, undecided)&undecided
	r.halve(low, mid)
	r.Followed = append(r.Followed, mid)
	r.halve(mid, high)
}
