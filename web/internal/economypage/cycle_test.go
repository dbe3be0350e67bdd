package economypage

import (
	"slices"
	"testing"

	"github.com/outlast/outlast/components/charts"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/outlook"
)

func TestFansShadeTheFuturesContractions(t *testing.T) {
	s := scene{future: economy.NewPath(36, economy.Cycle)}
	for _, month := range []int{7, 8, 9, 10, 11, 12, 34, 35, 36} {
		s.future.Contraction[month] = true
	}
	want := []charts.Shade{{Name: "Its recessions", From: 0.5, To: 1}, {Name: "Its recessions", From: 2.75, To: 3}}
	if got := s.fan(outlook.Fan{}, charts.Axis{}, nil).Shades; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if got := (scene{future: economy.NewPath(36, economy.Standard)}).contractions(); got != nil {
		t.Errorf("a model with no cycle has %v", got)
	}
}
