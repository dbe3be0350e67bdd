package onepass

import (
	"math"
	"math/bits"
	"slices"

	"github.com/outlast/outlast/engine/internal/cashflow"
)

// Troughs are looked for at the knots: the annuity shares 0, 5%, … 100%. Results are exact
// there. Between knots they would miss a trough that is the lowest at neither neighbour,
// which differs from those that are by a hair.
const (
	knots    = 21
	allKnots = 1<<knots - 1
)

// positive is the set of knots, as bits, at which a linear function of the share is above
// zero, given its values at 0 and 1, of which one must be.
func positive(none, all float64) uint32 {
	if none > 0 && all > 0 {
		return allKnots
	}
	root := (knots - 1) * none / (none - all)
	if none > 0 {
		return 1<<(uint(math.Ceil(root))&31) - 1
	}
	return allKnots &^ (2<<(uint(root)&31) - 1)
}

// Scanner is one worker's space for finding limits.
type Scanner struct {
	flows    *cashflow.Flows
	segments []segment
	troughs  []trough
	// lowest holds, at each knot, the lowest of the troughs that go onward.
	lowest [knots]float64
}

// Add appends the limits of the scenario in f.
func (s *Scanner) Add(l *Limits, f *cashflow.Flows) {
	s.flows, s.segments, s.troughs = f, appendSegments(s.segments[:0], f), l.troughs
	for j := range s.lowest {
		s.lowest[j] = math.MaxFloat64
	}
	var last [cashflow.FineStrata]limit
	at, month, rising, first := 0, 0, uint32(0), len(l.troughs)
	for k, lifetime := range f.Fine {
		for found := (trough{lifetime: uint8(k), onward: true}); month < lifetime.Months; {
			if month == s.segments[at].to {
				at++
			}
			to := min(s.segments[at].to, lifetime.Months)
			rising, month = s.scan(&s.segments[at], month, to, rising, found), to
		}
		if last[k] = s.segments[at].after(f, month).limit(); lifetime.Care && month > 0 {
			last[k] = s.withCare(at, month, trough{lifetime: uint8(k)})
		}
	}
	l.last, l.troughs = append(l.last, last), s.troughs[:first+len(prune(s.troughs[first:], &last))]
	l.ends = append(l.ends, int32(len(l.troughs)))
}

// withCare scans again the months of care up to a death, which falls in segment last, and
// gives its limit. Care only lowers limits, so the troughs found without it still hold.
func (s *Scanner) withCare(last, death int, found trough) limit {
	f, at := s.flows, last
	from := max(death-f.CareMonths, 0)
	for s.segments[at].from > from {
		at--
	}
	var cared segment
	left, rising := 1.0, uint32(0)
	for ; at <= last; at++ {
		cared = s.segments[at]
		without := cared.start.means
		cared.start.means -= f.CareMonthly * (f.Paid[cared.from].Medical - f.Paid[from].Medical)
		cared.net.Medical -= f.CareMonthly
		// Care before retirement leaves less to buy the annuity with.
		if cared.from == 12*f.Retires && cared.from > from && without > 0 {
			left = max(cared.start.means, 0) / without
		}
		cared.start.annuity, cared.annuity.Level, cared.annuity.Prices = left*cared.start.annuity, left*cared.annuity.Level, left*cared.annuity.Prices
		cared.falls = cared.neverRises(f, cared.after(f, cared.to).limit())
		rising = s.scan(&cared, max(cared.from, from), min(cared.to, death), rising, found)
	}
	return cared.after(f, death).limit()
}

// scan notes the troughs in a segment from month from up to, but not including, month to.
// It takes and returns the knots at which limits are rising.
func (s *Scanner) scan(g *segment, from, to int, rising uint32, found trough) uint32 {
	if g.falls {
		return 0
	}
	before := g.after(s.flows, from)
	for month := from + 1; month <= to; month++ {
		now, was := g.after(s.flows, month), rising
		// Cross-multiplying gives the sign of the change without a division.
		changeNone := now.means*before.prices - before.means*now.prices
		changeAll := (now.means+now.annuity)*before.prices - (before.means+before.annuity)*now.prices
		if rising = 0; changeNone > 0 || changeAll > 0 {
			if rising = positive(changeNone, changeAll); rising&^was != 0 {
				found.limit = before.limit()
				s.note(found, rising&^was)
			}
		}
		before = now
	}
	return rising
}

// note keeps a trough if it is the lowest so far at one of the given knots.
func (s *Scanner) note(t trough, at uint32) {
	keep := false
	for ; at != 0; at &= at - 1 {
		j := bits.TrailingZeros32(at)
		if spending := t.at(float64(j) / (knots - 1)); spending < s.lowest[j] {
			keep = true
			if t.onward {
				s.lowest[j] = spending
			}
		}
	}
	if keep {
		s.troughs = append(s.troughs, t)
	}
}

// prune drops the troughs that lie above the last month of every lifetime they belong to.
func prune(troughs []trough, last *[cashflow.FineStrata]limit) []trough {
	return slices.DeleteFunc(troughs, func(t trough) bool {
		lifetimes := last[t.lifetime:]
		if !t.onward {
			lifetimes = lifetimes[:1]
		}
		return !slices.ContainsFunc(lifetimes, func(l limit) bool { return t.none < l.none || t.all < l.all })
	})
}
