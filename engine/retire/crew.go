package retire

// lanes is the number of policies that walk a ledger together.
const lanes = 32

// A crew is several policies of one plan, laid out for vector instructions.
type crew struct {
	share, rate, floor, least, held [lanes]float32
	high, cutAbove, raiseBelow      [lanes]float32
	incomeShare                     [lanes]float32
	percentages                     [][lanes]float32 // by year
	rule                            Rule
	lastCut                         int

	policies []policy
}

// crewStep is a step for each lane. A failed lane has all its bits set.
type crewStep struct {
	balance, rate [lanes]float32
	failed        [lanes]int32
}

type crewSteps [len(steps{})]crewStep

func newCrew(policies []policy) *crew {
	first := policies[0]
	c := &crew{policies: policies, rule: first.rule, lastCut: first.lastCut}
	c.percentages = make([][lanes]float32, len(first.percentages))
	for i, p := range policies {
		c.share[i], c.rate[i], c.floor[i], c.least[i] = p.share, p.rate, p.floor, p.least
		c.held[i] = p.held
		c.high[i], c.cutAbove[i], c.raiseBelow[i], c.incomeShare[i] = p.high, p.cutAbove, p.raiseBelow, p.incomeShare
		for year, percentage := range p.percentages {
			c.percentages[year][i] = percentage
		}
	}
	return c
}

// walkEach is the portable walk: one policy at a time.
func (c *crew) walkEach(all *crewSteps, entries []entry) {
	var own steps
	for lane := range c.policies {
		c.policies[lane].walk(&own, entries)
		for at, s := range own[:len(entries)+1] {
			all[at].balance[lane], all[at].rate[lane], all[at].failed[lane] = s.balance, s.rate, 0
			if s.failed() {
				all[at].failed[lane] = -1
			}
		}
	}
}

// failures gives, for each lane, the weight of the ledger's endings that fail.
func (all *crewSteps) failures(lives *[lanes]int32, l ledger) {
	*lives = [lanes]int32{}
	for _, d := range l.deaths {
		failed := &all[d.after].failed
		for lane := range lives {
			lives[lane] += failed[lane] & int32(d.lives)
		}
	}
}

// hardships is policy.hardship for each lane.
type hardships struct{ months, depth [lanes]float32 }

// hardshipEach is the portable hardship.
func (c *crew) hardshipEach(h *hardships, entries []entry) {
	var own steps
	for lane := range c.policies {
		c.policies[lane].walk(&own, entries)
		h.months[lane], h.depth[lane] = c.policies[lane].hardship(&own, entries)
	}
}
