package quantile

import "math"

// Histogram counts values in bins of nearly constant relative width. The bits
// of a positive float rise with its value, so the leading bits are the bin's
// number and Add needs no logarithm. Counts are whole numbers: the order in
// which values are added and histograms merged makes no difference.
type Histogram struct {
	// counts has one bin for all values below the range and one for all above.
	counts      []uint32
	shift       uint
	first       int64 // the leading bits that belong to counts[0]
	least, most float64
}

// NewHistogram covers the positive range from low to high with 2^precision bins
// for each doubling, of four bytes each. With a precision of 6, a quantile is
// within 1.6% at worst and, for a smooth distribution, about 0.1%.
//
// Values below the range, zero and negative ones included, count as the least
// value seen, and those above it as the greatest.
func NewHistogram(low, high float64, precision int) *Histogram {
	h := &Histogram{shift: uint(52 - precision)}
	h.first = h.leadingBits(low) - 1
	h.counts = make([]uint32, h.leadingBits(high)-h.first+2)
	h.Reset()
	return h
}

func (h *Histogram) leadingBits(x float64) int64 {
	return int64(math.Float64bits(x)) >> (h.shift & 63)
}

// Add counts x once.
func (h *Histogram) Add(x float64) { h.AddN(x, 1) }

// AddN counts x n times, n being at least 1. A bin holds up to 2³²−1.
func (h *Histogram) AddN(x float64, n uint32) {
	h.counts[min(max(h.leadingBits(x)-h.first, 0), int64(len(h.counts)-1))] += n
	if x < h.least {
		h.least = x
	}
	if x > h.most {
		h.most = x
	}
}

// Merge adds the counts of other, which must have the same range and precision.
func (h *Histogram) Merge(other *Histogram) {
	for i, n := range other.counts {
		h.counts[i] += n
	}
	h.least, h.most = min(h.least, other.least), max(h.most, other.most)
}

// Reset forgets every value.
func (h *Histogram) Reset() {
	clear(h.counts)
	h.least, h.most = math.Inf(1), math.Inf(-1)
}

// Count is the number of values added.
func (h *Histogram) Count() int {
	total := 0
	for _, n := range h.counts {
		total += int(n)
	}
	return total
}

// Quantile returns the value below which the share p of the values lie, taking
// them as evenly spread within each bin. It is exact where all values are
// equal, and 0 where there are none.
func (h *Histogram) Quantile(p float64) float64 {
	shares := [...]float64{p}
	h.Quantiles(shares[:])
	return shares[0]
}

// Quantiles replaces each of the shares, which must rise, with its Quantile.
func (h *Histogram) Quantiles(shares []float64) {
	total, bin, below := h.Count(), 0, 0
	if total == 0 {
		clear(shares)
		return
	}
	for i, p := range shares {
		rank := min(max(p, 0), 1) * float64(total)
		for reach := max(int(math.Ceil(rank)), 1); below+int(h.counts[bin]) < reach; bin++ {
			below += int(h.counts[bin])
		}
		shares[i] = h.within(bin, (rank-float64(below))/float64(h.counts[bin]))
	}
}

func (h *Histogram) within(bin int, along float64) float64 {
	switch bin {
	case 0:
		return h.least
	case len(h.counts) - 1:
		return h.most
	}
	from, to := max(h.edge(bin), h.least), min(h.edge(bin+1), h.most)
	return from + along*(to-from)
}

func (h *Histogram) edge(bin int) float64 {
	return math.Float64frombits(uint64(h.first+int64(bin)) << h.shift)
}
