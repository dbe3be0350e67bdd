package summary

import "math"

// TopRate bounds safe spending: a year of it is at most this many times the scale of a
// household's means.
const TopRate = 10.0

// SafeSpending counts lives by the spending that they can sustain with one share.
type SafeSpending struct {
	share float64
	// perDollar turns monthly spending into a yearly rate on the household's scale.
	perDollar float64
	bins      []rateBin
	weight    int
}

// A rateBin counts the rates in a narrow span. As in a quantile.Histogram, the leading
// bits of a rate number its bin, once binOffset is added. That makes the span 0.01 points
// or so at ordinary rates. The margin is how far the bin's lowest rate lies below its top,
// in the remaining bits.
type rateBin struct{ weight, margin int }

const (
	binOffset = 0x1p-4
	firstBin  = (1023 - 4) << (52 - binBits) // that of binOffset
	binBits   = 42
	binTop    = 1<<binBits - 1
	rateBins  = 8 << (52 - binBits) // eight doublings reach past TopRate
)

// NewSafeSpending takes the share, and the scale of the household's means.
func NewSafeSpending(share, scale float64) *SafeSpending {
	return &SafeSpending{share: share, perDollar: 12 / scale, bins: make([]rateBin, rateBins)}
}

// Add counts a run of scenarios.
func (s *SafeSpending) Add(l Limits) {
	weights := l.Weights()
	sustainable := make([]float64, len(weights))
	s.weight += totalWeight(l)
	for i := range l.Len() {
		l.Sustainable(sustainable, i, s.share, 0)
		for k, spending := range sustainable {
			if rate := spending * s.perDollar; rate < TopRate {
				position := max(int(math.Float64bits(rate+binOffset)), firstBin<<binBits)
				bin := &s.bins[position>>binBits-firstBin]
				bin.weight, bin.margin = bin.weight+weights[k], max(bin.margin, binTop-position&binTop)
			}
		}
	}
}

// Merge adds another worker's count.
func (s *SafeSpending) Merge(other *SafeSpending) {
	s.weight += other.weight
	for i, more := range other.bins {
		s.bins[i] = rateBin{s.bins[i].weight + more.weight, max(s.bins[i].margin, more.margin)}
	}
}

// At is the highest monthly spending that fails no more often than the risk, or 0 if none.
func (s *SafeSpending) At(risk float64) float64 {
	failed := 0
	for i, bin := range s.bins {
		if failed += bin.weight; float64(failed)/float64(s.weight) > risk {
			// The bin's lowest rate, less a hair for rounding.
			lowest := math.Float64frombits(uint64((firstBin+i)<<binBits+binTop-bin.margin-1)) - binOffset
			return max(lowest*(1-1e-14), 0) / s.perDollar
		}
	}
	return TopRate / s.perDollar
}
