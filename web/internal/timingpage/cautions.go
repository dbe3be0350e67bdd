package timingpage

import "github.com/outlast/outlast/web/internal/household"

// fewFutures is the effective number below which a certainty equivalent is not to be trusted.
const fewFutures = 30

// cautions says what a reader could otherwise be misled by.
func (f findings) cautions() (all []string) {
	now, score := f.advice()
	if lift := f.expectedLift(); f.waitingGains() && lift > 0.02 {
		all = append(all, "Waiting is partly a bet on interest rates. This model expects them to rise enough to lift an annuity's income by "+
			percent(lift)+" within a year. If they do not, waiting gains less.")
	}
	if now.Share >= 0.7 {
		all = append(all, "A purchase cannot be undone, and this one leaves little for emergencies. Add any large costs that you foresee to your plan.")
	}
	if score.Effective < fewFutures && f.MostMonthly > 0 {
		all = append(all, "With this much caution, the answer rests on a handful of the very worst futures. It is less exact than its margins of error say.")
	}
	if !f.hopeless() && score.Shortfall.Value > f.Never.Shortfall.Value+0.01 {
		all = append(all, "On this answer money runs short more often than with no annuity, though less deeply, since the annuity goes on paying. "+
			"If you mind how often, keep more in reserve or raise the shortfall weight, under “More on timing”.")
	}
	if f.Quotes != nil && f.Buys > 0 && f.values.Has(household.Until) {
		all = append(all, "Planning to a set age flatters annuities bought late: you are sure to reach that age, while the insurer prices on ordinary lives.")
	}
	if f.Quotes != nil && f.Plan.Annuity.Linked && f.waitingGains() {
		all = append(all, "Later prices allow for the same inflation in every future. A real insurer would charge more when inflation is high, so waiting may gain less.")
	}
	return all
}

// expectedLift is how much more a purchase next year typically pays because interest
// rates have moved, and not because the buyer is older.
func (f findings) expectedLift() float64 {
	if f.Quotes == nil || household.Working(f.values) || len(f.Usual.Payouts) < 2 {
		return 0
	}
	return f.Usual.Payouts[1]/f.payoutOnTodaysCurve(f.Usual.Ages[1]) - 1
}
