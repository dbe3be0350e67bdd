package onepass

import (
	"sort"

	"github.com/outlast/outlast/engine/internal/cashflow"
)

// A span is the shares from one index up to another.
type span struct{ from, to int }

// within narrows the span to the shares at which a limit allows the spending. A limit
// is linear in the share, so those lie side by side.
func (s span) within(l limit, spending float64, shares []float64) span {
	switch {
	case !l.below(spending):
	case l.none >= spending:
		s.to = min(s.to, sort.Search(len(shares), func(j int) bool { return l.at(shares[j]) < spending }))
	case l.all >= spending:
		s.from = max(s.from, sort.Search(len(shares), func(j int) bool { return l.at(shares[j]) >= spending }))
	default:
		s.to = 0
	}
	return s
}

// FailedByShare gives, for each of some rising shares, the weight of the lives that
// cannot sustain one level of spending. That is far quicker than asking of each share in turn.
func (l *Limits) FailedByShare(spending float64, shares []float64) []int {
	// saved has the weight that lasts at each share, less that at the share before.
	weights, saved, atRisk := cashflow.FineWeights(), make([]int, len(shares)+1), 0
	for i := range l.last {
		first, troughs, onward := l.Safe(i, spending), l.troughsOf(i), span{0, len(shares)}
		for k := first; k < cashflow.FineStrata; k++ {
			own := span{0, len(shares)}.within(l.last[i][k], spending, shares)
			for ; len(troughs) > 0 && int(troughs[0].lifetime) <= k; troughs = troughs[1:] {
				if t := &troughs[0]; t.onward {
					onward = onward.within(t.limit, spending, shares)
				} else if int(t.lifetime) == k {
					own = own.within(t.limit, spending, shares)
				}
			}
			atRisk += weights[k]
			if from, to := max(own.from, onward.from), min(own.to, onward.to); from < to {
				saved[from] += weights[k]
				saved[to] -= weights[k]
			}
		}
	}
	failed := make([]int, len(shares))
	for j := range failed {
		atRisk -= saved[j]
		failed[j] = atRisk
	}
	return failed
}
