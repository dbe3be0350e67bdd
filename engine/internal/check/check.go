// Package check holds the helpers that the engine's tests share.
package check

import (
	"math"
	"testing"
)

// Must returns value, for set-up that cannot fail.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Near fails the test unless got is within tolerance of want, which NaN never is.
func Near(t testing.TB, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.8g, want %.8g ± %.2g", what, got, want, tolerance)
	}
}

// Figure is Near for a figure that the docs quote, and prints it under -v.
func Figure(t testing.TB, what string, got, want, tolerance float64) {
	t.Helper()
	t.Logf("%s: %.4g", what, got)
	Near(t, what, got, want, tolerance)
}
