package planpage

import "github.com/outlast/outlast/components"

// beforeBuying says what the best share leaves out. That share is often most of the
// savings, and a purchase cannot be undone.
func beforeBuying() components.Section {
	return components.Section{ID: "buying", Title: "Before you buy an annuity", Text: []string{
		"The safest share is only the one that fails least often. It is not advice, and a smaller share often does nearly as well. " +
			"Weigh four things that it leaves out.",
		"The purchase cannot be undone. Keep enough in savings for emergencies.",
		"The money does not go to your heirs, and if you die early most of it is lost to them.",
		"An insurer can fail. State guarantees cover only so much, so ask about your state's limit before you put a large sum with one company.",
		"An annuity that never rises buys less every year, and inflation could be worse than in these futures, as it was in the 1970s.",
	}}
}
