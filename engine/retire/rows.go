package retire

import (
	"slices"

	"github.com/outlast/outlast/engine/internal/search"
	"github.com/outlast/outlast/engine/internal/summary"
)

// exactColumns is the longest row of which every cell is followed.
const exactColumns = 24

// rowOfRates is a row of a map, with the cells that every future must be followed through.
func (m model) rowOfRates(rates []float64, share float64, measure Measure) summary.Row {
	var row summary.Row
	for _, rate := range rates {
		row.Policies = append(row.Policies, *m.policy(Choice{rate, share}))
	}
	stride := (len(rates) + 15) / 16
	switch setFloor := m.flexible() && m.Spending.Floor > 0; {
	case len(rates) <= exactColumns, m.Spending.Rule == Guardrails && m.Spending.Hold, m.flexible() && measure >= Bequest:
		row.Probes = search.Every(1, len(rates))
	case setFloor:
		// Spending just above a set floor has no room for cuts, and fails more often than
		// more would. Failure rises and falls there, as each further cut finds room.
		row.Probes = search.Every(stride, len(rates))
		for i := range row.Policies {
			if p := &row.Policies[i]; p.Spending >= p.Floor && (!m.Spending.Hold || row.Policies[max(i-1, 0)].Spending < p.Floor) {
				row.Probes = append(row.Probes, i)
			}
		}
		slices.Sort(row.Probes)
	case measure != Failure:
		row.Probes = search.Every(stride, len(rates))
	}
	row.Gaps = measure != Failure
	return row
}

// rowOfShares is one rate at each of the shares that a verdict tries.
func (m model) rowOfShares(rate float64) summary.Row {
	var row summary.Row
	for _, share := range m.shares() {
		row.Policies = append(row.Policies, *m.policy(Choice{rate, share}))
	}
	row.Probes, row.Gaps = search.Every(7, len(row.Policies)), true
	return row
}
