package fund

// inherited is the number of equal bases that today's shortfall is held in: this
// year's, and one from each of the three before.
const inherited = 4

// bases is the shortfall bases, summed: due[k] is their instalments k years on.
type bases struct {
	Rule
	due [MostAmortization + 1]float64
}

// inherit sets up bases with equal instalments, together worth the shortfall.
// discount[k] is the value of 1 paid in k years.
func (b *bases) inherit(shortfall float64, discount []float64) {
	worth := 0.0
	clear(b.due[:])
	for k := range b.Amortization {
		b.due[k] = float64(min(inherited, b.Amortization-k))
		worth += b.due[k] * discount[k]
	}
	for k := range b.Amortization {
		b.due[k] *= max(shortfall, 0) / worth
	}
}

// require returns the year's contribution, and moves the bases on a year.
func (b *bases) require(shortfall, normalCost float64, discount []float64) float64 {
	due := b.due[:b.Amortization]
	if shortfall <= 0 {
		clear(due)
		return max(normalCost+shortfall, 0)
	}
	base, annuity := shortfall, 0.0
	for k, instalment := range due {
		base -= instalment * discount[k]
		annuity += discount[k]
	}
	instalment := 0.0
	if base > 0 || b.NegativeBases {
		instalment = base / annuity
	}
	charge := due[0] + instalment
	for k := 1; k < len(due); k++ {
		due[k-1] = due[k] + instalment
	}
	due[len(due)-1] = 0
	return normalCost + max(charge, 0)
}
