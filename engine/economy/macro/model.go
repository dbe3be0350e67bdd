package macro

import (
	"math"
	"sync"
)

// model is the calibration with all that is fitted to its own paths.
type model struct {
	Parameters
	yields     [2][9]linear
	valuations [2]valuation
	// typical is the average state during expansions, from which futures start.
	typical state
	// stockReturn is the long-run yearly log return of stocks after inflation.
	stockReturn float64
}

// fitted is the one model. It takes some tens of milliseconds to fit, depends
// on nothing that a caller chooses, and never changes.
var fitted = sync.OnceValue(func() *model { return fit(Calibration()) })

// StockReturn is the compound yearly return of stocks after inflation that the
// calibration gives in the long run.
func StockReturn() float64 { return math.Expm1(fitted().stockReturn) }

func fit(p Parameters) *model {
	m := &model{Parameters: p}
	forecasts := p.project()
	for phase := range forecasts {
		m.yields[phase], m.valuations[phase] = p.yields(&forecasts[phase]), p.valuation(&forecasts[phase])
	}
	m.measure()
	return m
}

// measure finds the typical state and the long-run return. Valuations come and
// go, so that return is growth plus the average dividend yield.
func (m *model) measure() {
	var yearly []state
	var sum state
	var income, years, expansions float64
	m.eachFitPath(func(f *future) {
		yearly = yearly[:0]
		for t := fitMargin; t < fitMonths; t += 12 {
			yearly = append(yearly, f.states[t])
		}
		prices, dividends := f.scratch, f.shocks[0]
		m.value(f, yearly, prices, dividends)
		for t, s := range yearly {
			income += 12 * math.Log1p(dividends[t]/(12*prices[t]))
			years++
			if s.phase == expansion {
				sum.gap, sum.cyclical, sum.premium = sum.gap+s.gap, sum.cyclical+s.cyclical, sum.premium+s.premium
				expansions++
			}
		}
	})
	m.typical = state{gap: sum.gap / expansions, cyclical: sum.cyclical / expansions, premium: sum.premium / expansions}
	m.stockReturn = m.Growth + income/years
}
