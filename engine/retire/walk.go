package retire

// A step is where one entry of a ledger leaves the household.
type step struct {
	// balance is savings or, below zero, what there was no money for.
	balance float32
	// rate is the spending rate that the rule set.
	rate float32
	// ruin is the number, from 1, of the first entry on the way here that fell short,
	// or 0 if none did.
	ruin uint8
}

func (s *step) failed() bool { return s.ruin != 0 }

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
	if p.rule == Fixed {
		p.walkFixed(steps, entries)
		return
	}
	for i := range entries {
		e := &entries[i]
		before, income := &steps[e.after], p.income(e)
		wealth, rate, ruin := before.wealth(), before.rate, before.ruin
		if e.year > 0 {
			if rate = p.adjust(rate, wealth, income, e); rate < p.held {
				rate = p.held
			}
		}
		balance := float32(wealth*e.growth) - draw(rate, income, e)
		if ruin == 0 && (rate < p.least || balance < -rounding && draw(p.floor, income, e) > rounding) {
			ruin = uint8(i + 1)
		}
		steps[uint8(i+1)] = step{balance, rate, ruin}
	}
}

// walkFixed is the same walk where the rate never changes and is its own floor. It is
// most of the cost of a slider's move, so it keeps to what the registers can hold.
func (p *policy) walkFixed(steps *steps, entries []entry) {
	wealth, rate, ruin := steps[0].balance, p.rate, uint8(0)
	for i := range entries {
		e := &entries[i]
		if int(e.after) != i {
			wealth, ruin = steps[e.after].wealth(), steps[e.after].ruin
		}
		needed := draw(rate, p.income(e), e)
		balance := float32(wealth*e.growth) - needed
		if wealth = balance; balance <= 0 {
			if wealth = 0; ruin == 0 && balance < -rounding && needed > rounding {
				ruin = uint8(i + 1)
			}
		}
		steps[uint8(i+1)] = step{balance, rate, ruin}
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
		if steps[d.after].failed() {
			lives += int(d.lives)
		}
	}
	return lives
}
