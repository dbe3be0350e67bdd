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
	promised   []float64
	today, now *discounter
}

func newWalker(p Plan, accruals []float64) *walker {
	span := len(p.Payments) + 1
	return &walker{
		Plan: p, accruals: accruals, promised: make([]float64, p.Years+span),
		today: newDiscounter(max(span, p.Years), p.Spread), now: newDiscounter(span, p.Spread),
	}
}

// walk fills Years + 1 entries. The last is the closing valuation, with no contribution.
func (w *walker) walk(path *economy.Path, entries []entry) {
	w.today.use(&path.Curves[0])
	worth := w.today.value(w.Payments)
	clear(w.promised)
	floats.ScaleTo(w.promised[:len(w.Payments)], w.size(worth)/worth, w.Payments)

	schedule := bases{Rule: w.Rule}
	var assets, cost float64
	for year, d := 0, w.today; ; year, d = year+1, w.now {
		ahead := w.promised[year:][:len(w.Payments)+1]
		if year > 0 {
			d.use(&path.Curves[12*year])
		}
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
	quarter := func(m int) float64 {
		return w.Stocks*p.Stocks[m+3]/p.Stocks[m] + (1-w.Stocks)*p.Bonds[m+3]/p.Bonds[m]
	}
	return quarter(from) * quarter(from+3)
}
