package fund

import (
	"gonum.org/v1/gonum/floats"

	"github.com/outlast/outlast/engine/economy"
)

// needs is the series that a fund reads.
const needs = economy.Stocks | economy.Bonds | economy.Curves

// entry is one year of one future. The first two are as at the year's start.
type entry struct {
	assets, liabilities float64
	contribution        float64
	// cost is the value today of the contributions up to and including this one.
	cost float64
}

// walker takes a fund through futures, one at a time.
type walker struct {
	Plan
	accruals []float64
	// promised[k] is the benefits due in year k, counted from today.
	promised []float64
	// discounters has one for each valuation, from today's on.
	discounters []*discounter

	// Futures mostly start from the same curve, so what follows from it is kept:
	// its discounts, and the payments scaled to the plan's liabilities.
	opening economy.Curve
	today   *discounter
	scaled  []float64
}

func newWalker(p Plan, accruals []float64) *walker {
	span := len(p.Payments) + 1
	w := &walker{Plan: p, accruals: accruals, promised: make([]float64, p.Years+span), today: newDiscounter(max(span, p.Years), p.Spread)}
	w.discounters = append(w.discounters, w.today)
	for range p.Years {
		w.discounters = append(w.discounters, newDiscounter(span, p.Spread))
	}
	return w
}

// open starts a future from its own curve.
func (w *walker) open(curve *economy.Curve) {
	if w.scaled == nil || *curve != w.opening {
		w.opening, w.scaled = *curve, make([]float64, len(w.promised))
		w.today.use(curve)
		worth := w.today.value(w.Payments)
		floats.ScaleTo(w.scaled[:len(w.Payments)], w.size(worth)/worth, w.Payments)
	}
	copy(w.promised, w.scaled)
}

// walk fills Years + 1 entries. The last is the closing valuation, with no contribution.
func (w *walker) walk(path *economy.Path, entries []entry) {
	w.open(&path.Curves[0])
	useYearly(w.discounters[1:], path.Curves[12:])
	schedule := bases{Rule: w.Rule}
	var assets, cost float64
	for year, d := range w.discounters {
		ahead := w.promised[year:][:len(w.Payments)+1]
		liabilities := d.value(ahead)
		if year == 0 {
			assets = w.Funded * liabilities
			schedule.inherit(liabilities-assets, d.start[:])
		}
		e := &entries[year]
		*e = entry{assets: assets, liabilities: liabilities}
		if year == w.Years {
			return
		}

		normalCost := w.NormalCost * liabilities
		if normalCost > 0 {
			floats.AddScaled(ahead, normalCost/d.value(w.accruals), w.accruals)
		}
		required := schedule.require(liabilities-assets, normalCost, d.start[:])
		assets = (assets+required)*w.halfYear(path, 12*year) - ahead[0]
		// A fund with too little for the year's benefits gets the rest from its sponsor.
		rescue := max(-assets, 0)
		assets = (assets + rescue) * w.halfYear(path, 12*year+6)

		cost += required*w.today.atStart(year) + rescue*w.today.middle[year]
		e.contribution, e.cost = required+rescue, cost
	}
}

// halfYear is the gross return over two quarters.
func (w *walker) halfYear(p *economy.Path, from int) float64 {
	stocks, bonds := p.Stocks[from:][:7], p.Bonds[from:][:7]
	quarter := func(m int) float64 { // over stocks[m]·bonds[m], which leaves one division for both
		return w.Stocks*stocks[m+3]*bonds[m] + (1-w.Stocks)*bonds[m+3]*stocks[m]
	}
	return quarter(0) * quarter(3) / (stocks[0] * bonds[0] * stocks[3] * bonds[3])
}
