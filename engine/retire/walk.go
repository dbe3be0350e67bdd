package retire

// A step is where one entry of a ledger leaves the household.
type step struct {
	wealth float64
	// rate is the spending rate that the rule set.
	rate float64
	// unpaid is the part of that spending, and of costs, that there was no money for.
	unpaid float64
	// short is the share of the entry's months spent below the floor, and gap the
	// amount by which. Like unpaid, gap is carried to the entry's end.
	short, gap float32
	// failed says that this entry or one before it was short.
	failed bool
}

// steps holds the opening position, then one step for each entry.
type steps [256]step

// rounding is the least shortfall that counts; entries have seven digits.
const rounding = 1e-6

// walk follows a ledger under the policy.
func (p *policy) walk(steps *steps, entries []entry) {
	steps[0] = step{wealth: 1 - p.Share, rate: p.Rate}
	for i := range entries {
		e := &entries[i]
		before, now := &steps[e.after], &steps[uint8(i+1)]
		income, rate := p.Share*float64(e.annuity)+float64(e.income), before.rate
		switch {
		case p.rule == Fixed || e.year == 0:
		case p.rule == Guardrails:
			rate = p.guard(rate, before.wealth, income, e)
		default:
			rate = p.vary(before.wealth, income, e)
		}
		draw := rate*float64(e.spending) + float64(e.cost) - income
		*now = step{wealth: before.wealth*float64(e.growth) - draw, rate: rate, failed: before.failed}
		if now.wealth < 0 || rate < p.floor {
			p.fallShort(now, e, draw)
		}
	}
}

// fallShort settles a step whose savings ran out or whose rate is below the floor.
func (p *policy) fallShort(now *step, e *entry, draw float64) {
	broke := 0.0 // the share of the entry's months with nothing but income
	if now.wealth < -rounding*float64(e.spending) {
		now.unpaid, broke = -now.wealth, -now.wealth/draw
	}
	now.wealth = max(now.wealth, 0)

	var short, gap float64
	below, least := (p.floor-now.rate)*float64(e.spending), rounding*float64(e.spending)*p.floor
	if below > least {
		short, gap = 1-broke, (1-broke)*below
	}
	if broke > 0 && below+draw > least {
		short, gap = short+broke, gap+broke*(below+draw)
	}
	now.short, now.gap = float32(short), float32(gap)
	now.failed = now.failed || short > 0
}

// bequest is what the heirs get at a death, in today's money.
func (p *policy) bequest(steps *steps, d death) float64 {
	return steps[d.after].wealth + p.Share*float64(d.guaranteed)
}

// failures is the weight of the ledger's endings that fail.
func (steps *steps) failures(l ledger) int {
	lives := 0
	for _, d := range l.deaths {
		if steps[d.after].failed {
			lives += int(d.lives)
		}
	}
	return lives
}

// A shortfall sums up one life that failed.
type shortfall struct {
	// years is the time spent short, and depth the share of needs unmet in that time.
	years, depth float64
	// first is the entry in which it began, and start the time, in years from today.
	first *entry
	start float64
}

func (p *policy) shortfall(steps *steps, entries []entry, d death) shortfall {
	var s shortfall
	var unmet, needs float64
	for at := d.after; steps[at].failed; at = entries[at-1].after {
		e, step := &entries[at-1], &steps[at]
		if step.short == 0 {
			continue
		}
		length, short := float64(e.months)/12, float64(step.short)
		s.years += short * length
		s.first, s.start = e, float64(e.year)+(1-short)*length
		unmet += float64(step.gap) * float64(e.yearly) * length
		needs += short * (p.floor*float64(e.spending) + float64(e.cost)) * float64(e.yearly) * length
	}
	if needs > 0 {
		s.depth = min(unmet/needs, 1)
	}
	return s
}

// shortfalls averages lives that failed. It counts in whole millionths, so that the
// order of adding makes no difference.
type shortfalls struct{ lives, years, depthYears int64 }

func (t *shortfalls) add(s shortfall, lives uint8) {
	t.lives += int64(lives)
	t.years += int64(lives) * int64(s.years*1e6+0.5)
	t.depthYears += int64(lives) * int64(s.years*s.depth*1e6+0.5)
}

func (t *shortfalls) merge(other shortfalls) {
	t.lives += other.lives
	t.years += other.years
	t.depthYears += other.depthYears
}

func (t *shortfalls) meanYears() float64 { return float64(t.years) / 1e6 / float64(max(t.lives, 1)) }
func (t *shortfalls) meanDepth() float64 { return float64(t.depthYears) / float64(max(t.years, 1)) }
