// Package bounds checks that a parameter lies in its range.
package bounds

import "fmt"

// Within is nil if low ≤ x ≤ high, which is never so for NaN.
func Within[T int | float64](name string, x, low, high T) error {
	if x >= low && x <= high {
		return nil
	}
	return fmt.Errorf("%s is %v, and must be from %v to %v", name, x, low, high)
}
