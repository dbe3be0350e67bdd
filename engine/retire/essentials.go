package retire

// UsualFloorShare is the Spending.FloorShare of a household that has not said what
// it could live on.
const UsualFloorShare = 0.75

// Essentials is the floor at the start, for a first month's spending.
func (s Spending) Essentials(monthly float64) float64 { return max(s.Floor, s.FloorShare*monthly) }
