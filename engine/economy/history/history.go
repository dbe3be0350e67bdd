// Package history replays the record from each of its years in turn.
//
// A cohort that outlives the record carries on from the record's first year. No
// cohort ever drops out, so a longer plan meets the same cohorts as a shorter
// one, and can never look safer.
package history

import (
	"cmp"
	"fmt"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/internal/yearly"
	"github.com/outlast/outlast/engine/economy/moments"
)

// Generator is an economy.Generator whose path i starts in January of the
// record's year i. Each year's changes are spread evenly over its months.
type Generator struct {
	changes []moments.Year
	// curves[i] is the curve at the start of year i.
	curves []economy.Curve
	traits economy.Traits
}

// New replays the record from every year up to lastStart. Each path starts from
// its own day's yield curve; today is only for pricing an annuity bought now.
func New(record Record, lastStart int, today economy.Curve) (*Generator, error) {
	if err := cmp.Or(record.Validate(), yearly.ValidateCurve(today)); err != nil {
		return nil, err
	}
	if lastStart < record.First || lastStart > record.Last() {
		return nil, fmt.Errorf("the last starting year must lie between %d and %d", record.First, record.Last())
	}
	g := &Generator{
		changes: record.Changes(),
		traits:  economy.Traits{Series: economy.Standard, Today: today, Cohorts: lastStart - record.First + 1},
	}
	last := len(g.changes) - 1
	for i, yield := range record.tenYearYields() {
		bill := yearly.Bill(g.changes[max(i-1, 0)][moments.Cash], g.changes[min(i, last)][moments.Cash])
		g.curves = append(g.curves, yearly.Bounded(yearly.Shape(bill, yield)))
	}
	return g, nil
}

// Traits says how many cohorts there are.
func (g *Generator) Traits() economy.Traits { return g.traits }

// Generate fills p with cohort number i. There is nothing for a seed to change.
func (g *Generator) Generate(p *economy.Path, _ uint64, i int) {
	yearly.Start(p)
	if p.Curves != nil {
		p.Curves[0] = g.curves[i%len(g.changes)]
	}
	for year := range yearly.Count(p) {
		at := (i + year) % len(g.changes)
		yearly.Spread(p, year, &g.changes[at])
		if p.Curves != nil {
			yearly.Glide(p.Curves, year, g.curves[at+1])
		}
	}
}
