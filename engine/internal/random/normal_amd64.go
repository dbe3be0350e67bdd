//go:build !purego

package random

import "golang.org/x/sys/cpu"

func fillFromCores(z []float64, state uint64) int {
	if len(z) >= 8 && cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ {
		return fillFromCoresAVX512(z, state, &edges)
	}
	return fillFromCoresPortable(z, state)
}

// fillFromCoresAVX512 is fillFromCoresPortable, eight draws at a time. It also
// stops when fewer than eight are left, and may write beyond what it returns.
//
//go:noescape
func fillFromCoresAVX512(z []float64, state uint64, edges *[layers + 1]float64) int
