package household

// BestShareIgnores goes with every annuity share that a page calls the best.
const BestShareIgnores = "It ignores your heirs, cash for emergencies, a failed insurer and worse inflation than modelled."

// NothingToBuyWith stands in for any word on annuities where there are NoSavings.
const NothingToBuyWith = "There are no savings to buy an annuity with."
