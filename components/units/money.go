package units

import "math"

// Symbol is the currency's sign, and empty for a unit that is not money.
func (u Unit) Symbol() string {
	switch u {
	case USD:
		return "$"
	case AUD:
		return "A$"
	case INR:
		return "₹"
	default:
		return ""
	}
}

// Exact writes an amount to the nearest whole unit of its currency. It is for
// amounts that the user gave; results go through Format.
func (u Unit) Exact(v float64) string {
	return minus(v <= -0.5) + u.Symbol() + u.Group(math.Round(math.Abs(v)))
}

type magnitude struct {
	size float64
	word string
}

func (u Unit) magnitudes() []magnitude {
	if u == INR {
		return []magnitude{{1e7, "crore"}, {1e5, "lakh"}}
	}
	return []magnitude{{1e12, "trillion"}, {1e9, "billion"}, {1e6, "million"}}
}

func (u Unit) rounded(v float64) string {
	v = significant(v, 3)
	for _, m := range u.magnitudes() {
		if math.Abs(v) >= m.size {
			return minus(v < 0) + u.Symbol() + u.Group(significant(math.Abs(v)/m.size, 3)) + " " + m.word
		}
	}
	return u.Exact(v)
}
