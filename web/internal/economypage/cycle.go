package economypage

import "github.com/outlast/outlast/components/charts"

// contractions shades the stretches in which the one future's economy shrinks.
// There are none in a model without a business cycle.
func (s scene) contractions() []charts.Shade {
	var shades []charts.Shade
	shrinking := s.future.Contraction
	for month := 1; month < len(shrinking); month++ {
		if !shrinking[month] {
			continue
		}
		if !shrinking[month-1] || shades == nil {
			shades = append(shades, charts.Shade{Name: "Its recessions", From: float64(month-1) / 12})
		}
		shades[len(shades)-1].To = float64(month) / 12
	}
	return shades
}
