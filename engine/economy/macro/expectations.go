package macro

import "gonum.org/v1/gonum/mat"

// horizons are the years ahead for which expectations are formed.
func horizons() [9]int { return [9]int{1, 2, 3, 4, 5, 7, 10, 20, 30} }

// forecast is what investors expect at one horizon, in one phase. The rates are
// averages up to the horizon, less long-run inflation.
type forecast struct{ shortRate, inflation, gap linear }

// The expectations are fitted on 40,000 years of the model's own paths.
const (
	fitSeed   = 2014
	fitPaths  = 200
	fitMonths = 260 * 12
	// A path's first 30 years forget its start; its last are only looked ahead to.
	fitMargin = 30 * 12
	fitEvery  = 6
)

// taylorRule is the short rate, less long-run inflation and before any floor.
func (p *Parameters) taylorRule() linear {
	return linear{
		constant: p.NeutralRate - p.OnGap*p.NeutralGap,
		gap:      p.OnGap, cyclical: 1 + p.OnInflation, persistent: 1,
	}
}

// eachFitPath visits the paths on which the model is fitted.
func (p *Parameters) eachFitPath(visit func(f *future)) {
	var f future
	start := state{premium: p.Expansion.Premium.Mean}
	for path := range fitPaths {
		f.simulate(p, start, fitMonths, fitSeed, path)
		visit(&f)
	}
}

// project regresses what came to pass on the state beforehand, in each phase.
// The short rate is no regressor, as the Taylor rule makes it a sum of the others.
func (p *Parameters) project() (forecasts [2][9]forecast) {
	var fits [2]regression
	rule := p.taylorRule()
	rates, prices := make([]float64, fitMonths+1), make([]float64, fitMonths+1) // running sums
	p.eachFitPath(func(f *future) {
		for t := 1; t <= fitMonths; t++ {
			rates[t] = rates[t-1] + rule.at(&f.states[t-1])
			prices[t] = prices[t-1] + f.states[t].cyclical + f.states[t].persistent
		}
		for t := fitMargin; t < fitMonths-fitMargin; t += fitEvery {
			var outcomes [targets]float64
			for h, years := range horizons() {
				months := 12 * years
				outcomes[3*h] = (rates[t+months] - rates[t]) / float64(months)
				outcomes[3*h+1] = (prices[t+months] - prices[t]) / float64(months)
				outcomes[3*h+2] = f.states[t+months].gap
			}
			fits[f.states[t].phase].add(&f.states[t], &outcomes)
		}
	})
	for phase := range fits {
		fitted := fits[phase].solve()
		for h := range forecasts[phase] {
			forecasts[phase][h] = forecast{shortRate: fitted[3*h], inflation: fitted[3*h+1], gap: fitted[3*h+2]}
		}
	}
	return forecasts
}

const (
	regressors = 4
	targets    = 3 * 9
)

// regression holds the normal equations of many targets on the same regressors.
type regression struct {
	xx [regressors * regressors]float64
	xy [regressors * targets]float64
}

func (r *regression) add(s *state, outcomes *[targets]float64) {
	x := [regressors]float64{1, s.gap, s.cyclical, s.persistent}
	for i, xi := range x {
		for j, xj := range x {
			r.xx[i*regressors+j] += xi * xj
		}
		row := r.xy[i*targets:][:targets]
		for j, y := range outcomes {
			row[j] += xi * y
		}
	}
}

func (r *regression) solve() (fitted [targets]linear) {
	var b mat.Dense
	// Each regressor has a shock of its own, so the equations are never singular.
	_ = b.Solve(mat.NewDense(regressors, regressors, r.xx[:]), mat.NewDense(regressors, targets, r.xy[:]))
	for j := range fitted {
		fitted[j] = linear{constant: b.At(0, j), gap: b.At(1, j), cyclical: b.At(2, j), persistent: b.At(3, j)}
	}
	return fitted
}
