package markets

import (
	"math"
	"slices"
	"sync"

	"github.com/outlast/outlast/engine/economy"
)

// packedPath is the part of a path that households read, in single precision.
type packedPath struct {
	series economy.Series
	months int
	// values has each of its indexes in turn, and then the yield curve at the end of each year.
	values []float32
	// today is the first curve, in full.
	today economy.Curve
}

type index struct {
	series economy.Series
	values *[]float64
}

func indexesOf(p *economy.Path) [5]index {
	return [...]index{{economy.CPI, &p.CPI}, {economy.Medical, &p.Medical}, {economy.Stocks, &p.Stocks}, {economy.Bonds, &p.Bonds}, {economy.Cash, &p.Cash}}
}

// seriesOf says what a path asks for, and whether a packed one can have all of that.
func seriesOf(p *economy.Path) (series economy.Series, packable bool) {
	for _, index := range indexesOf(p) {
		if *index.values != nil {
			series |= index.series
		}
	}
	if p.Curves != nil {
		series |= economy.Curves
	}
	others := p.Wages != nil || p.Contraction != nil || p.InternationalStocks != nil || p.InternationalBonds != nil || p.Corporate != nil
	return series, !others && (p.Curves == nil || p.YearlyCurves)
}

// outOfRange reports whether an index has run beyond 2^±120, near the limits of single precision.
func outOfRange(x float64) bool { return math.Float64bits(x)>>52-(1023-120) > 240 }

// round leaves a path as packing and unpacking it would. What cannot be packed stays as it is.
func round(p *economy.Path) {
	for _, index := range indexesOf(p) {
		values := *index.values
		for t, x := range values {
			if !outOfRange(x) {
				values[t] = float64(float32(x))
			}
		}
	}
	for t := 12; t < len(p.Curves) && p.YearlyCurves; t += 12 {
		for tenor, yield := range p.Curves[t] {
			p.Curves[t][tenor] = float64(float32(yield))
		}
	}
}

// workbench is room to generate a path in before it is packed.
type workbench struct {
	indexes [5][]float64
	curves  []economy.Curve
	path    economy.Path
}

var workbenches = sync.Pool{New: func() any { return new(workbench) }}

// pack generates path i. It returns nil if the path is outOfRange.
func pack(g economy.Generator, seed uint64, i int, series economy.Series, months int) *packedPath {
	w := workbenches.Get().(*workbench)
	defer workbenches.Put(w)
	w.path = economy.Path{Months: months, YearlyCurves: true}
	p, size := &w.path, 0
	for j, index := range indexesOf(p) {
		if series&index.series != 0 {
			w.indexes[j] = slices.Grow(w.indexes[j][:0], months+1)[:months+1]
			*index.values, size = w.indexes[j], size+months+1
		}
	}
	if series&economy.Curves != 0 {
		w.curves = slices.Grow(w.curves[:0], months+1)[:months+1]
		p.Curves, size = w.curves, size+months/12*len(economy.Curve{})
	}
	g.Generate(p, seed, i)

	packed := &packedPath{series: series, months: months, values: slices.Grow([]float32(nil), size)[:size]}
	if p.Curves != nil {
		packed.today = p.Curves[0]
	}
	rest := packed.values
	for _, index := range indexesOf(p) {
		if slices.ContainsFunc(*index.values, outOfRange) {
			return nil
		}
		rest = rest[convert(rest, *index.values):]
	}
	for t := 12; t < len(p.Curves); t += 12 {
		rest = rest[convert(rest, p.Curves[t][:]):]
	}
	return packed
}

// unpack fills the series that p has room for.
func (k *packedPath) unpack(p *economy.Path) {
	if p.Curves != nil {
		p.Curves[0] = k.today
	}
	rest := k.values
	for _, index := range indexesOf(p) {
		if k.series&index.series != 0 {
			convert(*index.values, rest)
			rest = rest[k.months+1:]
		}
	}
	for t := 12; t < len(p.Curves); t += 12 {
		rest = rest[convert(p.Curves[t][:], rest):]
	}
}

// convert is copy between precisions.
func convert[To, From float32 | float64](to []To, from []From) int {
	from = from[:min(len(from), len(to))]
	to = to[:len(from)]
	t := 0
	for ; t+4 <= len(from); t += 4 { // side by side, as each conversion waits for its register's last
		a, b, c, d := To(from[t]), To(from[t+1]), To(from[t+2]), To(from[t+3])
		to[t], to[t+1], to[t+2], to[t+3] = a, b, c, d
	}
	for ; t < len(from); t++ {
		to[t] = To(from[t])
	}
	return len(from)
}

func (k *packedPath) bytes() int64 {
	if k == nil {
		return 0
	}
	return int64(112 + 4*cap(k.values))
}
