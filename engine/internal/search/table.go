// Package search finds where a plan that is not linear fails, without following every
// choice through every scenario. Under fixed spending with taxes it solves for the spending
// that each life can sustain, in a [Table]. Under a flexible rule it closes in on the
// edge between success and failure along a [Row] of the map.
package search

import (
	"slices"
	"unsafe"

	"github.com/outlast/outlast/engine/internal/cashflow"
	"github.com/outlast/outlast/engine/internal/year"
)

// knots is the number of annuity shares in a Table: 0, 5%, … 100%.
const knots = 21

// sustained is the spending that each of a scenario's lifetimes can sustain at each knot.
type sustained [cashflow.CoarseStrata][knots]float32

// Table holds the highest fixed spending that the lives of a run of scenarios can sustain,
// to about one part in a thousand.
type Table struct{ scenarios []sustained }

// TableBytes is what each scenario adds to a Table.
const TableBytes = int(unsafe.Sizeof(sustained{}))

// Reset empties the table.
func (t *Table) Reset() { t.scenarios = t.scenarios[:0] }

// Clone returns a copy that outlasts the next Reset.
func (t *Table) Clone() *Table { return &Table{slices.Clone(t.scenarios)} }

// Bytes is the memory that the table holds.
func (t *Table) Bytes() int { return cap(t.scenarios) * TableBytes }

// Len is the number of scenarios.
func (t *Table) Len() int { return len(t.scenarios) }

// Weights gives each lifetime's.
func (t *Table) Weights() []int {
	weights := cashflow.CoarseWeights()
	return weights[:]
}

// Safe is the number of a scenario's first lifetimes that can sustain the spending at
// every share.
func (t *Table) Safe(scenario int, spending float64) int {
	for k := range t.scenarios[scenario] {
		for _, most := range &t.scenarios[scenario][k] {
			if float64(most) < spending {
				return k
			}
		}
	}
	return cashflow.CoarseStrata
}

// Sustainable gives the highest spending that each of a scenario's lifetimes can sustain
// with a share, from the lifetime first on.
func (t *Table) Sustainable(spending []float64, scenario int, share float64, first int) {
	j := min(int(share*(knots-1)+1e-9), knots-2)
	along := share*(knots-1) - float64(j)
	for k := first; k < cashflow.CoarseStrata; k++ {
		row := &t.scenarios[scenario][k]
		spending[k] = float64(row[j]) + along*float64(row[j+1]-row[j])
	}
}

// Screen tells which of a scenario's lives surely fail at a spending and share, and which are
// too near their limit for the table to say. The table is least exact for lives that can
// sustain next to nothing, so it says nothing of spending that is slight beside the scale of
// the household's means.
func (t *Table) Screen(scenario int, spending, share, scale float64) (failing, near year.Failures) {
	const nearLimit, slightRate = 0.03, 0.02
	if 12*spending < slightRate*scale {
		return 0, year.AllLives
	}
	margin := nearLimit * spending
	at := share * (knots - 1)
	from, to := max(int(at-0.5), 0), min(int(at+1.5), knots-1)
	for k := range t.scenarios[scenario] {
		under, over := true, true
		for _, most := range t.scenarios[scenario][k][from : to+1] {
			under, over = under && spending < float64(most)-margin, over && spending > float64(most)+margin
		}
		if over {
			failing |= 1 << k
		} else if !under {
			near |= 1 << k
		}
	}
	return failing, near
}
