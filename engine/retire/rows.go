package retire

import (
	"github.com/outlast/outlast/engine/internal/search"
	"github.com/outlast/outlast/engine/internal/summary"
)

// exactColumns is the longest row of which every cell is followed.
const exactColumns = 24

// rowOfRates is a row of a map, with the cells that each future is followed through first.
func (m model) rowOfRates(rates []float64, share float64, measure Measure) summary.Row {
	row := summary.Row{Probes: search.Probes{Every: len(rates) / 3}}
	for _, rate := range rates {
		row.Policies = append(row.Policies, *m.policy(Choice{rate, share}))
	}
	switch {
	case len(rates) <= exactColumns, m.flexible() && measure >= Bequest:
		row.Every = 1
	case measure != Failure:
		row.Every, row.Gaps = len(rates)/16, true
	}
	// Spending just above a set floor has no room for cuts, and fails more often than more
	// would. Failure rises and falls there, as each further cut finds room.
	for i := 0; i < len(rates) && m.flexible() && m.Spending.Floor > 0; i++ {
		p := &row.Policies[i]
		first := i > 0 && row.Policies[i-1].Spending < p.Floor
		if p.Spending >= p.Floor && (first || !m.Spending.Hold && (i%2 == 0 && p.Spending < 2*p.Floor || i%6 == 0)) {
			row.Also = append(row.Also, i)
		}
	}
	return row
}

// rowOfShares is one rate at each of the shares that a verdict tries.
func (m model) rowOfShares(rate float64) summary.Row {
	row := summary.Row{Probes: search.Probes{Every: shareSteps / 2, Gaps: true}}
	for _, share := range m.shares() {
		row.Policies = append(row.Policies, *m.policy(Choice{rate, share}))
	}
	return row
}
