package supa

import (
	"math"

	"github.com/outlast/outlast/engine/economy"
)

// shape says how far each tenor lies from the short rate (0, at three months)
// towards the long rate (1, at ten years). It is the slope loading of Nelson
// and Siegel's curve, with Diebold and Li's decay of 0.0609 a month.
func shape() (along economy.Curve) {
	loading := func(years float64) float64 {
		x := 12 * 0.0609 * years
		return -math.Expm1(-x) / x
	}
	for i, years := range economy.Tenors() {
		along[i] = (loading(0.25) - loading(years)) / (loading(0.25) - loading(10))
	}
	return along
}

// curve draws yields, compounded twice a year, through the model's two rates.
func (g *Generator) curve(y *year) (c economy.Curve) {
	short, long := 2*math.Expm1(y.short/2), 2*math.Expm1(y.long/2)
	for i, along := range g.shape {
		c[i] = short + along*(long-short)
	}
	return c
}

// fillCurves moves the curve in even steps from one year's end to the next.
func (g *Generator) fillCurves(curves []economy.Curve, years []year) {
	if curves == nil {
		return
	}
	var from economy.Curve
	to := g.curve(&years[0])
	for t := range curves {
		if t%12 == 0 {
			curves[t], from = to, to
			to = g.curve(&years[min(t/12+1, len(years)-1)])
			continue
		}
		passed := float64(t%12) / 12
		for i := range from {
			curves[t][i] = from[i] + passed*(to[i]-from[i])
		}
	}
}
