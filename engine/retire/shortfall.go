package retire

// short is the share of an entry's months spent below the floor, and gap the amount
// by which, carried to the entry's end.
func (p *policy) short(now *step, e *entry) (short, gap float32) {
	// Savings last for the first part of the entry. In the rest there is only income.
	var broke, lowRate float32
	income := p.income(e)
	if now.balance < -rounding {
		broke = -now.balance / draw(now.rate, income, e)
	}
	if now.rate < p.least {
		lowRate = 1 - broke
	}
	unmet := draw(p.floor, income, e)
	if unmet <= rounding {
		broke = 0
	}
	return lowRate + broke, float32((p.floor-now.rate)*e.spending*lowRate) + float32(broke*unmet)
}

// hardship adds up a ledger's months spent short, weighted by lives; and the same
// weighted also by the share of the floor and costs that went unmet.
func (p *policy) hardship(steps *steps, entries []entry) (months, depth float32) {
	if p.rule == Fixed {
		return p.fixedHardship(steps, entries)
	}
	for i := range entries {
		if now, e := &steps[uint8(i+1)], &entries[i]; now.failed() {
			short, gap := p.short(now, e)
			months += float32(e.weight() * short)
			depth += float32(e.weight() * (gap / p.essentials(e)))
		}
	}
	return months, depth
}

// fixedHardship is hardship with short spelled out for a rate that is its own floor.
func (p *policy) fixedHardship(steps *steps, entries []entry) (months, depth float32) {
	for i := range entries {
		now, e := &steps[uint8(i+1)], &entries[i]
		if !now.failed() || now.balance >= -rounding {
			continue
		}
		if needed := draw(p.floor, p.income(e), e); needed > rounding {
			short := -now.balance / needed
			months += float32(e.weight() * short)
			depth += float32(e.weight() * (float32(short*needed) / p.essentials(e)))
		}
	}
	return months, depth
}

// weight is the months lived in an entry, over all the endings that pass through it.
func (e *entry) weight() float32 { return float32(int(e.lives) * int(e.months)) }

// essentials is an entry's floor and costs. It is never quite zero.
func (p *policy) essentials(e *entry) float32 {
	return float32(p.floor*e.spending) + e.cost + rounding*rounding
}

// ruin gives the entry that a step's ruin names, and the time at which it fell short,
// in years from today.
func (p *policy) ruin(steps *steps, entries []entry, at uint8) (*entry, float64) {
	e := &entries[at-1]
	short, _ := p.short(&steps[at], e)
	return e, float64(e.year) + float64(1-short)*float64(e.months)/12
}

// shortfalls averages the lives that failed. It counts in whole thousandths, so that
// the order of adding makes no difference.
type shortfalls struct{ lives, months, depth int }

func (t *shortfalls) add(lives int, months, depth float32) {
	t.merge(shortfalls{lives, int(1000 * float64(months)), int(1000 * float64(depth))})
}

func (t *shortfalls) merge(other shortfalls) {
	t.lives += other.lives
	t.months += other.months
	t.depth += other.depth
}

func (t *shortfalls) meanYears() float64 {
	return float64(t.months) / 12_000 / float64(max(t.lives, 1))
}
func (t *shortfalls) meanDepth() float64 { return min(float64(t.depth)/float64(max(t.months, 1)), 1) }
