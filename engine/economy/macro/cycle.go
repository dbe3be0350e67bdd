package macro

import (
	"math"
	"slices"

	"github.com/outlast/outlast/engine/internal/random"
)

// Each process has a random stream of its own. The numbers are part of what a
// seed means, so new ones go at the end.
const (
	gapStream = iota
	cyclicalStream
	persistentStream
	noiseStream
	premiumStream
	phaseStream
)

// future is the working space for one path. Element t of states is month t.
type future struct {
	states         []state
	shocks         [phaseStream][]float64
	scratch, ratio []float64
}

func resize[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

// simulate runs the economy on from today, which is some way into an expansion.
func (f *future) simulate(p *Parameters, today state, months int, seed uint64, path int) {
	f.states, f.scratch = resize(f.states, months+1), resize(f.scratch, months+1)
	for stream := range f.shocks {
		f.shocks[stream] = resize(f.shocks[stream], months+1)
		s := random.New(seed, path, stream)
		s.Normals(f.shocks[stream][1:])
	}
	var (
		regimes  = [2]*Regime{&p.Expansion, &p.Contraction}
		gap      = [2]step{p.Expansion.Gap.monthly(), p.Contraction.Gap.monthly()}
		premium  = [2]step{p.Expansion.Premium.monthly(), p.Contraction.Premium.monthly()}
		cyclical = p.Cyclical.monthly()
		lasting  = p.Persistent.monthly()
		noise    = p.Term.Noise.monthly()
		phillips = (1 - cyclical.keep) * p.Phillips
		own      = math.Sqrt(1 - p.Flight*p.Flight)
		slow     = math.Exp(-slowFade / 12)
		quick    = math.Exp(-quickFade / 12)
		clock    = random.New(seed, path, phaseStream)
		turn     = p.Expansion.remainder(&clock)
		z        = &f.shocks
	)
	f.states[0] = today
	for t := 1; t <= months; t++ {
		last, s := &f.states[t-1], &f.states[t]
		// A month belongs to the phase that its middle falls in.
		phase := last.phase
		for turn < float64(t)-0.5 {
			phase = 1 - phase
			turn += regimes[phase].length(&clock)
		}
		s.phase = phase
		s.gap = gap[phase].next(last.gap, z[gapStream][t])
		s.cyclical = cyclical.next(last.cyclical, z[cyclicalStream][t]) + phillips*(s.gap-p.NeutralGap)
		s.persistent = lasting.next(last.persistent, z[persistentStream][t])
		s.noise = noise.next(last.noise, z[noiseStream][t])
		s.premium = premium[phase].next(last.premium, p.Flight*z[noiseStream][t]+own*z[premiumStream][t])
		s.slow, s.quick = slow*last.slow, quick*last.quick
	}
}

// length draws the months that a phase lasts.
func (r *Regime) length(s *random.Stream) float64 {
	return r.Scale * math.Exp(math.Log(-math.Log(s.Uniform()))/r.Shape)
}

// remainder draws the months left of a phase that is met at a random moment. Its
// density is proportional to the survival function, so it is drawn by rejection.
// One phase in 50,000 outlasts four times the scale.
func (r *Regime) remainder(s *random.Stream) float64 {
	for {
		if months := 4 * r.Scale * s.Uniform(); months < r.length(s) {
			return months
		}
	}
}
