package random

import "math"

// The ziggurat (Marsaglia and Tsang, 2000) covers the bell curve with layers of
// equal area. All but one draw in 200 falls inside a layer's core and costs one
// multiplication.
const (
	layers = 1024
	// tailStart is where the bottom layer must end for the top one to close.
	tailStart = 4.038849846109505
)

// edges[i] is the half-width of layer i, from the bottom up, and so the core of
// the layer below. It never changes.
var edges = stackLayers()

func bell(x float64) float64 { return math.Exp(-x * x / 2) }

func stackLayers() (x [layers + 1]float64) {
	area := tailStart*bell(tailStart) + math.Sqrt(math.Pi/2)*math.Erfc(tailStart/math.Sqrt2)
	x[0], x[1] = area/bell(tailStart), tailStart
	for i := 2; i < layers; i++ {
		x[i] = math.Sqrt(-2 * math.Log(bell(x[i-1])+area/x[i-1]))
	}
	return x
}

// throw turns random bits into a layer (the low bits) and a point across it
// (the high bits).
func throw(word uint64) (layer uint64, x float64) {
	layer = word % layers
	return layer, float64(int64(word)>>11) * 0x1p-52 * edges[layer]
}

// Normal draws a standard normal number. It takes exactly one step along the
// stream, which lets Normals work on many draws at once.
func (s *Stream) Normal() float64 {
	word := s.Uint64()
	layer, x := throw(word)
	if math.Abs(x) < edges[layer+1] {
		return x
	}
	return outsideCore(word)
}

// Normals fills z with the numbers that calls of Normal would give, but faster.
func (s *Stream) Normals(z []float64) {
	for len(z) > 0 {
		n := fillFromCores(z, s.state)
		s.state += uint64(n) * golden
		if z = z[n:]; len(z) > 0 {
			z[0] = s.Normal()
			z = z[1:]
		}
	}
}

// fillFromCoresPortable fills z up to the first draw that misses its layer's
// core, and returns how many it has filled.
func fillFromCoresPortable(z []float64, state uint64) int {
	for i := range z {
		state += golden
		layer, x := throw(mix(state))
		if math.Abs(x) >= edges[layer+1] {
			return i
		}
		z[i] = x
	}
	return len(z)
}

// outsideCore finishes a draw on a side stream that starts from its bits.
func outsideCore(word uint64) float64 {
	side := Stream{word}
	layer, x := throw(word)
	if layer == 0 {
		return math.Copysign(side.tail(), x)
	}
	floor, roof := bell(edges[layer]), bell(edges[layer+1])
	if floor+side.Uniform()*(roof-floor) < bell(x) {
		return x
	}
	return side.Normal()
}

// tail draws from the normal distribution beyond tailStart (Marsaglia, 1964).
func (s *Stream) tail() float64 {
	for {
		x := -math.Log(s.Uniform()) / tailStart
		if -2*math.Log(s.Uniform()) > x*x {
			return tailStart + x
		}
	}
}
