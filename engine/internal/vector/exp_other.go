//go:build !amd64 || purego || amd64.v3

package vector

func exp(dst, x []float64) { expPortable(dst, x) }
