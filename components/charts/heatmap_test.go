package charts_test

import (
	"math"
	"testing"

	"github.com/outlast/outlast/components/charts"
)

func TestSqueezedColumnsAreAsWideAsTheRest(t *testing.T) {
	for _, c := range []struct {
		xs       []float64
		squeezed charts.Ends
		places   map[float64]float64
	}{
		{[]float64{1, 2, 3, 13, 23}, charts.Ends{Right: 2}, map[float64]float64{1: 1, 2.5: 2.5, 8: 3.5, 23: 5}},
		{[]float64{0, 50, 100, 102, 104}, charts.Ends{Left: 2}, map[float64]float64{0: 96, 75: 99, 103: 103}},
	} {
		for x, want := range c.places {
			if got := (charts.Heatmap{Xs: c.xs, Squeezed: c.squeezed}).Place(x); math.Abs(got-want) > 1e-9 {
				t.Errorf("among %v, %g is drawn at %g, want %g", c.xs, x, got, want)
			}
		}
	}
}
