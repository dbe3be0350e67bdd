package retire_test

import (
	"testing"

	"github.com/outlast/outlast/engine/retire"
)

func TestMinimaxTakesTheFirstChoiceWhoseWorstIsLeast(t *testing.T) {
	if choice, worst := retire.Minimax([][]float64{{0, 0.3}, {0.2, 0.15}, {0.1, 0.2}}); choice != 1 || worst != 0.2 {
		t.Errorf("choice %d, at worst %v", choice, worst)
	}
}
