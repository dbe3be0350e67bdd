// Package save answers what a working life's contributions will buy.
//
// Each month the balance earns the portfolio's return y and takes in that
// month's contributions, and once a year it pays a flat fee:
//
//	Bₜ = Bₜ₋₁·yₜ + contribution rate · payₜ
//
// At retirement a share of the balance buys a level life annuity, priced on
// that path's yield curve. The rest is the lump sum, which stays invested along
// the same path and pays for what the annuity does not.
//
// Rates and shares are fractions. Amounts are in today's money unless they say
// otherwise.
package save

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/outlast/outlast/engine/annuity"
	"github.com/outlast/outlast/engine/internal/bounds"
	"github.com/outlast/outlast/engine/life"
)

// Plan describes a saver.
type Plan struct {
	// Opening is the balance today.
	Opening float64
	// Years runs from today to retirement.
	Years []Year
	// Indexation is what pay follows, on top of its course in Years.
	Indexation Indexation
	Match      Match
	// Fee is the share of the balance charged over a year. FlatFee is charged at
	// the end of each year of saving, as far as the balance can pay it.
	Fee, FlatFee float64
	Annuity      Annuity
	Target       Target
	Retirement   Retirement

	// PenCalc follows the arithmetic of Sane's penCalc while saving. The mix is
	// restored every month, and pay is level within each year. The fee, and for
	// today's money inflation, is subtracted from each rate. Otherwise the mix is
	// restored once a year, and today's money is future money over the price index.
	PenCalc bool
	// FutureMoney gives the Result's amounts in the money of their own day.
	FutureMoney bool
}

// Year is one year of saving.
type Year struct {
	// Pay is a month's pay, before Indexation.
	Pay float64
	// Contribution is the share of pay that the saver puts in.
	Contribution float64
	Mix          Mix
}

// Indexation is a series that pay follows.
type Indexation uint8

// The indexations. Unindexed pay is in future money.
const (
	Unindexed Indexation = iota
	Prices
	Wages
)

// Match is what an employer adds: Rate for each 1 that the saver puts in, up
// to the share Most of pay.
type Match struct{ Rate, Most float64 }

// Total is the share of pay that goes in when the saver contributes own.
func (m Match) Total(own float64) float64 { return own + min(m.Rate*own, m.Most) }

// own undoes Total.
func (m Match) own(total float64) float64 { return max(total/(1+m.Rate), total-m.Most) }

// Annuity is the pension that a share of the balance buys at retirement.
type Annuity struct {
	Share float64
	// Price is a fixed cost of 1 a month. If it is 0, Pricer sets one for each path.
	Price  float64
	Pricer *annuity.Pricer
}

// Target is a first monthly pension to be reached with the chance Confidence.
// The zero Target asks nothing.
type Target struct{ Pension, Confidence float64 }

// Retirement is the years after saving. The zero Retirement leaves them out.
type Retirement struct {
	// Survival runs from the day of retirement, for someone alive then.
	Survival life.Survival
	// Spending is a month's, and follows prices. The pension pays for it first,
	// and what is left of the pension is invested.
	Spending float64
	Mix      Mix
}

const (
	maxYears  = 100
	maxAmount = 1e15
)

// validate reports the first thing in the plan that is out of range.
func (p Plan) validate() error {
	err := cmp.Or(
		bounds.Within("the opening balance", p.Opening, 0, maxAmount),
		bounds.Within("the number of years", len(p.Years), 1, maxYears),
		bounds.Within("the indexation", int(p.Indexation), 0, int(Wages)),
		bounds.Within("the rate of the match", p.Match.Rate, 0, 10),
		bounds.Within("the most that is matched", p.Match.Most, 0, 1),
		bounds.Within("the fee", p.Fee, 0, 0.2),
		bounds.Within("the flat fee", p.FlatFee, 0, maxAmount),
		bounds.Within("the annuity's share", p.Annuity.Share, 0, 1),
		bounds.Within("the annuity's price", p.Annuity.Price, 0, maxAmount),
		bounds.Within("the target pension", p.Target.Pension, 0, maxAmount),
		bounds.Within("the confidence", p.Target.Confidence, 0, 1),
		p.Retirement.validate(),
	)
	if err == nil && p.Annuity.Share > 0 && p.Annuity.Price == 0 && p.Annuity.Pricer == nil {
		err = errors.New("the annuity needs a price or a pricer")
	}
	for i, year := range p.Years {
		fault := cmp.Or(bounds.Within("pay", year.Pay, 0, math.MaxFloat32), bounds.Within("the contribution", year.Contribution, 0, 1), year.Mix.Validate())
		if err == nil && fault != nil {
			err = fmt.Errorf("year %d: %w", i+1, fault)
		}
	}
	return err
}

func (r Retirement) validate() error {
	if r.Survival == nil {
		return nil
	}
	return cmp.Or(r.Survival.Validate(), bounds.Within("spending", r.Spending, 0, maxAmount), r.Mix.Validate())
}

// OnlyContributions reports whether all of pay goes in every year. Pay then
// stands for the contributions, and a replacement rate means nothing.
func (p Plan) OnlyContributions() bool {
	for _, year := range p.Years {
		if year.Contribution != 1 {
			return false
		}
	}
	return true
}
