package tax

// Top is the taxable ordinary income up to which the rate is at most the given
// one. It is 0 for a rate below the first, and infinite for the last.
func (s *Schedule) Top(rate float64) (top float64) {
	const rounding = 1e-9
	for _, step := range s.ordinary {
		if step.rate <= rate+rounding {
			top = max(top, step.top)
		}
	}
	return top
}

// Room is the extra Ordinary income that brings taxable ordinary income up to
// top, or 0 if it is there already. It allows for the benefits that the extra
// makes taxable and the senior deduction that it takes away. A top of 0 fills
// the deductions.
func (s *Schedule) Room(in *Income, top, prices float64) float64 {
	unindexed := 1 / prices
	investment, preferred := s.investmentIncome(in, unindexed)
	agi := top + preferred + s.standard
	if s.senior > 0 {
		whole, rate := agi+s.senior*unindexed, s.phaseOut.rate
		agi = min(whole, max(agi, (whole+rate*s.phaseOut.above*unindexed)/(1+rate)))
	}
	return max(0, s.otherIncome(agi, in.SocialSecurity, unindexed)-in.Ordinary-investment)
}

// otherIncome inverts taxableBenefits: it is the income that makes an AGI
// together with the taxable part of the benefits.
func (s *Schedule) otherIncome(agi, benefits, unindexed float64) float64 {
	first, second := &s.benefits[0], &s.benefits[1]
	low, high := first.above*unindexed, second.above*unindexed
	// sum is provisional income plus taxable benefits. Of what it has above a
	// tier, the share rate ÷ (1 + rate) is benefits.
	sum := agi + benefits/2
	taxable := min(max(0, sum-low)*first.rate/(1+first.rate), first.rate*min(benefits, high-low))
	taxable += max(0, sum-taxable-high) * second.rate / (1 + second.rate)
	return agi - min(taxable, second.rate*benefits)
}
