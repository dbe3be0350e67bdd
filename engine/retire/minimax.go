package retire

import "slices"

// Minimax finds the choice that does best across models. It takes each choice's chance
// of failure under each model, and gives the choice whose highest chance is lowest, the
// first if several tie, and that chance. With nothing to choose from, it gives −1.
func Minimax(failure [][]float64) (choice int, worst float64) {
	choice = -1
	for i, byModel := range failure {
		if len(byModel) > 0 && (choice < 0 || slices.Max(byModel) < worst) {
			choice, worst = i, slices.Max(byModel)
		}
	}
	return choice, worst
}
