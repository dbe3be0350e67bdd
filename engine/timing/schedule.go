package timing

// schedule is the yearly income that an annuity bought at the given age pays, as a
// share of its price, in Table 2 of Sneddon, Bao and Zhu: an Australian bank's
// rates of 2014 for an annuity that follows prices. None is sold before 55.
func schedule(age int) float64 {
	for _, band := range []struct {
		from   int
		payout float64
	}{{95, 0.14}, {90, 0.11}, {85, 0.09}, {80, 0.07}, {75, 0.06}, {65, 0.05}, {55, 0.04}} {
		if age >= band.from {
			return band.payout
		}
	}
	return 0
}
