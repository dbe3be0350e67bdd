package annuity

// Quick returns a pricer for pricing every year of every path. On par yields it
// gathers the payments onto whole years, which is several times faster and moves the
// price by about 1 part in 2,000. On zero rates it is p itself.
func (p *Pricer) Quick() *Pricer {
	if !p.basis.Par {
		return p
	}
	payments := make([]float64, len(p.payments)+12)
	for t, payment := range p.payments {
		later := float64(t%12) / 12
		payments[t-t%12] += payment * (1 - later)
		payments[t-t%12+12] += payment * later
	}
	return &Pricer{basis: p.basis, payments: payments}
}
