package retire

// Income is a pension, wage, rent or other stream of payments.
type Income struct {
	// Owner is the index in Plan.People of the person whose life and ages count.
	Owner int
	// Monthly is the first payment: in today's money if the stream follows prices
	// in full, and otherwise in the money of the day it starts.
	Monthly float64
	// It is paid from age From until age To. A To of zero means for life.
	From, To int
	// Survivor is the share that goes on to the partner after the owner's death.
	Survivor float64
	Raise    Raise
}

// Raise is how an income grows. The zero Raise is a level income, and CPI: 1
// follows prices month by month from today. Any other gives a raise on each
// anniversary of the first payment, and never a cut.
type Raise struct {
	// Fixed is a set yearly rate.
	Fixed float64
	// CPI is the share of the past year's inflation that is passed on.
	CPI float64
	// Cap, if above zero, is the most that inflation adds in one year.
	Cap float64
}

func (r Raise) followsPrices() bool { return r == Raise{CPI: 1} }

func (r Raise) after(inflation float64) float64 {
	linked := max(r.CPI*inflation, 0)
	if r.Cap > 0 {
		linked = min(linked, r.Cap)
	}
	return r.Fixed + linked
}

// SocialSecurity is a US retirement benefit, which follows prices.
type SocialSecurity struct {
	// Monthly is the benefit if claimed at 67, in today's money.
	Monthly float64
	// ClaimAge is from 62 to 70. Zero means 67.
	ClaimAge int
}

const (
	earliestClaim = 62
	fullClaim     = 67
	latestClaim   = 70
)

func (s SocialSecurity) claimAge() int {
	if s.ClaimAge == 0 {
		return fullClaim
	}
	return s.ClaimAge
}

// Benefit is the monthly amount at the claiming age. Claiming early takes off 5/9
// of 1% for each of the first 36 months and 5/12 of 1% for each month more; waiting
// adds 8% a year. That is 70% of Monthly at 62 and 124% at 70.
func (s SocialSecurity) Benefit() float64 {
	early := float64(fullClaim - s.claimAge())
	if early <= 0 {
		return s.Monthly * (1 - 0.08*early)
	}
	return s.Monthly * (1 - min(early, 3)/15 - max(early-3, 0)/20)
}

// leftAt is the benefit that a death at the given age leaves to a spouse. One not
// yet claimed counts as claimed at 67, or at death if that is later.
func (s SocialSecurity) leftAt(age int) float64 {
	if age < s.claimAge() {
		s.ClaimAge = max(age, fullClaim)
	}
	return s.Benefit()
}
