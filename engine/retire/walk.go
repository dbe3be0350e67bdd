package retire

// A step is where one entry of a ledger leaves the household.
type step struct {
	// balance is savings or, below zero, what there was no money for.
	balance float32
	// rate is the spending rate that the rule set.
	rate float32
	// failed says that this entry or one before it fell short.
	failed bool
}

func (s *step) wealth() float32 {
	if s.balance > 0 {
		return s.balance
	}
	return 0
}

// steps holds the opening position, then one step for each entry.
type steps [256]step

// rounding is the least shortfall, per unit of savings, that a ledger's seven digits
// can tell from none.
const rounding = 1e-5

// walk follows a ledger under the policy. Here and in the rules, each product is
// converted to keep the compiler from fusing it with a sum, so that crew.walk gives
// the very same numbers with vector instructions.
func (p *policy) walk(steps *steps, entries []entry) {
	steps[0] = step{balance: 1 - p.share, rate: p.rate}
	wealth, rate, failed := steps[0].balance, p.rate, false
	for i := range entries {
		e := &entries[i]
		if int(e.after) != i {
			before := &steps[e.after]
			wealth, rate, failed = before.wealth(), before.rate, before.failed
		}
		income := p.income(e)
		if p.rule != Fixed && e.year > 0 {
			if rate = p.adjust(rate, wealth, income, e); rate < p.held {
				rate = p.held
			}
		}
		balance := float32(wealth*e.growth) - draw(rate, income, e)
		if wealth = balance; balance <= 0 {
			wealth = 0
			failed = failed || balance < -rounding && draw(p.floor, income, e) > rounding
		}
		failed = failed || rate < p.least
		steps[uint8(i+1)] = step{balance, rate, failed}
	}
}

func (p *policy) income(e *entry) float32 { return float32(p.share*e.annuity) + e.income }

// draw is what savings must supply over an entry at the given rate.
func draw(rate, income float32, e *entry) float32 { return float32(rate*e.spending) + e.cost - income }

// bequest is what the heirs get at a death, in today's money.
func (p *policy) bequest(balance float32, d death) float64 {
	if balance < 0 {
		balance = 0
	}
	return float64(balance + float32(p.share*d.guaranteed))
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
