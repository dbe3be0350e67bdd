package series

import (
	"math"
	"slices"
	"time"

	"github.com/outlast/outlast/engine/economy/cascade"
)

// longestFill is the most months in a row that are filled: one quarter.
const longestFill = 3

// Monthly is a series on a monthly calendar, in its publisher's units.
type Monthly struct {
	First cascade.Month
	// Values is NaN in the months that have no value.
	Values []float64
	// Filled lists the months whose values are estimates.
	Filled []cascade.Month
	// Gaps lists the stretches that were too long to fill.
	Gaps []Gap
}

// Gap is a run of missing months, and the point that follows it.
type Gap struct {
	From, To cascade.Month
	Next     Point
}

// Last is the month of the last value.
func (m Monthly) Last() cascade.Month { return m.First + cascade.Month(len(m.Values)-1) }

// Monthly gives a yield at each month's end, and other series as they are dated.
// It fills short gaps: an index at a steady rate of growth, a yield on a straight
// line, and a return with the series' average.
func (s Series) Monthly() Monthly {
	points, step := s.Points, 1
	switch s.Kind.Measure {
	case DailyYield:
		points = s.monthEnds()
	case QuarterlyIndex:
		step = 3
	}
	if len(points) == 0 {
		return Monthly{}
	}
	m := Monthly{First: monthOfDay(points[0].Day)}
	average := 0.0
	for _, p := range points {
		average += p.Value / float64(len(points))
	}
	for i, p := range points {
		before, at := len(m.Values)-1, int(monthOfDay(p.Day)-m.First)
		for len(m.Values) < at {
			m.Values = append(m.Values, math.NaN())
		}
		m.Values = append(m.Values, p.Value)
		if at-before-step > longestFill {
			m.Gaps = append(m.Gaps, Gap{m.First + cascade.Month(before+step), m.First + cascade.Month(at-step), p})
			continue
		}
		for t := before + step; t < at; t += step {
			from, along := points[i-1].Value, float64(t-before)/float64(at-before)
			switch s.Kind.Measure {
			case DailyYield, MonthlyRate:
				m.Values[t] = from + along*(p.Value-from)
			case MonthlyReturn:
				m.Values[t] = average
			default:
				m.Values[t] = from * math.Pow(p.Value/from, along)
			}
			m.Filled = append(m.Filled, m.First+cascade.Month(t))
		}
	}
	return m
}

// monthEnds keeps each month's last point, if it is within a holiday weekend of
// the month's end. The series' last month counts only from its last weekday.
func (s Series) monthEnds() []Point {
	var ends []Point
	for i, p := range s.Points {
		end := p.Day.AddDate(0, 0, 1-p.Day.Day()).AddDate(0, 1, -1)
		for end.Weekday() == time.Saturday || end.Weekday() == time.Sunday {
			end = end.AddDate(0, 0, -1)
		}
		if i+1 < len(s.Points) {
			if monthOfDay(s.Points[i+1].Day) == monthOfDay(p.Day) {
				continue
			}
			end = end.AddDate(0, 0, -4)
		}
		if !p.Day.Before(end) {
			ends = append(ends, p)
		}
	}
	return ends
}

func monthOfDay(day time.Time) cascade.Month { return cascade.MonthOf(day.Year(), int(day.Month())) }

// After returns the part of the series that follows a gap.
func (m Monthly) After(gap Gap) Monthly {
	first := monthOfDay(gap.Next.Day)
	before, _ := slices.BinarySearch(m.Filled, first)
	return Monthly{First: first, Values: m.Values[first-m.First:], Filled: m.Filled[before:]}
}
