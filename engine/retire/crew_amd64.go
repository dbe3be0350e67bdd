//go:build !purego

package retire

import "golang.org/x/sys/cpu"

// constants hands the assembly its floating-point numbers.
type constants struct{ rounding, minusRounding, tiny, one, cut, raise float32 }

func newConstants() *constants {
	return &constants{
		rounding: rounding, minusRounding: -rounding, tiny: rounding * rounding,
		one: 1, cut: 1 - adjustment, raise: 1 + adjustment,
	}
}

// walk follows a ledger under each of the crew's policies.
func (c *crew) walk(all *crewSteps, entries []entry) {
	if !cpu.X86.HasAVX2 {
		c.walkEach(all, entries)
		return
	}
	all[0].rate = c.rate
	for lane, share := range &c.share {
		all[0].balance[lane] = 1 - share
	}
	walkAVX2(c, all, entries, newConstants())
}

// hardship gives each policy's hardship after a walk.
func (c *crew) hardship(h *hardships, all *crewSteps, entries []entry) {
	if !cpu.X86.HasAVX2 {
		c.hardshipEach(h, entries)
		return
	}
	*h = hardships{}
	hardshipAVX2(c, all, entries, newConstants(), h)
}

// walkAVX2 is policy.walk, eight lanes to an instruction.
//
//go:noescape
func walkAVX2(c *crew, all *crewSteps, entries []entry, constants *constants)

// hardshipAVX2 is policy.hardship, eight lanes to an instruction.
//
//go:noescape
func hardshipAVX2(c *crew, all *crewSteps, entries []entry, constants *constants, h *hardships)
