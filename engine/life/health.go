package life

// Health is how a person's health stands beside that of others of the same age.
// The zero Health is Average.
type Health string

// The states of health.
const (
	Excellent Health = "excellent"
	Average   Health = "average"
	Fair      Health = "fair"
	Poor      Health = "poor"
)

// ExtraMortality is the Person.ExtraMortality that stands for the state of health.
// The figures are round ones of our own.
func (h Health) ExtraMortality() float64 {
	switch h {
	case Excellent:
		return -0.25
	case Fair:
		return 0.5
	case Poor:
		return 1.5
	default:
		return 0
	}
}
