// Package own is an economy made from a saver's own assumptions: a mean and a
// volatility for each asset, as in Sane's penCalc (2018), with the additions
// that its readers asked for.
package own

import (
	"cmp"
	"math"

	"github.com/outlast/outlast/engine/internal/bounds"
)

// Assumptions describes the economy. Rates are yearly fractions in future
// money, and the zero value of each addition turns it off.
type Assumptions struct {
	Government, Corporate, Stocks, Inflation Rate
	// Cash is a fixed yearly rate.
	Cash float64
	// RealWages is how much faster than prices wages grow.
	RealWages float64

	Correlations Correlations
	// Persistence is the correlation between one year's shocks and the next's.
	// It leaves the spread of any single year as it was.
	Persistence float64
	// Reversion is the speed, a year, at which stocks close the gap that luck has
	// opened between them and their trend.
	Reversion float64
	Jumps     Jumps
	Defaults  Defaults
}

// Rate is a normal monthly rate, Mean/12 + ε·Volatility/√12.
type Rate struct{ Mean, Volatility float64 }

// Jumps are sudden moves of stocks, on top of their volatility. Other months
// make up for them, so the mean return stays as stated.
type Jumps struct {
	// Yearly is the average number in a year.
	Yearly float64
	// A jump multiplies prices by a lognormal number whose mean is 1 + Size and
	// whose logarithm has the standard deviation Spread.
	Size, Spread float64
}

// Defaults are losses that come off the bonds' stated returns. With the year's
// shock Z to corporate bonds, the share of issuers that default is Vasicek's
//
//	Φ((Φ⁻¹(Corporate) − √Clustering·Z) / √(1 − Clustering))
//
// The government is one issuer, and defaults in the years with its worst shocks.
type Defaults struct {
	// Corporate and Government are an issuer's chance of default in a year.
	Corporate, Government float64
	// Recovery is the share of a defaulted bond's value that is kept.
	Recovery float64
	// Clustering is the share of an issuer's fortune that all issuers have in common.
	Clustering float64
}

func (r Rate) validate(name string) error {
	return cmp.Or(bounds.Within("the mean of "+name, r.Mean, -0.2, 0.5), bounds.Within("the volatility of "+name, r.Volatility, 0, 1))
}

func (a Assumptions) validate() error {
	return cmp.Or(
		a.Government.validate("government bonds"),
		a.Corporate.validate("corporate bonds"),
		a.Stocks.validate("stocks"),
		a.Inflation.validate("inflation"),
		bounds.Within("the return on cash", a.Cash, -0.2, 0.5),
		bounds.Within("real wage growth", a.RealWages, -0.2, 0.5),
		bounds.Within("the correlation between years", a.Persistence, -0.9, 0.9),
		bounds.Within("mean reversion", a.Reversion, 0, 1),
		bounds.Within("the number of jumps a year", a.Jumps.Yearly, 0, 2),
		bounds.Within("the size of a jump", a.Jumps.Size, -0.8, 0.8),
		bounds.Within("the spread of jumps", a.Jumps.Spread, 0, 0.5),
		bounds.Within("the chance of corporate default", a.Defaults.Corporate, 0, 0.5),
		bounds.Within("the chance of government default", a.Defaults.Government, 0, 0.5),
		bounds.Within("the recovery after default", a.Defaults.Recovery, 0, 1),
		bounds.Within("the clustering of defaults", a.Defaults.Clustering, 0, 0.99),
	)
}

// Independent reports whether every month's returns are independent and normal
// and inflation is steady, so that a balance has an exact mean and variance.
func (a Assumptions) Independent() bool {
	return a.Inflation.Volatility == 0 && a.Persistence == 0 && a.Reversion == 0 &&
		a.Jumps.Yearly == 0 && a.Defaults.Corporate == 0 && a.Defaults.Government == 0
}

// rates lists the rates in the order of Correlations.
func (a Assumptions) rates() [factors]Rate {
	return [factors]Rate{a.Government, a.Corporate, a.Stocks, a.Inflation}
}

func (r Rate) monthly() (mean, sd float64) { return r.Mean / 12, r.Volatility / math.Sqrt(12) }
