package tax

// Income is a year's income. Only Gains may be negative.
type Income struct {
	// Ordinary is wages, pensions, and withdrawals and conversions from
	// traditional accounts.
	Ordinary float64
	// Interest is ordinary income that is also investment income: interest, and
	// the taxable part of an annuity bought with taxable money.
	Interest float64
	// Dividends are qualified. Gains are long-term, and net of losses.
	Dividends, Gains float64
	SocialSecurity   float64

	// Treasury is the part of Interest that states do not tax, such as that of TIPS.
	Treasury float64
	// Early is the amount withdrawn that pays the early-withdrawal penalty.
	Early float64
}

// Return is the tax on a year's income, other than payroll tax.
type Return struct {
	AGI, TaxableBenefits, TaxableIncome float64
	// Federal is income tax and the net investment income tax.
	Federal float64
	// Total adds state tax and the early-withdrawal penalty.
	Total float64
	// OnOrdinary and OnGains are what one more dollar of Ordinary or Gains adds
	// to Total. Tax is piecewise linear, so each holds up to the next kink.
	OnOrdinary, OnGains float64
}

// Return works out the tax on an income.
func (s *Schedule) Return(in *Income, prices float64) (r Return) {
	s.Fill(&r, in, prices)
	return r
}

// Fill is Return for a simulation's inner loop, where copying the result would
// cost a third of the time. It branches where min and max would be slower.
func (s *Schedule) Fill(r *Return, in *Income, prices float64) {
	unindexed := 1 / prices
	investment, preferred := s.investmentIncome(in, unindexed)
	other := in.Ordinary + investment

	// perAGI and perTaxable are what one more dollar of income adds to each.
	benefits, phaseIn := s.taxableBenefits(in.SocialSecurity, other, unindexed)
	agi, perAGI := other+benefits, 1+phaseIn
	taxable, perTaxable := agi-s.standard, perAGI
	if s.senior > 0 {
		senior, phaseOut := s.seniorDeduction(agi, unindexed)
		taxable, perTaxable = taxable-senior, perAGI*(1+phaseOut)
	}

	var tax, onOrdinary, onGains float64
	if r.TaxableIncome = 0; taxable >= 0 {
		r.TaxableIncome = taxable
		tax, onOrdinary, onGains = s.incomeTax(taxable, preferred, perTaxable)
	}
	if in.Gains < 0 { // a gain first shrinks the loss, which offsets ordinary income
		onGains = onOrdinary
	}
	if excess, rate := agi-s.investment.above*unindexed, s.investment.rate; excess >= 0 && investment >= 0 {
		if excess < investment {
			tax, onOrdinary, onGains = tax+rate*excess, onOrdinary+rate*perAGI, onGains+rate*perAGI
		} else {
			tax, onGains = tax+rate*investment, onGains+rate
		}
	}

	r.AGI, r.TaxableBenefits, r.Federal = agi, benefits, tax
	if base := other - in.Treasury; base >= 0 {
		tax, onOrdinary, onGains = tax+s.state*base, onOrdinary+s.state, onGains+s.state
	}
	if in.Gains < -s.lossLimit*unindexed {
		onGains = 0
	}
	r.Total, r.OnOrdinary, r.OnGains = tax+s.early*in.Early, onOrdinary, onGains
}

// CarriedLoss is the part of a net loss that this year's return cannot use, and
// that next year's Gains should be reduced by.
func (s *Schedule) CarriedLoss(gains, prices float64) float64 {
	return max(0, -gains-s.lossLimit/prices)
}

// investmentIncome is net investment income, and what is taxed as gains are.
func (s *Schedule) investmentIncome(in *Income, unindexed float64) (all, preferred float64) {
	if in.Gains < 0 {
		return in.Interest + in.Dividends - min(-in.Gains, s.lossLimit*unindexed), in.Dividends
	}
	return in.Interest + in.Dividends + in.Gains, in.Dividends + in.Gains
}

// taxableBenefits is the taxable part of benefits B, and its slope in other
// income. With provisional income P = other + B/2, and the tiers L and H, it is
//
//	min(0.85·B, 0.5·min(B, max(0, min(P, H) − L)) + 0.85·max(0, P − H))
func (s *Schedule) taxableBenefits(benefits, other, unindexed float64) (taxable, slope float64) {
	first, second := &s.benefits[0], &s.benefits[1]
	provisional, low, high := other+benefits/2, first.above*unindexed, second.above*unindexed
	if provisional < high {
		switch over := provisional - low; {
		case over < 0:
			return 0, 0
		case over < benefits:
			return first.rate * over, first.rate
		}
		return first.rate * benefits, 0
	}
	taxable = first.rate*min(benefits, high-low) + second.rate*(provisional-high)
	if most := second.rate * benefits; taxable >= most {
		return most, 0
	}
	return taxable, second.rate
}

// seniorDeduction is the deduction, and how much of it one more dollar of AGI takes.
func (s *Schedule) seniorDeduction(agi, unindexed float64) (deduction, phaseOut float64) {
	deduction = s.senior * unindexed
	lost := s.phaseOut.rate * (agi - s.phaseOut.above*unindexed)
	switch {
	case lost < 0:
		return deduction, 0
	case lost < deduction:
		return deduction - lost, s.phaseOut.rate
	}
	return 0, 0
}

// incomeTax is the tax on a taxable income, with the preferred income stacked
// on top (§1(h)), and the marginal rates if a dollar of either kind adds
// perTaxable to it.
func (s *Schedule) incomeTax(taxable, preferred, perTaxable float64) (tax, onOrdinary, onGains float64) {
	tax, top := s.gains.at(taxable)
	onOrdinary, onGains = top*perTaxable, top*perTaxable
	rate := 0.0
	if ordinary := taxable - preferred; ordinary >= 0 {
		var own float64
		own, rate = s.ordinary.at(ordinary)
		displaced, bottom := s.gains.at(ordinary)
		tax = own + (tax - displaced)
		onOrdinary += (rate - bottom) * perTaxable
		onGains += (rate - bottom) * (perTaxable - 1)
	}
	// Gains reach 15% just before ordinary income leaves 12%, and the tax is
	// never more than if all income were ordinary.
	if rate < top {
		if regular, rate := s.ordinary.at(taxable); regular <= tax {
			return regular, rate * perTaxable, rate * perTaxable
		}
	}
	return tax, onOrdinary, onGains
}
