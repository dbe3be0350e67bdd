package socialsecurity

// Record is one person's entitlement, and when they claim it.
type Record struct {
	Born Birth
	// PIA is the primary insurance amount: the benefit at the full retirement
	// age. It is 0 for someone with no record of their own.
	PIA float64
	// Claim is the age at which they claim. Under deemed filing, it is a claim
	// for their own benefit and for a spouse's.
	Claim int
}

// RecordPaying is the record that pays benefit when claimed at the given age.
func RecordPaying(benefit float64, born Birth, claim int) Record {
	return Record{Born: born, PIA: benefit / born.Factor(claim), Claim: claim}
}

// Benefit is what the record pays once every delayed credit has taken effect.
func (r Record) Benefit() float64 { return r.PIA * r.Born.Factor(r.Claim) }

// BenefitAt is what the record pays at an age. Credits earned in the year of
// the claim are paid from the next January, or from 70 if that comes first
// (20 CFR 404.313(c)).
func (r Record) BenefitAt(age int) float64 {
	switch {
	case age < r.Claim:
		return 0
	case age < r.credited():
		return r.PIA * r.Born.Factor(max(r.Born.january(r.Claim), r.Born.FullAge()))
	}
	return r.Benefit()
}

// credited is the age from which every delayed credit is paid.
func (r Record) credited() int {
	if r.Claim <= r.Born.FullAge() {
		return r.Claim
	}
	return min(r.Born.january(r.Claim+11), LatestClaim)
}

// TopUp is what a worker's record adds to the Benefit of their spouse, r. It
// starts once both have claimed, when the spouse is of the age start.
func (r Record) TopUp(worker Record, start int) float64 { return r.topUp(worker, start, r.Benefit()) }

func (r Record) topUp(worker Record, start int, own float64) float64 {
	return max(0, worker.PIA/2-max(r.PIA, own)) * r.Born.spouseFactor(start)
}

// SurvivorBenefit is what the record of a worker who died at the age death pays
// a survivor who takes it at the age start, from 60. A survivor who has a
// benefit of their own is paid the larger of the two.
func (r Record) SurvivorBenefit(death int, survivor Birth, start int) float64 {
	return r.atDeath(death).benefit(survivor, start)
}

// survivorRights is what a worker's record leaves to their survivor.
type survivorRights struct {
	// full is the PIA with the delayed credits earned by death.
	full float64
	// limit caps the benefit after it is reduced for the survivor's age.
	limit float64
}

func (r Record) atDeath(age int) survivorRights {
	full := r.PIA * max(1, r.Born.Factor(min(r.Claim, age)))
	if r.Claim <= age && r.Claim < r.Born.FullAge() {
		return survivorRights{full, max(r.Benefit(), 0.825*r.PIA)}
	}
	return survivorRights{full, full}
}

func (s survivorRights) benefit(survivor Birth, start int) float64 {
	return min(s.full*survivor.survivorFactor(start), s.limit)
}

// peak is the first age, from the one given, after which waiting adds nothing.
func (s survivorRights) peak(survivor Birth, from int) int {
	age := max(from, survivor.SurvivorFullAge())
	for age > from && s.benefit(survivor, age-1) == s.limit {
		age--
	}
	return age
}
