package socialsecurity

// Couple is two people who are married to each other. It is safe for
// concurrent use.
type Couple struct {
	people [2]Person
	// remaining[i][t] is the sum of person i's survival curve from month t on.
	remaining [2][]float64
}

// NewCouple takes two valid people and their survival curves: survival[i][t] is
// the chance that person i is alive in month t, times a discount factor if later
// payments should count for less. The curves serve only to choose the order in
// which a survivor claims. Without them, a survivor keeps to their plan.
func NewCouple(people [2]Person, survival [2][]float64) *Couple {
	c := &Couple{people: people}
	for i, curve := range survival {
		c.remaining[i] = make([]float64, len(curve)+1)
		for t := len(curve) - 1; t >= 0; t-- {
			c.remaining[i][t] = c.remaining[i][t+1] + curve[t]
		}
	}
	return c
}

// Together is the schedule while both live.
func (c *Couple) Together() Schedule {
	a, b := c.people[0].changes(), c.people[1].changes()
	return newSchedule(0, []int{a[0], a[1], a[2], b[0], b[1], b[2]}, func(month int) [2]float64 {
		return [2]float64{c.married(0, month), c.married(1, month)}
	})
}

// married is what person i is paid in a month in which both live.
func (c *Couple) married(i, month int) float64 {
	p, worker := &c.people[i], &c.people[1-i]
	paid := p.own(month)
	if start := c.bothClaimed(); month >= start && !c.topUpIsInPaid(i) {
		paid += p.record().topUp(worker.record(), p.Age+start, paid)
	}
	return max(paid, p.fromLateSpouse(month))
}

// bothClaimed is the month of the later claim, which may have passed.
func (c *Couple) bothClaimed() int {
	return max(c.people[0].Claim-c.people[0].Age, c.people[1].Claim-c.people[1].Age)
}

// topUpIsInPaid reports whether any top-up that is due to person i is already
// part of the benefit that they are being paid.
func (c *Couple) topUpIsInPaid(i int) bool {
	return c.people[i].Paid > 0 && c.people[1-i].claimedBefore(0)
}

// mayRestOnTopUp reports whether the benefit being paid to person i is small
// enough to hold a top-up, which would end with the worker's life.
func (c *Couple) mayRestOnTopUp(i int) bool {
	p := &c.people[i]
	share := max(min(p.Born.Factor(p.Claim), 1), p.Born.spouseFactor(p.Age+c.bothClaimed()))
	return c.topUpIsInPaid(i) && p.Paid <= share*c.people[1-i].record().PIA/2+1 // a dollar for rounding
}
