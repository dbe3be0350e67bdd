package year

import (
	"github.com/outlast/outlast/engine/household"
	"github.com/outlast/outlast/engine/internal/cashflow"
)

// Guyton and Klinger's guardrails.
const (
	guardrail  = 0.2
	adjustment = 0.1
	uncutYears = 15
)

// flexibleRule resets spending each year, as household.Rule describes.
type flexibleRule struct {
	lookAhead
	guardrails bool
	// lastCut is the last year in which guardrails cut.
	lastCut int
	// chosen is the first month's spending, and least the lowest that the rule may set.
	chosen, least float64
}

func newFlexibleRule(r *Rules, spending, share, floor float64) *flexibleRule {
	m := r.model
	rule := &flexibleRule{
		lookAhead: newLookAhead(r, spending, share), guardrails: m.Spending.Rule == household.Guardrails,
		lastCut: m.Horizon - uncutYears - 1, chosen: spending,
	}
	if m.Spending.Hold {
		rule.least = floor
	}
	return rule
}

// adjust gives the year's spending, from the state at its start.
func (r *flexibleRule) adjust(s *State, a *Accounts, y *cashflow.Year) float64 {
	spending, affordable := s.Spending, r.affordable(s, a, y, r.guardrails)/float64(y.Spending*y.Yearly)
	// Those who chose less than they could afford keep that restraint as they get richer,
	// and give it up before they cut.
	wanted := r.restraint * affordable
	if r.guardrails {
		if spending > affordable {
			spending *= float64(y.Freeze)
		}
		if spending > (1+guardrail)*affordable && int(y.Number) <= r.lastCut {
			spending *= 1 - adjustment
		} else if spending < (1-guardrail)*wanted {
			spending *= 1 + adjustment
		}
	} else if spending = wanted; r.restraint < 1 {
		spending = max(wanted, min(affordable, r.chosen))
	}
	if spending < r.least {
		return r.least
	}
	return spending
}
