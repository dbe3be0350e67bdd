package estimate

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Regimes fits the two-regime GARCH of Haas, Mittnik and Paolella (2004) to
// shocks of mean zero, by the Hamilton filter. Each regime has a variance
// h = ω + α·ε₋² + β·h₋, and a Markov chain picks the one that applies.
//
// Its values are ω, α, β and the chance that the next step is calm, first for
// the calm regime and then for the turbulent one. The filter starts from the
// long-run mix of regimes and variances; the first shock only updates the variances.
func Regimes(shocks []float64) (Result, error) {
	if err := checkData(8, shocks); err != nil {
		return Result{}, err
	}
	scale := floats.Dot(shocks, shocks) / float64(len(shocks))
	start := func(gap, persistence, stay float64) []float64 {
		p, alphaShare := freeShare(persistence), freeShare(0.2)
		return []float64{-gap, p, alphaShare, freeShare(stay), gap, p, alphaShare, freeShare(1 - stay)}
	}
	result, err := likelihood{
		starts: [][]float64{start(0.7, 0.3, 0.97), start(0.5, 0.6, 0.9), start(0.4, 0.9, 0.98), start(1, 0.85, 0.7)},
		decode: func(free []float64) []float64 {
			// Neither regime may last for ever.
			chance := func(free float64) []float64 { return []float64{(1 + stable(free/2)) / 2} }
			return slices.Concat(garch(scale, free[:3]), chance(free[3]), garch(scale, free[4:7]), chance(free[7]))
		},
		filter: func(values []float64, r *record) float64 { return hamilton(shocks, values[:4], values[4:], r) },
	}.maximize()
	result.settleOnBounds(1, 2, 5, 6)
	if err == nil && longRun(result.Values[:4]) > longRun(result.Values[4:]) {
		v, e := result.Values, result.Errors
		v[3], v[7] = 1-v[3], 1-v[7]
		result.Values, result.Errors = slices.Concat(v[4:], v[:4]), slices.Concat(e[4:], e[:4])
	}
	return result, err
}

func longRun(regime []float64) float64 { return regime[0] / (1 - regime[1] - regime[2]) }

func hamilton(shocks, calm, turbulent []float64, r *record) (sum float64) {
	density := func(square, variance float64) float64 {
		return math.Exp(-square/(2*variance)) / math.Sqrt(2*math.Pi*variance)
	}
	calmChance := turbulent[3] / (1 - calm[3] + turbulent[3])
	low, high := longRun(calm), longRun(turbulent)
	for t, shock := range shocks {
		square := shock * shock
		if t > 0 {
			r.note(shock, calmChance*low+(1-calmChance)*high)
			ifCalm, ifTurbulent := calmChance*density(square, low), (1-calmChance)*density(square, high)
			sum += math.Log(ifCalm + ifTurbulent)
			calmChance = (ifCalm*calm[3] + ifTurbulent*turbulent[3]) / (ifCalm + ifTurbulent)
		}
		low = calm[0] + calm[1]*square + calm[2]*low
		high = turbulent[0] + turbulent[1]*square + turbulent[2]*high
	}
	return sum
}
