package retire

import (
	"math"
	"math/bits"
	"slices"
)

// A limit is the highest fixed spending rate at which one month can be paid for.
// It is linear in the annuity's share, so two numbers give it for every share.
type limit struct{ none, all float64 }

func (l limit) at(share float64) float64 { return l.none + share*(l.all-l.none) }

// A life can sustain the lowest limit of any of its months. Limits mostly fall as
// the months go by, so that is the last month's, unless income to come lifts them
// again. A trough is a month just before such a rise.
type trough struct {
	limit
	// The trough belongs to one ending, and if onward to all later ones too.
	ending uint8
	onward bool
}

// limits is all that the chance of failure needs to know of a story.
type limits struct {
	last    *[fineStrata]limit
	troughs []trough
}

// slack keeps rounding from failing a plan whose last payment empties it exactly.
const slack = 1e-12

// Troughs are looked for at the knots: the annuity shares 0, 5%, … 100%. Results
// are exact there. Between knots they would miss a trough that is the lowest at
// neither neighbour, which differs from those that are by a hair.
const (
	knots    = 21
	allKnots = 1<<knots - 1
)

func knot(j int) float64 { return float64(j) / (knots - 1) }

// positive is the set of knots, as bits, at which a linear function of the share is
// above zero, given its values at 0 and 1.
func positive(none, all float64) uint32 {
	switch {
	case none <= 0 && all <= 0:
		return 0
	case none > 0 && all > 0:
		return allKnots
	}
	root := (knots - 1) * none / (none - all)
	if none > 0 {
		return 1<<(uint(math.Ceil(root))&31) - 1
	}
	return allKnots &^ (2<<(uint(root)&31) - 1)
}

// scanner finds a story's limits from its sums.
type scanner struct {
	sums    []sums
	troughs []trough
	// lowest holds, at each knot, the lowest of the troughs that go onward.
	lowest [knots]float64
}

// careBill is a monthly cost of care, and the medical sum before it began.
type careBill struct{ monthly, before float64 }

// means is what can pay for spending up to a month, with no annuity and with all.
func (s *sums) means(care careBill) (none, all float64) {
	other := slack + s.income - s.cost - care.monthly*(s.medical-care.before)
	return other + 1, other + s.annuity
}

// addLimits appends the limits of the story in f to the page.
func (p *page) addLimits(f *flows, endings *[fineStrata]ending) {
	s, first := scanner{sums: f.sums, troughs: p.troughs}, len(p.troughs)
	for j := range s.lowest {
		s.lowest[j] = math.MaxFloat64
	}
	var last [fineStrata]limit
	month, rising := 0, uint32(0)
	for k, e := range endings {
		if e.months == 0 {
			last[k] = limit{2 * topRate, 2 * topRate}
			continue
		}
		rising = s.scan(month, e.months, careBill{}, rising, trough{ending: uint8(k), onward: true})
		month = e.months
		var care careBill
		if e.care {
			// Care only lowers limits, so the troughs found without it still hold.
			from := max(month-f.careMonths, 0)
			care = careBill{f.careMonthly, f.sums[from].medical}
			s.scan(from, month, care, 0, trough{ending: uint8(k)})
		}
		none, all := f.sums[month].means(care)
		last[k] = limit{none / f.sums[month].spending, all / f.sums[month].spending}
	}
	p.last, p.troughs = append(p.last, last), s.troughs[:first+len(prune(s.troughs[first:], &last))]
	p.troughEnds = append(p.troughEnds, int32(len(p.troughs)))
}

// scan notes the troughs from month from up to, but not including, month to. It takes
// and returns the knots at which limits are rising.
func (s *scanner) scan(from, to int, care careBill, rising uint32, found trough) uint32 {
	months := s.sums[from : to+1]
	none, all := months[0].means(care)
	spending := months[0].spending
	for t := 1; t < len(months); t++ {
		nextNone, nextAll := months[t].means(care)
		nextSpending := months[t].spending
		// Cross-multiplying gives the sign of the change without a division.
		changeNone, changeAll := nextNone*spending-none*nextSpending, nextAll*spending-all*nextSpending
		was := rising
		rising = 0
		if changeNone > 0 || changeAll > 0 {
			if rising = positive(changeNone, changeAll); rising&^was != 0 {
				found.limit = limit{none / spending, all / spending}
				s.note(found, rising&^was)
			}
		}
		none, all, spending = nextNone, nextAll, nextSpending
	}
	return rising
}

// note keeps a trough if it is the lowest so far at one of the given knots.
func (s *scanner) note(t trough, at uint32) {
	keep := false
	for ; at != 0; at &= at - 1 {
		j := bits.TrailingZeros32(at)
		if rate := t.at(knot(j)); rate < s.lowest[j] {
			keep = true
			if t.onward {
				s.lowest[j] = rate
			}
		}
	}
	if keep {
		s.troughs = append(s.troughs, t)
	}
}

// prune drops the troughs that lie above the last month of every ending they belong to.
func prune(troughs []trough, last *[fineStrata]limit) []trough {
	return slices.DeleteFunc(troughs, func(t trough) bool {
		endings := last[t.ending:]
		if !t.onward {
			endings = endings[:1]
		}
		return !slices.ContainsFunc(endings, func(l limit) bool { return t.none < l.none || t.all < l.all })
	})
}

// sustainable gives the highest rate that each ending can sustain with the share.
func (l limits) sustainable(rates *[fineStrata]float64, share float64) {
	for k := range rates {
		rates[k] = l.last[k].at(share)
	}
	if len(l.troughs) == 0 {
		return
	}
	troughs, lowest := l.troughs, math.MaxFloat64
	for k, rate := range rates {
		for ; len(troughs) > 0 && int(troughs[0].ending) == k; troughs = troughs[1:] {
			dip := troughs[0].at(share)
			if dip < rate {
				rate = dip
			}
			if troughs[0].onward && dip < lowest {
				lowest = dip
			}
		}
		if lowest < rate {
			rate = lowest
		}
		rates[k] = rate
	}
}

// failures is the weight of the endings that cannot sustain the choice.
func (l limits) failures(c Choice) int {
	weights, failed := fineWeights(), 0
	if len(l.troughs) == 0 {
		for k := range l.last {
			failed += ifNegative(l.last[k].at(c.Share)-c.Rate, weights[k])
		}
		return failed
	}
	var rates [fineStrata]float64
	l.sustainable(&rates, c.Share)
	for k := range rates {
		failed += ifNegative(rates[k]-c.Rate, weights[k])
	}
	return failed
}

// ifNegative is n if x is below zero, and otherwise 0. A branch would often guess wrong.
func ifNegative(x float64, n int) int { return n & int(int64(math.Float64bits(x))>>63) }

// failing gives the knots at which each ending fails with the rate.
func (l limits) failing(at *[fineStrata]uint32, rate float64) {
	for k := range at {
		at[k] = positive(rate-l.last[k].none, rate-l.last[k].all)
	}
	if len(l.troughs) == 0 {
		return
	}
	troughs, onward := l.troughs, uint32(0)
	for k := range at {
		failed := at[k] | onward
		for ; len(troughs) > 0 && int(troughs[0].ending) == k; troughs = troughs[1:] {
			dip := positive(rate-troughs[0].none, rate-troughs[0].all)
			failed |= dip
			if troughs[0].onward {
				onward |= dip
			}
		}
		at[k] = failed
	}
}
