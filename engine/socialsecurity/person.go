package socialsecurity

import (
	"errors"

	"github.com/outlast/outlast/engine/internal/bounds"
)

// mostMonthly bounds an amount, far above any that the law pays.
const mostMonthly = 1e9

// Person is someone's rights as they stand today. They are Age+t months old in
// month t; Born serves only for the law's ages and for finding January.
type Person struct {
	Record
	Age int
	// Paid, if above 0, is their benefit as it is being paid, in place of PIA.
	// It is paid as it stands, with any top-up that has already started in it.
	Paid float64
	// LateSpouse is for someone who is already widowed.
	LateSpouse LateSpouse
}

// LateSpouse is a survivor's benefit on the record of a spouse who has died.
type LateSpouse struct {
	// Benefit is the amount at the survivor's full age, which an earlier claim reduces.
	Benefit float64
	// Claim is the survivor's age when it starts, or started. Zero means that Benefit is
	// being paid as it stands.
	Claim int
}

// Validate reports what is out of range or contradictory.
func (p Person) Validate() error {
	err := errors.Join(
		bounds.Within("the year of birth", p.Born.Year, 1850, 2200),
		bounds.Within("the month of birth", p.Born.Month, 1, 12),
		bounds.Within("the age in months", p.Age, 0, 130*12),
		bounds.Within("the claiming age in months", p.Claim, EarliestClaim, LatestClaim),
		bounds.Within("the benefit at the full retirement age", p.PIA, 0, mostMonthly),
		bounds.Within("the benefit being paid", p.Paid, 0, mostMonthly),
		bounds.Within("the late spouse's benefit", p.LateSpouse.Benefit, 0, mostMonthly),
	)
	switch late := p.LateSpouse; {
	case err != nil:
		return err
	case p.Paid > 0 && (p.PIA > 0 || p.Claim > p.Age):
		return errors.New("a benefit cannot be both paid and still to claim")
	case late.Benefit > 0 && late.Claim != 0 && late.Claim < EarliestSurvivorClaim:
		return errors.New("a late spouse's benefit cannot be claimed before 60")
	}
	return nil
}

// Alone is the schedule of someone with no living spouse, who is its person 0:
// the larger, at each time, of their own benefit and a late spouse's.
func (p Person) Alone() Schedule {
	changes := p.changes()
	return newSchedule(0, changes[:], func(month int) [2]float64 {
		return [2]float64{max(p.own(month), p.fromLateSpouse(month))}
	})
}

// record is the Record, worked back from the benefit if that is being paid.
func (p *Person) record() Record {
	if p.Paid > 0 {
		return RecordPaying(p.Paid, p.Born, p.Claim)
	}
	return p.Record
}

// claimedBefore reports whether they claim before a month.
func (p *Person) claimedBefore(month int) bool { return p.Paid > 0 || p.Claim < p.Age+month }

// own is what their own record pays in a month.
func (p *Person) own(month int) float64 {
	if p.Paid > 0 {
		return p.Paid
	}
	return p.BenefitAt(p.Age + month)
}

func (p *Person) fromLateSpouse(month int) float64 {
	switch late := p.LateSpouse; {
	case late.Claim == 0:
		return late.Benefit
	case late.Claim <= p.Age+month:
		return late.Benefit * p.Born.survivorFactor(late.Claim)
	}
	return 0
}

// changes lists the months in which own and fromLateSpouse can change.
func (p *Person) changes() [3]int {
	return [3]int{p.Claim - p.Age, p.credited() - p.Age, p.LateSpouse.Claim - p.Age}
}
