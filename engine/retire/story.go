package retire

import (
	"math"

	"github.com/outlast/outlast/engine/internal/random"
	"github.com/outlast/outlast/engine/life"
)

// A story is one future as one household lives it: for a couple, who dies first
// and when. The last death is not drawn once but many times, once in each stratum
// of the survivor's lifetimes, and each of these endings carries its stratum's
// weight. That is unbiased, and nearly as precise as weighting every month by the
// chance of being alive, which care costs would not allow.
type story struct {
	// firstDeath is the number of months for which both of a couple are alive,
	// and 0 for one person.
	firstDeath int
	firstCare  bool
	survivor   int
	// reach is the survivor's chance of living long enough to be the survivor.
	reach float64
	// offset places the endings within their strata; care picks those with care.
	offset, care float64
}

// An ending is one way for a story to end.
type ending struct {
	// months is the number of months that begin with someone alive.
	months int
	care   bool
}

// Strata run from the earliest deaths to the latest. They are narrow at both ends,
// where a safe plan's few failures and a doomed plan's few successes lie.
const (
	fineStrata, fineTotal     = 32, 1024
	coarseStrata, coarseTotal = 6, 64
)

// fineWeights are the strata that the chance of failure is read from.
func fineWeights() [fineStrata]int {
	return [...]int{
		5, 7, 9, 12, 16, 23, 32, 42, 52, 60, 66, 70, 72, 72, 72, 68,
		64, 56, 48, 40, 33, 27, 21, 17, 12, 9, 7, 5, 3, 2, 1, 1,
	}
}

// coarseWeights are the strata of the ledger.
func coarseWeights() [coarseStrata]int { return [...]int{15, 15, 14, 11, 6, 3} }

// dice gives story i its uniform numbers. They are a randomly shifted Kronecker
// sequence, so any run of stories covers the ages of death evenly.
type dice [5]uint64

func newDice(seed uint64) dice {
	var shift dice
	stream := random.New(seed, -1, 0)
	for d := range shift {
		shift[d] = stream.Uint64()
	}
	return shift
}

func (shift dice) roll(i int) (u [len(dice{})]float64) {
	// The fractional parts of √2, √3, √5, √7 and √11.
	steps := dice{0x6a09e667f3bcc908, 0xbb67ae8584caa73b, 0x3c6ef372fe94f82b, 0xa54ff53a5f1d36f1, 0x510e527fade682d1}
	for d := range u {
		u[d] = (float64((shift[d]+uint64(i)*steps[d])>>12) + 0.5) * 0x1p-52
	}
	return u
}

func (m *model) story(d dice, i int) story {
	u := d.roll(i)
	s := story{reach: 1, offset: u[0], care: u[1]}
	if len(m.People) == 1 {
		return s
	}
	first, second := m.lifetimes[0].at(u[2]), m.lifetimes[1].at(u[3])
	if first <= second {
		s.firstDeath, s.survivor = first, 1
		if first > 0 {
			s.reach = m.People[1].Survival.At(first - 1)
		}
	} else {
		s.firstDeath, s.reach = second, m.People[0].Survival.At(second)
	}
	s.firstCare = m.careMonths > 0 && u[4] < m.Care.Chance
	return s
}

// endings draws one ending in each stratum.
func (m *model) endings(endings []ending, s *story, weights []int, total int) {
	lifetimes, outlive, care := &m.lifetimes[s.survivor], total, s.care
	scale := s.reach / float64(total)
	for k, weight := range weights {
		outlive -= weight
		endings[k].months = lifetimes.at((float64(outlive) + s.offset*float64(weight)) * scale)
		endings[k].care = m.careMonths > 0 && care < m.Care.Chance
		if care += math.Phi - 1; care >= 1 {
			care--
		}
	}
}

// lifetimes is life.Survival.Lifetime with a table that spares it the search.
type lifetimes struct {
	survival life.Survival
	// guide[j] is the shortest lifetime of any u below (j+1)/len(guide).
	guide [4096]uint16
}

func newLifetimes(s life.Survival) lifetimes {
	l := lifetimes{survival: s}
	months := 0
	for j := len(l.guide) - 1; j >= 0; j-- {
		for s.At(months) > float64(j+1)/float64(len(l.guide)) {
			months++
		}
		l.guide[j] = uint16(months)
	}
	return l
}

func (l *lifetimes) at(u float64) int {
	months := int(l.guide[min(int(u*float64(len(l.guide))), len(l.guide)-1)])
	for months < len(l.survival) && l.survival[months] > u {
		months++
	}
	return months
}
