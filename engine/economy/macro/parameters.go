package macro

import "math"

// Parameters is the model's calibration. Moore and Pedersen print the equations
// and no values, so these are set to reproduce what their chapter states. Rates
// are yearly fractions, and speeds and volatilities are per year.
type Parameters struct {
	Expansion, Contraction Regime

	// Growth is that of potential output, and so of real earnings.
	Growth float64
	// NeutralGap is the long-run mean of the output gap, y_long.
	NeutralGap float64

	// Inflation is the long-run rise in prices, θπ.
	Inflation float64
	// Persistent is the slow part of inflation, as a distance from θπ.
	Persistent Reversion
	// Cyclical is the quick part. It is drawn to Phillips·(y − y_long).
	Cyclical Reversion
	Phillips float64

	// The Taylor rule: r = r* + π + βπ·π_cyclical + βy·(y − y_long).
	NeutralRate, OnInflation, OnGap float64

	Term Term

	// Payout is the share of earnings paid as dividends.
	Payout float64
	// Leverage is the move in log earnings for each point of output gap. What
	// exceeds 1 is the swing in profit margins.
	Leverage float64
	// Flight is the correlation of shocks to the equity and bond premia. It is
	// negative because frightened investors sell stocks and buy bonds.
	Flight float64

	// WageGrowth is the rise in pay beyond inflation.
	WageGrowth float64
}

// Regime is one phase of the business cycle.
type Regime struct {
	// The phase outlasts t months with probability exp(−(t/Scale)^Shape).
	Shape, Scale float64
	// Gap is the output gap y, and Premium the equity risk premium λ.
	Gap, Premium Reversion
}

// Reversion is an Ornstein-Uhlenbeck process: dx = −κ·(x − θ)·dt + σ·dW.
type Reversion struct{ Mean, Speed, Volatility float64 }

// Term is what a yield holds beyond the expected short rate. At T years:
//
//	δ = w·(Real + OnGap·(y − y_long) + ε)        the real-rate premium
//	θ = w·(Inflation + OnInflation·(π_persistent − θπ))
//	γ = ½·T²·Convexity²                          which is subtracted
//	w = 1 − exp(−T/Years)
type Term struct {
	Real, OnGap            float64
	Inflation, OnInflation float64
	Noise                  Reversion // ε
	Convexity              float64
	Years                  float64
}

// Calibration returns the values that the model runs on. The lengths of the
// phases are fitted to the NBER's dates for 1945 to 2009.
func Calibration() Parameters {
	return Parameters{
		Expansion: Regime{
			Shape: 1.718, Scale: 65.46,
			Gap:     Reversion{Mean: 0.022, Speed: 0.45, Volatility: 0.014},
			Premium: Reversion{Mean: 0, Speed: 0.06, Volatility: 0.0076},
		},
		Contraction: Regime{
			Shape: 3.103, Scale: 12.40,
			Gap:     Reversion{Mean: -0.065, Speed: 1, Volatility: 0.018},
			Premium: Reversion{Mean: 0.12, Speed: 0.16, Volatility: 0.0108},
		},
		Growth: 0.02, NeutralGap: -0.001,

		Inflation:  0.03,
		Persistent: Reversion{Speed: 0.08, Volatility: 0.0028},
		Cyclical:   Reversion{Speed: 1.5, Volatility: 0.011},
		Phillips:   0.25,

		NeutralRate: 0.008, OnInflation: 0.5, OnGap: 0.5,

		Term: Term{
			Real: 0.009, OnGap: 0.03, Inflation: 0.008, OnInflation: 0.2,
			Noise:     Reversion{Speed: 0.2, Volatility: 0.007},
			Convexity: 0.0025, Years: 8,
		},

		Payout: 0.45, Leverage: 3, Flight: -0.6,
		WageGrowth: 0.01,
	}
}

// step is one month of a Reversion, exactly: x = keep·x₋ + pull + spread·ε.
type step struct{ keep, pull, spread float64 }

func (r Reversion) monthly() step {
	keep := math.Exp(-r.Speed / 12)
	return step{keep, (1 - keep) * r.Mean, r.Volatility * math.Sqrt((1-keep*keep)/(2*r.Speed))}
}

func (s *step) next(x, shock float64) float64 { return s.keep*x + (s.pull + s.spread*shock) }
