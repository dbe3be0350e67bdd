package cascade

import "github.com/outlast/outlast/engine/economy"

// Calibration is the cascade's parameters and the state it starts from. Rates
// are yearly fractions; inflation and returns are monthly log changes.
type Calibration struct {
	// Curve is today's yield curve. Replace it to start from another: the short
	// rate, slope and curvature all start from what it shows.
	Curve economy.Curve `json:"curve"`

	// Inflation is that of consumer prices other than medical care.
	Inflation ARMA `json:"inflation"`
	// Medical is the inflation of medical care.
	Medical   ARMA      `json:"medical"`
	Wages     Wages     `json:"wages"`
	ShortRate ShortRate `json:"short_rate"`
	Shape     Shape     `json:"shape"`
	Stocks    Stocks    `json:"stocks"`
}

// ARMA is a series that strays from its mean and returns:
//
//	x = μ + d,  d = φ·d₋ + θ·ε₋ + ε,  ε ~ N(0, σ²)
type ARMA struct {
	Mean     float64 `json:"mean"`
	AR       float64 `json:"ar"`
	MA       float64 `json:"ma"`
	Variance float64 `json:"variance"`
	// Last and LastShock are x and ε today.
	Last      float64 `json:"last"`
	LastShock float64 `json:"last_shock"`
}

// Wages is the yearly log change of pay, given the same year's inflation Q. It
// is spread evenly over the year's months.
//
//	w = μ + γ·Q + d,  d = φ·d₋ + ε,  ε ~ N(0, σ²)
type Wages struct {
	Mean      float64 `json:"mean"`
	Inflation float64 `json:"inflation"`
	AR        float64 `json:"ar"`
	Variance  float64 `json:"variance"`
	// Last and LastInflation are w and Q in the year just ended.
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
//	r̃ = μ + γ·q + d,  d = φ·d₋ + θ·ε₋ + ε,  ε ~ N(0, h)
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
}

// Factor is one equation of the vector autoregression of slope and curvature:
//
//	f = c + a₁·slope₋ + a₂·curvature₋ + b·level + ε,  ε ~ N(0, σ²)
type Factor struct {
	Constant  float64 `json:"constant"`
	Slope     float64 `json:"slope"`
	Curvature float64 `json:"curvature"`
	Level     float64 `json:"level"`
	Variance  float64 `json:"variance"`
}

// Stocks is the log total return, given inflation q and the 3-month yield r:
//
//	y = μ + γ·q + δ·r + ε
//
// ε has the variance of the current regime. Both regimes' variances follow the
// same shocks (Haas, Mittnik and Paolella, 2004).
type Stocks struct {
	Mean      float64 `json:"mean"`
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
