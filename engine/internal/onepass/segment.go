package onepass

import "github.com/outlast/outlast/engine/internal/cashflow"

const (
	// slack, as a share of a household's means, keeps rounding from failing a plan whose
	// last payment empties it exactly.
	slack = 1e-12
	// noSpending stands for the prices summed before spending starts. The limits of those
	// months are then vast: above any spending if they can be paid for, and otherwise below.
	noSpending = 1e-30
)

// sums is the terms of the balance after one month.
type sums struct {
	// means is savings and income less cost, and annuity what all of savings would add to
	// that by buying one.
	means, annuity, prices float64
}

func (s sums) limit() limit {
	perPrices := 1 / s.prices
	return limit{s.means * perPrices, (s.means + s.annuity) * perPrices}
}

// A segment is a cashflow.Period, with the sums at its start and what each month adds.
type segment struct {
	from, to               int
	start                  sums
	net, annuity, spending cashflow.Amount
	// falls says that no limit rises in any of its months, which then need no scan.
	falls bool
}

func appendSegments(segments []segment, f *cashflow.Flows) []segment {
	start, bought := sums{means: f.Invested() + slack*f.Scale, prices: noSpending}, 0.0
	for i := range f.Periods {
		p := &f.Periods[i]
		if p.From == 12*f.Retires && f.Price > 0 {
			grown := f.Growth[p.From] / f.Path.CPI[p.From]
			premium := f.Premium(start.means * grown)
			start.annuity, bought = -premium/grown, premium/f.Price
		}
		segments = append(segments, segment{})
		g := &segments[len(segments)-1]
		g.from, g.to, g.start, g.spending = p.From, p.To, start, p.Spending
		g.net = cashflow.Amount{Level: p.Income.Level - p.Cost.Level, Prices: p.Income.Prices - p.Cost.Prices, Medical: -p.Cost.Medical}
		g.annuity.Level, g.annuity.Prices = bought*p.Annuity.Level, bought*p.Annuity.Prices
		start = g.after(f, p.To)
		g.falls = g.neverRises(f, start.limit())
	}
	return segments
}

// after is the sums at the end of a month.
func (g *segment) after(f *cashflow.Flows, month int) sums {
	start, end := &f.Paid[g.from], &f.Paid[month]
	level, prices, medical := end.Level-start.Level, end.Prices-start.Prices, end.Medical-start.Medical
	return sums{
		g.start.means + g.net.Level*level + g.net.Prices*prices + g.net.Medical*medical,
		g.start.annuity + g.annuity.Level*level + g.annuity.Prices*prices,
		g.start.prices + g.spending.Prices*prices + g.spending.Medical*medical,
	}
}

// neverRises reports whether each month's income is less than spending at the segment's
// last limit, end, with no annuity and with all. A limit is a weighted average of the one
// before and the spending that the month's income would pay for, so none can then have risen.
func (g *segment) neverRises(f *cashflow.Flows, end limit) bool {
	noneLevel, nonePrices, noneMedical := g.net.Level, g.net.Prices-end.none*g.spending.Prices, g.net.Medical-end.none*g.spending.Medical
	allLevel, allPrices, allMedical := g.net.Level+g.annuity.Level, g.net.Prices+g.annuity.Prices-end.all*g.spending.Prices, g.net.Medical-end.all*g.spending.Medical
	// Where higher prices only widen the gap, the year's lowest settle it.
	if low := &f.Lowest[g.from/12]; nonePrices <= 0 && noneMedical <= 0 && allPrices <= 0 && allMedical <= 0 &&
		noneLevel+nonePrices*low.Prices+noneMedical*low.Medical <= 0 && allLevel+allPrices*low.Prices+allMedical*low.Medical <= 0 {
		return true
	}
	medical := f.MedicalCPI[g.from+1 : g.to+1]
	for t, prices := range f.Path.CPI[g.from+1:][:len(medical)] {
		if noneLevel+nonePrices*prices+noneMedical*medical[t] > 0 || allLevel+allPrices*prices+allMedical*medical[t] > 0 {
			return false
		}
	}
	return true
}
