package planpage

import (
	"math"
	"slices"
	"testing"
)

func TestLeastRiskIsDrawnOnlyBeyondNoise(t *testing.T) {
	// The second row is 3 points safer in the first five columns, and level with the first after that.
	failure := [][]float64{slices.Repeat([]float64{0.2}, 8), {0.17, 0.17, 0.17, 0.17, 0.17, 0.2, 0.199, 0.2}}
	line := bestRows(failure, []float64{0, 0.5}, 10_000) // a standard error of 0.55 points
	if len(line) != 8 || line[0] != 0.5 || line[4] != 0.5 || !math.IsNaN(line[5]) || !math.IsNaN(line[6]) {
		t.Errorf("on 10,000 futures the line is %v", line)
	}
	if line := bestRows(failure, []float64{0, 0.5}, 250); line != nil { // one of 3.5 points
		t.Errorf("on 250 futures the line is %v", line)
	}
}
