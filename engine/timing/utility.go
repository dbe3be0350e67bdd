package timing

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/outlast/outlast/engine/internal/vector"
)

const leastAversion, mostAversion = 1e-3, 1e4

// AversionFor finds Problem.Aversion from a question in everyday terms. A coin toss
// adds either nothing or a prize to final wealth, and a sure sum is just as good. Both
// are given as shares of today's savings. Someone who ignores risk asks half the prize.
// The result stays within the range that Solve takes.
func AversionFor(sure, prize float64) float64 {
	low, high := leastAversion, mostAversion
	for range 60 {
		middle := math.Sqrt(low * high)
		if equivalent := -math.Log1p(math.Expm1(-middle*prize)/2) / middle; equivalent > sure {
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
	floats.AddConst(-worst, amounts)
	floats.Scale(-float64(u), amounts)
	vector.Exp(amounts, amounts)
	if chances == nil {
		return worst - math.Log(floats.Sum(amounts)/float64(len(amounts)))/float64(u)
	}
	return worst - math.Log(floats.Dot(amounts, chances))/float64(u)
}
