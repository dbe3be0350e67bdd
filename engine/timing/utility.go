package timing

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/outlast/outlast/engine/internal/vector"
)

const leastAversion, mostAversion = 1e-3, 1e4

// SureShare puts a Problem.Aversion in everyday terms. A coin toss pays either
// nothing or as much as today's savings: this is the share of that prize which,
// for certain, is just as good. It is near ½ for someone who ignores risk.
func SureShare(aversion float64) float64 {
	return -math.Log1p(math.Expm1(-aversion)/2) / aversion
}

// AversionFor is the inverse of SureShare, within the range that Solve takes.
func AversionFor(sureShare float64) float64 {
	low, high := leastAversion, mostAversion
	for range 60 {
		if middle := math.Sqrt(low * high); SureShare(middle) > sureShare {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}

// utility is −exp(−αW), for this α. The solver holds no utilities, which would
// overflow, but only their certainty equivalents.
type utility float64

// equivalent is the sure amount that is as good as the given amounts with the
// given chances, all above zero, or equal chances if those are nil. It replaces
// each amount with its utility over that of the worst.
func (u utility) equivalent(amounts, chances []float64) float64 {
	worst := amounts[0]
	for _, amount := range amounts {
		if amount < worst {
			worst = amount
		}
	}
	for i, amount := range amounts {
		amounts[i] = float64(u) * (worst - amount)
	}
	vector.Exp(amounts, amounts)
	if chances == nil {
		return worst - math.Log(floats.Sum(amounts)/float64(len(amounts)))/float64(u)
	}
	return worst - math.Log(floats.Dot(amounts, chances))/float64(u)
}
