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

const (
	// slack, as a share of a household's means, keeps rounding from failing a plan whose
	// last payment empties it exactly.
	slack = 1e-12
	// noSpending stands for the prices summed before spending starts. The limits of those
	// months are then vast: above any spending if they can be paid for, and otherwise below.
	noSpending = 1e-30
)

// sums is the terms of the balance after one month.
type sums struct {
	// means is savings and income less cost, and annuity what all of savings would add to
	// that by buying one.
	means, annuity, prices float64
}

// Scanner is one worker's space for finding limits.
type Scanner struct {
	flows   *cashflow.Flows
	sums    []sums
	troughs []trough
	// lowest holds, at each knot, the lowest of the troughs that go onward.
	lowest [knots]float64
	// cared holds the sums of the months of one lifetime's care.
	cared []sums
}

// Add appends the limits of the scenario in f.
func (s *Scanner) Add(l *Limits, f *cashflow.Flows) {
	s.flows, s.troughs = f, l.troughs
	for j := range s.lowest {
		s.lowest[j] = math.MaxFloat64
	}
	s.sum()
	var last [cashflow.FineStrata]limit
	month, rising, first := 0, uint32(0), len(l.troughs)
	for k, lifetime := range f.Fine {
		rising = s.scan(s.sums[month:lifetime.Months+1], rising, trough{lifetime: uint8(k), onward: true})
		month = lifetime.Months
		end := s.sums[month]
		if lifetime.Care {
			// Care only lowers limits, so the troughs found without it still hold.
			cared := s.withCare(max(month-f.CareMonths, 0), month)
			s.scan(cared, 0, trough{lifetime: uint8(k)})
			end = cared[len(cared)-1]
		}
		last[k] = end.limit()
	}
	l.last, l.troughs = append(l.last, last), s.troughs[:first+len(prune(s.troughs[first:], &last))]
	l.ends = append(l.ends, int32(len(l.troughs)))
}

func (s sums) limit() limit { return limit{s.means / s.prices, (s.means + s.annuity) / s.prices} }

// sum adds the flows up, month by month.
func (s *Scanner) sum() {
	f := s.flows
	s.sums = slices.Grow(s.sums[:0], 12*f.Years+1)[:12*f.Years+1]
	s.sums[0] = sums{means: f.Invested() + slack*f.Scale, prices: noSpending}
	bought := 0.0
	for i := range f.Periods {
		p := &f.Periods[i]
		base := s.sums[p.From]
		if p.From == 12*f.Retires && f.Price > 0 {
			grown := f.Growth[p.From] / f.Path.CPI[p.From]
			premium := f.Premium(base.means * grown)
			base.annuity, bought = -premium/grown, premium/f.Price
		}
		net := cashflow.Amount{Level: p.Income.Level - p.Cost.Level, Prices: p.Income.Prices - p.Cost.Prices, Medical: -p.Cost.Medical}
		annuityLevel, annuityPrices := bought*p.Annuity.Level, bought*p.Annuity.Prices
		start, paid := f.Paid[p.From], f.Paid[p.From+1:p.To+1]
		into := s.sums[p.From+1:][:len(paid)]
		for t := range paid {
			level, prices, medical := paid[t].Level-start.Level, paid[t].Prices-start.Prices, paid[t].Medical-start.Medical
			into[t] = sums{
				base.means + net.Level*level + net.Prices*prices + net.Medical*medical,
				base.annuity + annuityLevel*level + annuityPrices*prices,
				base.prices + p.Spending.Prices*prices + p.Spending.Medical*medical,
			}
		}
	}
}

// withCare is the sums from month from to month to, with care paid for in between.
func (s *Scanner) withCare(from, to int) []sums {
	f := s.flows
	s.cared = append(s.cared[:0], s.sums[from:to+1]...)
	for t := range s.cared {
		s.cared[t].means -= f.CareMonthly * (f.Paid[from+t].Medical - f.Paid[from].Medical)
	}
	// Care before retirement leaves less to buy the annuity with.
	if retires := 12 * f.Retires; from < retires && retires < to && s.sums[retires].means > 0 {
		left := max(s.cared[retires-from].means, 0) / s.sums[retires].means
		for t := range s.cared {
			s.cared[t].annuity *= left
		}
	}
	return s.cared
}

// scan notes the troughs in all but the last of the months. It takes and returns the knots
// at which limits are rising.
func (s *Scanner) scan(months []sums, rising uint32, found trough) uint32 {
	none, all, prices := months[0].means, months[0].means+months[0].annuity, months[0].prices
	for t := 1; t < len(months); t++ {
		nextNone, nextAll, nextPrices := months[t].means, months[t].means+months[t].annuity, months[t].prices
		// Cross-multiplying gives the sign of the change without a division.
		changeNone, changeAll := nextNone*prices-none*nextPrices, nextAll*prices-all*nextPrices
		was := rising
		rising = 0
		if changeNone > 0 || changeAll > 0 {
			if rising = positive(changeNone, changeAll); rising&^was != 0 {
				found.limit = months[t-1].limit()
				s.note(found, rising&^was)
			}
		}
		none, all, prices = nextNone, nextAll, nextPrices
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
