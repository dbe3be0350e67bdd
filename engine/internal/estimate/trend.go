package estimate

import "math"

// Trended is a series split into a slow trend and the rest.
type Trended struct {
	Result
	// Trend is μ + s at each step, as far as the data up to that step tell.
	Trend []float64
	// TrendSD is the standard deviation of the last of those, and LastShock the
	// best estimate of the last ε.
	TrendSD, LastShock float64
}

// Trend fits a slow autoregression beneath ARMA(1,1) noise, by the Kalman filter:
//
//	y = μ + s + d,  s = ρ·s₋ + η,  d = φ·d₋ + θ·ε₋ + ε
//
// Its values are μ, ρ, the variance of η, φ, θ and the variance of ε.
func Trend(y []float64) (Trended, error) {
	if err := checkData(6, y); err != nil {
		return Trended{}, err
	}
	mean, err := newLinear(y, [][]float64{Ones(len(y))})
	if err != nil {
		return Trended{}, err
	}
	result, err := likelihood{
		starts: mean.starts([]float64{4, -1, 0.2, 0.2, -1}, []float64{2.5, -0.5, 0.5, -0.2, -1}, []float64{5, -2, -0.3, 0.6, -0.5}),
		decode: func(free []float64) []float64 {
			values, rest := mean.decode(free)
			// φ stays below ρ, or the two parts could change places.
			rho := mostPersistence * share(rest[0])
			return append(values, rho, mean.variance*math.Exp(rest[1])*(1-rho*rho),
				rho*stable(rest[2]), stable(rest[3]), mean.variance*math.Exp(rest[4]))
		},
		filter: func(values []float64, r *record) (sum float64) {
			k := newKalman(values)
			for _, observed := range y {
				sum += r.score(k.step(observed))
			}
			return sum
		},
	}.maximize()
	if err != nil {
		return Trended{}, err
	}
	trended, k := Trended{Result: result}, newKalman(result.Values)
	for _, observed := range y {
		k.step(observed)
		trended.Trend = append(trended.Trend, k.mean+k.state[0])
	}
	trended.TrendSD, trended.LastShock = math.Sqrt(k.covariance[0][0]), k.state[2]
	return trended, nil
}

// kalman tracks the state (s, d, ε).
type kalman struct {
	mean, rho, trendVariance, ar, ma, variance float64

	state      [3]float64
	covariance [3][3]float64
}

// newKalman starts from the stationary distribution.
func newKalman(values []float64) *kalman {
	k := &kalman{mean: values[0], rho: values[1], trendVariance: values[2], ar: values[3], ma: values[4], variance: values[5]}
	k.covariance = [3][3]float64{
		{k.trendVariance / (1 - k.rho*k.rho), 0, 0},
		{0, k.variance * (1 + 2*k.ar*k.ma + k.ma*k.ma) / (1 - k.ar*k.ar), k.variance},
		{0, k.variance, k.variance},
	}
	return k
}

// step moves the state on and updates it with an observation. It returns the
// forecast's error and variance.
func (k *kalman) step(observed float64) (shock, variance float64) {
	x, p := k.state, k.covariance
	ss := k.rho*k.rho*p[0][0] + k.trendVariance
	sd := k.rho * (k.ar*p[0][1] + k.ma*p[0][2])
	dd := k.ar*k.ar*p[1][1] + 2*k.ar*k.ma*p[1][2] + k.ma*k.ma*p[2][2] + k.variance
	x = [3]float64{k.rho * x[0], k.ar*x[1] + k.ma*x[2], 0}
	p = [3][3]float64{{ss, sd, 0}, {sd, dd, k.variance}, {0, k.variance, k.variance}}

	shock, variance = observed-k.mean-x[0]-x[1], ss+2*sd+dd
	withObserved := [3]float64{ss + sd, sd + dd, k.variance}
	for i, covariance := range withObserved {
		gain := covariance / variance
		k.state[i] = x[i] + gain*shock
		for j := range withObserved {
			k.covariance[i][j] = p[i][j] - gain*withObserved[j]
		}
	}
	return shock, variance
}
