package timingpage

import "github.com/outlast/outlast/engine/timing"

// leastGain is the share of savings below which a gain is not worth acting on.
const leastGain = 0.005

func (f findings) measurable(gain timing.Estimate) bool {
	return gain.Value > max(2*gain.SE, leastGain*f.Plan.Base())
}

// beats says whether the yearly rule is measurably better than a rival.
func (f findings) beats(rival timing.Score) bool { return f.measurable(rival.Behind) }

func (f findings) waitingGains() bool { return f.beats(f.BestToday) && f.beats(f.Never) }

// advice is this year's purchase, and how its strategy does. It is the simplest of
// never buying, buying once today and the yearly rule that nothing measurably beats.
func (f findings) advice() (timing.Purchase, timing.Score) {
	switch {
	case f.waitingGains():
		return f.Now, f.Dynamic
	case f.beats(f.Never) || f.measurable(f.TodayGain):
		return f.Today, f.BestToday
	}
	return timing.Purchase{Age: f.Now.Age}, f.Never
}
