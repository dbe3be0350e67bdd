package cashflow

import (
	"github.com/outlast/outlast/engine/household"
	"github.com/outlast/outlast/engine/ladder"
)

// tips is a plan's ladder: one that pays until its end, less one that pays until
// retirement. The zero tips pays nothing.
type tips struct {
	whole, skipped ladder.Ladder
	monthly        float64
}

func newTIPS(p *household.Plan, retires int) (t tips, err error) {
	if p.Ladder.Share == 0 {
		return t, nil
	}
	if t.whole, err = ladder.New(p.Ladder.Curve, retires+p.Ladder.Years); err == nil && retires > 0 {
		t.skipped, err = ladder.New(p.Ladder.Curve, retires)
	}
	t.monthly = p.Ladder.Share * p.Savings / (t.whole.Price() - t.skipped.Price())
	return t, err
}

func (t *tips) monthlyIn(year int) float64 {
	if 12*year < t.skipped.Months() || 12*year >= t.whole.Months() {
		return 0
	}
	return t.monthly
}

func (t *tips) interestIn(year int) float64 {
	return t.monthly * (t.whole.Interest(year) - t.skipped.Interest(year))
}

// LadderMonthly is what the ladder pays.
func (m *Model) LadderMonthly() float64 { return m.tips.monthly }

// LadderValue is the worth of what the ladder has not yet paid after so many months.
func (m *Model) LadderValue(month int) float64 {
	return m.tips.monthly * (m.tips.whole.Value(month) - m.tips.skipped.Value(month))
}
