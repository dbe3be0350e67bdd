package cascade

import "github.com/outlast/outlast/engine/economy"

// Calibration is the cascade's parameters and the state it starts from. Rates
// are yearly fractions; inflation and returns are monthly log changes.
type Calibration struct {
	// Curve is today's yield curve. Replace it to start from another: the short
	// rate, slope and curvature all start from what it shows.
	Curve economy.Curve `json:"curve"`

	Trend Trend `json:"trend,omitzero"`
	// Inflation is that of consumer prices other than medical care.
	Inflation ARMA `json:"inflation"`
	// Medical is the inflation of medical care.
	Medical   ARMA      `json:"medical"`
	Wages     Wages     `json:"wages"`
	ShortRate ShortRate `json:"short_rate"`
	Shape     Shape     `json:"shape"`
	Stocks    Stocks    `json:"stocks"`
}

// Trend is the slow part of inflation (Moore and Pedersen, 2014), which every
// other series follows one for one. The published cascade has the zero Trend.
//
//	τ = μ + ρ·(τ₋ − μ) + η,  η ~ N(0, σ²)
//
// With a skew κ, the part s of τ that is due to shocks counts as (e^(κ·s) − 1)/κ − c,
// so that inflation moves more when it is high, and strays further up than down.
//
// Interest rates follow it with a lag, through expected inflation:
//
//	e = λ·e₋ + (1 − λ)·τ
type Trend struct {
	Mean     float64 `json:"mean"`
	AR       float64 `json:"ar"`
	Variance float64 `json:"variance"`
	Inertia  float64 `json:"inertia"`
	// Last is τ today. It cannot be observed, so each path draws it, with the
	// standard deviation LastSD.
	Last   float64 `json:"last"`
	LastSD float64 `json:"last_sd"`
	// LastExpected is e today.
	LastExpected float64 `json:"last_expected"`

	// Skew and Offset are κ and c. The offset keeps μ the middle decade's average.
	Skew   float64 `json:"skew,omitzero"`
	Offset float64 `json:"offset,omitzero"`
	// Passing is added to τ today, and halves every six months.
	Passing float64 `json:"passing,omitzero"`
}

// ARMA is a series that strays from the trend and returns:
//
//	x = τ + μ + d,  d = φ·d₋ + θ·ε₋ + ε,  ε ~ N(0, σ²)
type ARMA struct {
	Mean     float64 `json:"mean"`
	AR       float64 `json:"ar"`
	MA       float64 `json:"ma"`
	Variance float64 `json:"variance"`
	// Last and LastShock are x − τ and ε today.
	Last      float64 `json:"last"`
	LastShock float64 `json:"last_shock"`
}

// Wages is the yearly log change of pay, given the same year's inflation Q and
// trend T. It is spread evenly over the year's months.
//
//	w = T + μ + γ·(Q − T) + d,  d = φ·d₋ + ε,  ε ~ N(0, σ²)
type Wages struct {
	Mean      float64 `json:"mean"`
	Inflation float64 `json:"inflation"`
	AR        float64 `json:"ar"`
	Variance  float64 `json:"variance"`
	// Last and LastInflation are w − T and Q − T in the year just ended.
	Last          float64 `json:"last"`
	LastInflation float64 `json:"last_inflation"`
}

// GARCH is a variance that rises after large shocks: h = ω + α·ε₋² + β·h₋.
type GARCH struct {
	Omega float64 `json:"omega"`
	Alpha float64 `json:"alpha"`
	Beta  float64 `json:"beta"`
}

func (g GARCH) next(variance, squaredShock float64) float64 {
	return g.Omega + g.Beta*variance + g.Alpha*squaredShock
}

func (g GARCH) longRun() float64 { return g.Omega / (1 - g.Alpha - g.Beta) }

// ShortRate is the transformed 3-month yield, given the month's inflation q:
//
//	r̃ = 12·e + μ + γ·(q − τ) + d,  d = φ·d₋ + θ·ε₋ + ε,  ε ~ N(0, h)
type ShortRate struct {
	Mean      float64 `json:"mean"`
	Inflation float64 `json:"inflation"`
	AR        float64 `json:"ar"`
	MA        float64 `json:"ma"`
	Variance  GARCH   `json:"variance"`
	// LastShock and LastSD are ε and √h today.
	LastShock float64 `json:"last_shock"`
	LastSD    float64 `json:"last_sd"`
}

// Shape is the rest of the transformed curve, from three factors: the level
// r̃(3m), the slope r̃(30) − r̃(3m) and the curvature r̃(3m) + r̃(30) − 2·r̃(10).
type Shape struct {
	Slope     Factor `json:"slope"`
	Curvature Factor `json:"curvature"`
	// Covariance is that of the two factors' shocks.
	Covariance float64 `json:"covariance"`
	// Loadings gives each tenor's weights on level, slope and curvature.
	Loadings [9][3]float64 `json:"loadings"`
	// Fade is the share that survives each month of what the three factors
	// leave unexplained in today's curve.
	Fade float64 `json:"fade"`
	// Hold keeps the 10- and 30-year yields near today's at first. Of the move that
	// they would make in t months without shocks, the share Holdᵗ is taken back.
	Hold float64 `json:"hold,omitzero"`
}

// Factor is one equation of the vector autoregression of slope and curvature,
// given the real level ℓ = level − 12·e:
//
//	f = c + a₁·slope₋ + a₂·curvature₋ + b·ℓ + g·(ℓ − ℓ₋) + 12·k·(e − e₋) + 12·n·(τ − τ₋) + ε,  ε ~ N(0, σ²)
//
// The short rate's catching up with the trend can be foreseen, so long yields need not
// wait for it. The last two terms let the data say how far they do.
type Factor struct {
	Constant  float64 `json:"constant"`
	Slope     float64 `json:"slope"`
	Curvature float64 `json:"curvature"`
	Level     float64 `json:"level"`
	// Change, Expected and Trend are g, k and n.
	Change   float64 `json:"change,omitzero"`
	Expected float64 `json:"expected,omitzero"`
	Trend    float64 `json:"trend,omitzero"`
	Variance float64 `json:"variance"`
}

// Stocks is the log total return, given inflation q and the 3-month yield r:
//
//	y = τ + μ + γ·(q − τ) + δ·r + ε
//
// ε has the variance of the current regime. Both regimes' variances follow the
// same shocks (Haas, Mittnik and Paolella, 2004).
type Stocks struct {
	Mean float64 `json:"mean"`
	// MeanSD is the doubt about μ: each path draws its own, and keeps it.
	MeanSD    float64 `json:"mean_sd,omitzero"`
	Inflation float64 `json:"inflation"`
	ShortRate float64 `json:"short_rate"`
	Calm      Regime  `json:"calm"`
	Turbulent Regime  `json:"turbulent"`
}

// Regime is a state of the stock market.
type Regime struct {
	Variance GARCH `json:"variance"`
	// CalmNext is the chance that the next month is calm.
	CalmNext float64 `json:"calm_next"`
}
