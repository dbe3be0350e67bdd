//go:build !amd64 || purego

package random

func fillFromCores(z []float64, state uint64) int { return fillFromCoresPortable(z, state) }
