// Package random gives every simulated path its own streams of random numbers.
package random

import "math/bits"

// Stream is a sequence of random numbers: SplitMix64 (Steele, Lea and Flood,
// 2014). It is one word, so it can live on the stack, and a copy replays it.
type Stream struct{ state uint64 }

// New returns stream number stream of path number path. A model gives each of
// its processes a stream, so that skipping one does not move the others.
func New(seed uint64, path, stream int) Stream {
	state := mix(seed + golden)
	state = mix(state + uint64(path)*golden)
	return Stream{mix(state + uint64(stream)*golden)}
}

// golden is 2⁶⁴ divided by the golden ratio.
const golden = 0x9e3779b97f4a7c15

func mix(z uint64) uint64 {
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// Uint64 draws 64 random bits. It makes a *Stream a math/rand/v2 Source, which
// gonum's distributions accept.
func (s *Stream) Uint64() uint64 {
	s.state += golden
	return mix(s.state)
}

// Uniform draws a number strictly between 0 and 1.
func (s *Stream) Uniform() float64 {
	return (float64(int64(s.Uint64()>>12)) + 0.5) * 0x1p-52
}

// IntN draws a whole number from 0 to n−1, with a bias below n/2⁶⁴.
func (s *Stream) IntN(n int) int {
	high, _ := bits.Mul64(s.Uint64(), uint64(n))
	return int(high)
}
