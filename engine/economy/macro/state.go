package macro

// The phases of the business cycle, which index whatever differs between them.
const (
	expansion = iota
	contraction
)

// state is the economy at the end of a month.
type state struct {
	phase int
	// gap is the output gap. cyclical and persistent are the parts of
	// inflation, each as a distance from its long-run mean.
	gap, cyclical, persistent float64
	// noise is ε in the bond premium, and premium the equity risk premium λ.
	noise, premium float64
	// slow and quick are what remains of today's departure from the Taylor rule.
	slow, quick float64
}

// linear is a linear function of the state: a constant, and a weight on each
// of its variables. Every expectation, yield and discount rate is one.
type linear struct {
	constant                  float64
	gap, cyclical, persistent float64
	noise, premium            float64
	slow, quick               float64
}

func (l *linear) at(s *state) float64 {
	return (l.constant + l.gap*s.gap) + (l.cyclical*s.cyclical + l.persistent*s.persistent) +
		((l.noise*s.noise + l.premium*s.premium) + (l.slow*s.slow + l.quick*s.quick))
}

// plus is l + k·m.
func (l linear) plus(k float64, m linear) linear {
	return linear{
		l.constant + k*m.constant,
		l.gap + k*m.gap, l.cyclical + k*m.cyclical, l.persistent + k*m.persistent,
		l.noise + k*m.noise, l.premium + k*m.premium,
		l.slow + k*m.slow, l.quick + k*m.quick,
	}
}
