package mortality

import (
	"cmp"
	"slices"

	"github.com/outlast/outlast/data/sheet"
)

const retirement = 65

// between is the entries from one age to another.
func between(entries []entry, first, last int) []entry {
	return slices.DeleteFunc(slices.Clone(entries), func(e entry) bool { return e.age < first || e.age > last })
}

// checkEnd refuses a table that does not follow people to the end of life.
func checkEnd(s sheet.Sheet, entries []entry) error {
	last := entries[len(entries)-1]
	retired, alive := between(entries, min(retirement, last.age), oldest), 1.0
	for _, e := range retired {
		if !e.open || e.age >= 100 { // "85+" has a rate of 1, though its people live for years
			alive *= 1 - e.rate
		}
	}
	switch {
	case last.rate < retired[0].rate:
		return s.Errorf(last.row, "the rate at %d is below that at %d, so these are not chances of dying", last.age, retired[0].age)
	case alive > 0.1: // everyone left would be taken to die in the next year, which flatters any plan
		return s.Errorf(last.row, "the table stops at age %d with %.0f%% of those aged %d still alive; a plan needs rates to the end of life", last.age, 100*alive, retired[0].age)
	}
	return nil
}

// checkPlausible refuses rates that no population could have. The bounds are wide
// enough for disabled lives, past centuries and small countries' noise.
func checkPlausible(s sheet.Sheet, entries []entry) error {
	const implausible = "the rates are implausible: "
	for _, band := range []struct {
		first, last int
		most        float64
	}{{60, 70, 0.2}, {20, 45, 0.08}} {
		if e, ok := middle(between(entries, band.first, band.last)); ok && e.rate > band.most {
			return s.Errorf(e.row, implausible+"no population loses %.3g%% of those aged %d in a year; are they factors, or in another unit?", 100*e.rate, e.age)
		}
	}
	if e, ok := middle(between(entries, 90, 110)); ok && e.age >= 98 && e.rate < 0.04 {
		return s.Errorf(e.row, implausible+"no population loses only %.3g%% of those aged %d in a year; are they in another unit?", 100*e.rate, e.age)
	}
	adults := between(entries, 20, 96)
	for i := 1; i+1 < len(adults); i++ {
		e, before, after := adults[i], adults[i-1].rate, adults[i+1].rate
		if e.rate > 0.05 && e.rate > 7*max(before, after) || min(before, after) > 0.005 && (e.rate > 0 || e.age < 90) && 7*e.rate < min(before, after) {
			return s.Errorf(e.row, implausible+"that at %d is %g, between %g and %g", e.age, e.rate, before, after)
		}
	}
	return nil
}

// middle is the entry with the median rate, if there are enough to have one between the others.
func middle(entries []entry) (entry, bool) {
	if len(entries) < 3 {
		return entry{}, false
	}
	slices.SortStableFunc(entries, func(a, b entry) int { return cmp.Compare(a.rate, b.rate) })
	return entries[len(entries)/2], true
}
