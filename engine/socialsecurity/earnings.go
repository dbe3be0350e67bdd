package socialsecurity

// EarningsTest holds the yearly pay above which benefits are withheld from
// someone under the full retirement age.
type EarningsTest struct {
	// Limit applies before the calendar year of the full retirement age.
	Limit float64 `json:"limit"`
	// FullAgeLimit applies in that year, to the pay of the months before the age.
	FullAgeLimit float64 `json:"full_age_limit"`
}

// Withheld is how much of a monthly benefit is withheld at an age from someone
// on a steady yearly pay, averaged over that calendar year's months under the
// test: half of the pay above Limit, or a third of that above FullAgeLimit.
func (e EarningsTest) Withheld(born Birth, age int, benefit, pay float64) float64 {
	full := born.FullAge()
	if age >= full {
		return 0
	}
	withheld := (pay - e.Limit) / 2 / 12
	if january := born.january(full); age >= january {
		months := float64(full - january)
		withheld = (pay*months/12 - e.FullAgeLimit) / 3 / months
	}
	return min(max(withheld, 0), benefit)
}
