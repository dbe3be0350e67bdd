package cascade

// With mostHold, under a thousandth of a move is still held back after heldMonths.
const mostHold, heldMonths = 0.985, 480

// heldBack is what Shape.Hold takes from the slope and the curvature, month by month.
// It is the same in every future, so it moves their middle and not their spread.
type heldBack struct{ slope, curvature []float64 }

func (c Calibration) heldBack() heldBack {
	if c.Shape.Hold == 0 {
		return heldBack{}
	}
	c.Trend.Variance, c.Trend.LastSD, c.Inflation.Variance, c.ShortRate.Variance = 0, 0, 0, GARCH{}
	c.Shape.scale(0)
	calm := future{Calibration: &c}
	calm.reset(0, 0, heldMonths)
	calm.simulateInflation()
	calm.simulateShortRate()
	calm.simulateShape()

	held, share := heldBack{make([]float64, heldMonths), make([]float64, heldMonths)}, 1.0
	for t := range heldMonths {
		// With the 3-month yield left alone, these undo the moves of the 10- and 30-year.
		level := calm.level[t] - calm.level[0]
		held.slope[t] = share * (calm.slope[t] - calm.slope[0] + level)
		held.curvature[t] = share * (calm.curvature[t] - calm.curvature[0] - level)
		share *= c.Shape.Hold
	}
	return held
}

func (h heldBack) takeFrom(slope, curvature []float64) {
	for t := range min(len(h.slope), len(slope)) {
		slope[t] -= h.slope[t]
		curvature[t] -= h.curvature[t]
	}
}
