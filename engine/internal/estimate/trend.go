package estimate

import "math"

// Trended is a series split into a slow trend and the rest.
type Trended struct {
	Result
	// Trend is the expected trend at each step, as far as the data up to that step tell.
	Trend []float64
	// TrendSD is the standard deviation of the last s, and LastShock the best
	// estimate of the last ε.
	TrendSD, LastShock float64
}

// Trend fits a slow autoregression beneath ARMA(1,1) noise, by the Kalman filter:
//
//	y = μ + s + d,  s = ρ·s₋ + η,  d = φ·d₋ + θ·ε₋ + ε
//
// Its values are μ, ρ, the variance of η, φ, θ and the variance of ε.
func Trend(y []float64) (Trended, error) {
	return fitTrend(y, []float64{4, -1, 0.2, 0.2, -1}, []float64{2.5, -0.5, 0.5, -0.2, -1}, []float64{5, -2, -0.3, 0.6, -0.5})
}

// SkewedTrend is Trend for a trend that moves more when it is high, and so strays
// further above its median μ than below:
//
//	y = μ + (e^(κ·s) − 1)/κ + d
//
// Its values are those of Trend, and then κ > 0. The likelihood is approximate: the
// filter takes each step's exact means and covariances for those of a normal.
func SkewedTrend(y []float64) (Trended, error) {
	return fitTrend(y, []float64{4, -1.5, 0.2, 0.2, -1, 0}, []float64{3, -1, 0.5, -0.2, -1, -1.5})
}

// mostSkew bounds κ, in units of one over the standard deviation of s.
const mostSkew = 1.5

// fitTrend fits κ if the starts have a coordinate for it.
func fitTrend(y []float64, starts ...[]float64) (Trended, error) {
	if err := checkData(1+len(starts[0]), y); err != nil {
		return Trended{}, err
	}
	mean, err := newLinear(y, [][]float64{Ones(len(y))})
	if err != nil {
		return Trended{}, err
	}
	result, err := likelihood{
		starts: mean.starts(starts...),
		decode: func(free []float64) []float64 {
			values, rest := mean.decode(free)
			// φ stays below ρ, or the two parts could change places.
			rho, variance := mostPersistence*share(rest[0]), mean.variance*math.Exp(rest[1])
			values = append(values, rho, variance*(1-rho*rho), rho*stable(rest[2]), stable(rest[3]), mean.variance*math.Exp(rest[4]))
			if len(rest) > 5 {
				values = append(values, mostSkew*share(rest[5])/math.Sqrt(variance))
			}
			return values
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
		above, _, _ := k.skewed(k.state[0], k.covariance[0][0])
		trended.Trend = append(trended.Trend, k.mean+above)
	}
	trended.TrendSD, trended.LastShock = math.Sqrt(k.covariance[0][0]), k.state[2]
	return trended, nil
}

// kalman tracks the state (s, d, ε).
type kalman struct {
	mean, rho, trendVariance, ar, ma, variance, skew float64

	state      [3]float64
	covariance [3][3]float64
}

// newKalman starts from the stationary distribution.
func newKalman(values []float64) *kalman {
	k := &kalman{mean: values[0], rho: values[1], trendVariance: values[2], ar: values[3], ma: values[4], variance: values[5]}
	if len(values) > 6 {
		k.skew = values[6]
	}
	k.covariance = [3][3]float64{
		{k.trendVariance / (1 - k.rho*k.rho), 0, 0},
		{0, k.variance * (1 + 2*k.ar*k.ma + k.ma*k.ma) / (1 - k.ar*k.ar), k.variance},
		{0, k.variance, k.variance},
	}
	return k
}

// skewed gives the mean and variance of (e^(κ·s) − 1)/κ for a normal s, and the
// slope of its regression on s.
func (k *kalman) skewed(s, sVariance float64) (mean, variance, slope float64) {
	if k.skew == 0 {
		return s, sVariance, 1
	}
	spread := k.skew * k.skew * sVariance
	mean = math.Expm1(k.skew*s+spread/2) / k.skew
	slope = 1 + k.skew*mean
	return mean, slope * slope * math.Expm1(spread) / (k.skew * k.skew), slope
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

	above, trendVariance, slope := k.skewed(x[0], ss)
	shock, variance = observed-k.mean-above-x[1], trendVariance+2*slope*sd+dd
	withObserved := [3]float64{slope*ss + sd, slope*sd + dd, k.variance}
	for i, covariance := range withObserved {
		gain := covariance / variance
		k.state[i] = x[i] + gain*shock
		for j := range withObserved {
			k.covariance[i][j] = p[i][j] - gain*withObserved[j]
		}
	}
	return shock, variance
}
