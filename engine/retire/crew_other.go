//go:build !amd64 || purego

package retire

// walk follows a ledger under each of the crew's policies.
func (c *crew) walk(all *crewSteps, entries []entry) { c.walkEach(all, entries) }

// hardship gives each policy's hardship after a walk.
func (c *crew) hardship(h *hardships, _ *crewSteps, entries []entry) {
	c.hardshipEach(h, entries)
}
