package retire

import (
	"math"
	"sort"
)

// onePass counts failures for a whole grid at once. An ending fails at every rate
// above the one it can sustain, so it is counted once for each share, at the first
// such rate, and the counts are added up along the row at the end.
type onePass struct {
	rates, shares []float64
	// perRate is the inverse of the rates' spacing, or 0 if that is uneven.
	perRate float64
	// counts has a row for each share, with one more place for those that never fail.
	counts []int
}

func newOnePass(rates, shares []float64) *onePass {
	o := &onePass{rates: rates, shares: shares, counts: make([]int, len(shares)*(len(rates)+1))}
	spacing := (rates[len(rates)-1] - rates[0]) / float64(len(rates)-1)
	if !(spacing > 0) {
		return o
	}
	for i, rate := range rates {
		if math.Abs(rates[0]+float64(i)*spacing-rate) > 1e-15 {
			return o
		}
	}
	o.perRate = 1 / spacing
	return o
}

func (o *onePass) row(j int) []int { return o.counts[j*(len(o.rates)+1):][:len(o.rates)+1] }

func (o *onePass) add(p *page) {
	var sustainable [fineStrata]float64
	weights := fineWeights()
	for i := range p.stories {
		limits := p.limits(i)
		for j, share := range o.shares {
			limits.sustainable(&sustainable, share)
			o.count(o.row(j), &sustainable, &weights)
		}
	}
}

func (o *onePass) count(row []int, sustainable *[fineStrata]float64, weights *[fineStrata]int) {
	if o.perRate == 0 {
		for k, rate := range sustainable {
			row[sort.Search(len(o.rates), func(i int) bool { return o.rates[i] > rate })] += weights[k]
		}
		return
	}
	first, top, perRate := o.rates[0], o.rates[len(o.rates)-1], o.perRate
	for k := range sustainable {
		switch rate := sustainable[k]; {
		case rate >= top:
		case rate >= first:
			row[int((rate-first)*perRate)+1] += weights[k]
		default:
			row[0] += weights[k]
		}
	}
}

func (o *onePass) surface(stories int) Surface {
	surface := make(Surface, len(o.shares))
	for j := range surface {
		surface[j] = make([]float64, len(o.rates))
		failed := 0
		for i := range surface[j] {
			failed += o.row(j)[i]
			surface[j][i] = float64(failed) / float64(stories*fineTotal)
		}
	}
	return surface
}
