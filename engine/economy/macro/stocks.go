package macro

import (
	"math"

	"github.com/outlast/outlast/engine/internal/vector"
)

// leastRequired floors r + λ in the terminal value, which has no limit at zero.
const leastRequired = 0.02

// valuation prices stocks in one phase, as a multiple of trend earnings:
//
//	P = Σₜ Dₜ·e^(−t·(rₜ+λ)) + e^(−30·(r₃₀+λ))·E₃₀/(r₃₀+λ),  t = 1…30
//
// Dividends and earnings are those expected. Between two horizons their present
// value shrinks by the same ratio each year, so nine ratios give all 30 terms.
type valuation struct {
	// logRatios[h] belongs to the years that end at horizon h.
	logRatios [9]linear
	// required is r₃₀ + λ.
	required linear
}

func (p *Parameters) valuation(forecasts *[9]forecast) (v valuation) {
	var before linear
	yearsBefore := 0.0
	for h, horizon := range horizons() {
		years, expected := float64(horizon), forecasts[h]
		// Long-run inflation is in both the growth and the discount rate, and cancels.
		discount := p.yield(years, expected.shortRate).plus(1, linear{premium: 1})
		logValue := linear{constant: p.Growth * years}.
			plus(years, expected.inflation).plus(p.Leverage, expected.gap).plus(-years, discount)
		v.logRatios[h] = linear{}.plus(1/(years-yearsBefore), logValue.plus(-1, before))
		v.required = discount.plus(math.Log1p(p.Inflation), linear{constant: 1})
		before, yearsBefore = logValue, years
	}
	return v
}

// price sums the present values, given each span's yearly ratio.
func price(r *[10]float64, payout, required float64) float64 {
	if required < leastRequired {
		required = leastRequired
	}
	// From the far end: the value at each horizon of all that comes after it.
	value := payout*decade(r[8]) + tenth(r[8])/required
	value = payout*decade(r[7]) + tenth(r[7])*value
	year := func(ratio, later float64) float64 { return ratio * (payout + later) }
	value = year(r[5], year(r[5], year(r[6], year(r[6], year(r[6], value)))))
	return year(r[0], year(r[1], year(r[2], year(r[3], year(r[4], value)))))
}

// decade is x + x² + … + x¹⁰, and tenth is x¹⁰.
func decade(x float64) float64 {
	xx := x * x
	return (x + xx) * (1 + xx + xx*xx*(1+xx+xx*xx))
}

func tenth(x float64) float64 {
	xx := x * x
	fifth := xx * xx * x
	return fifth * fifth
}

// value fills in each state's price and yearly dividend, as multiples
// of trend earnings.
func (m *model) value(f *future, states []state, prices, dividends []float64) {
	const width, batch = 10, 64 // nine ratios and this year's earnings; months at a time
	f.ratio = resize(f.ratio, width*batch)
	for from := 0; from < len(states); from += batch {
		some := states[from:min(from+batch, len(states))]
		for t := range some {
			s, row := &some[t], (*[width]float64)(f.ratio[width*t:])
			v := &m.valuations[s.phase&1]
			// This is linear.at with the state held in registers. Every ratio falls one for one with λ.
			gap, cyclical, persistent, noise, premium, slow, quick := s.gap, s.cyclical, s.persistent, s.noise, s.premium, s.slow, s.quick
			for h := range v.logRatios {
				l := &v.logRatios[h]
				row[h] = (l.constant - premium) + (l.gap*gap + l.cyclical*cyclical) +
					((l.persistent*persistent + l.noise*noise) + (l.slow*slow + l.quick*quick))
			}
			row[9] = m.Leverage * s.gap
		}
		vector.Exp(f.ratio[:width*len(some)], f.ratio)
		for t := range some {
			s, row := &some[t], (*[width]float64)(f.ratio[width*t:])
			prices[from+t] = price(row, m.Payout, m.valuations[s.phase&1].required.at(s))
			dividends[from+t] = m.Payout * row[9]
		}
	}
}

// fillStocks multiplies the growth of trend earnings, which index holds, by the
// change in the price of those earnings and by reinvested dividends.
func (g *Generator) fillStocks(index []float64, f *future) {
	if g.fixedReturn {
		for t := range f.states {
			f.states[t].slow, f.states[t].quick = 0, 0
		}
	}
	prices, dividends := f.scratch, f.shocks[0] // the shocks are spent
	g.model.value(f, f.states, prices, dividends)
	shares := 1 / prices[0]
	for t := 1; t < len(index); t++ {
		shares *= 1 + dividends[t]/(12*prices[t])
		index[t] *= shares * prices[t]
	}
}
