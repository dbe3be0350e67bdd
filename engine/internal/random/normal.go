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

// Normal draws a standard normal number.
func (s *Stream) Normal() float64 {
	layer, x := throw(s.Uint64())
	if math.Abs(x) < edges[layer+1] {
		return x
	}
	return s.outsideCore(layer, x)
}

// Normals fills z with the numbers that calls of Normal would give, in about
// half the time.
func (s *Stream) Normals(z []float64) {
	state := s.state // in a register
	for i := range z {
		state += golden
		layer, x := throw(mix(state))
		if math.Abs(x) >= edges[layer+1] {
			s.state = state
			x = s.outsideCore(layer, x)
			state = s.state
		}
		z[i] = x
	}
	s.state = state
}

func (s *Stream) outsideCore(layer uint64, x float64) float64 {
	if layer == 0 {
		return math.Copysign(s.tail(), x)
	}
	floor, roof := bell(edges[layer]), bell(edges[layer+1])
	if floor+s.Uniform()*(roof-floor) < bell(x) {
		return x
	}
	return s.Normal()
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
