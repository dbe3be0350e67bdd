package household

import (
	"context"
	"math"
	"slices"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/engine/retire"
	"github.com/outlast/outlast/web/internal/work"
)

const fitted = "fit"

// FitMap is the query that asks for a fitted map.
const FitMap = "span=" + fitted

// Fitted reports whether the map is fitted to the household: if the inputs ask for
// that, or if no span in shares of savings would suit.
func Fitted(v form.Values) bool { return v.Text(Span) == fitted || ScantSavings(v) }

// Spending is clearly safe at the first chance of failure, and clearly not at the second.
const clearlySafe, clearlyNot = 0.01, 0.65

// nearlyLevel is how close to its highest a chance of failure is once it has levelled off.
const nearlyLevel = 0.05

// spendingRange is in dollars a month.
type spendingRange struct{ low, high float64 }

// Bytes implements work.Result.
func (spendingRange) Bytes() int64 { return 16 }

func (r spendingRange) width() float64 { return r.high - r.low }

// fit finds the household's spending from clearly safe to clearly not. It rests on the
// futures of a first look, so that a map keeps its range while it is refined.
func (p Planner) fit(ctx context.Context, v form.Values) (spendingRange, error) {
	inputs := v.Only(p.studied...).Query()
	key := "fit?" + inputs
	if known, ok := work.Peek[spendingRange](p.env.Work, key); ok {
		return known, nil
	}
	look, err := p.study(ctx, v, inputs, roughPaths)
	if err != nil {
		return spendingRange{}, err
	}
	return work.Do(ctx, p.env.Work, work.Job[spendingRange]{
		Key: key, Priority: work.Quick,
		Run: func(ctx context.Context, _ func(spendingRange)) (spendingRange, error) {
			r, fails, err := search(ctx, look.Book, v)
			if err != nil || fails || !Flexible(v) {
				return r, err
			}
			// Income covers the essentials at any start, so the range is that in which cuts become likely.
			fixed, _ := v.With(Rule, Rule.Default) // which is one of its choices
			return p.fit(ctx, fixed)
		},
	}, nil)
}

// search closes in on the range from all that could be spent, with a few coarse maps. It also
// reports whether any of that spending is clearly unsafe with no annuity.
func search(ctx context.Context, book *retire.Book, v form.Values) (r spendingRange, fails bool, err error) {
	const probes, rounds = 32, 5
	r = spendingRange{leastSpending(v), MonthlyAt(v, mostRate(v)/100)}
	rates := make([]float64, probes+1)
	for range rounds {
		step := r.width() / probes
		for i := range rates {
			rates[i] = RateAt(v, r.low+float64(i)*step)
		}
		failure, err := book.Surface(ctx, rates, []float64{0, 0.25, 0.5, 0.75, 1}, retire.Failure)
		if err != nil {
			return r, false, err
		}
		fails = fails || failure[0][probes] >= clearlyNot
		safe, unsafe := bracket(failure)
		r = spendingRange{r.low + float64(safe)*step, r.low + float64(unsafe)*step}
		if unsafe-safe >= probes/2 || r.width() < leastWidth {
			break
		}
	}
	return r.withMargin(), fails, nil
}

// leastSpending is the lowest worth mapping. Any less than a set floor falls short at once.
func leastSpending(v form.Values) float64 {
	if Flexible(v) && v.Has(floor) && v.Number(floor) < MonthlyAt(v, mostRate(v)/100) {
		return v.Number(floor) + 0.01 // which rounding cannot take below it
	}
	return 0
}

// bracket finds the first column that is unsafe in every row, and the last before it that is
// as safe as any. Safety leaves out the top rows: with all savings in an annuity, one bill can be
// too much at any spending. Under a flexible rule a large annuity may never be unsafe, and then it
// is enough that its risk has levelled off where having none is unsafe.
func bracket(failure retire.Surface) (safe, unsafe int) {
	columns := len(failure[0])
	worst, best := make([]float64, columns), slices.Repeat([]float64{1}, columns)
	for i, row := range failure {
		for j, chance := range row {
			if best[j] = min(best[j], chance); 2*i < len(failure) {
				worst[j] = max(worst[j], chance)
			}
		}
	}
	least := slices.Min(worst)
	safe = slices.Index(worst, least)
	ceiling := clearlyNot
	if last := best[columns-1]; last < clearlyNot {
		ceiling = last - nearlyLevel
	}
	for unsafe = safe; unsafe < columns-1 && (best[unsafe] < ceiling || failure[0][unsafe] < clearlyNot); unsafe++ {
		if worst[unsafe] <= least+clearlySafe {
			safe = unsafe
		}
	}
	return safe, unsafe
}

// leastWidth is the narrowest range worth drawing, in dollars a month.
const leastWidth = 20

// withMargin adds some safe ground. Where there is no slope to show, as with no savings, it
// gives the ground on both sides of the edge.
func (r spendingRange) withMargin() spendingRange {
	if r.width() < leastWidth {
		margin := max(r.high/5, 200)
		return spendingRange{max(r.low-margin, 0), r.high + margin}
	}
	return spendingRange{max(r.low-r.width()/8, 0), r.high}
}

// columns cuts the range at round withdrawal rates or, if savings are too small for those, at
// round amounts. A plan that lies outside adds columns on its side, and leaves the others be.
func (r spendingRange) columns(v form.Values) Columns {
	input, stops := r.stops(v)
	typed := rateOnTyping(v, input)
	rateAt := func(steps int) float64 { return typed(roundTo(stops.Min+float64(steps)*stops.Step, 2)) }
	last := int(math.Round((stops.Max - stops.Min) / stops.Step))
	var c Columns
	for i := range last + 1 {
		c.Rates = append(c.Rates, rateAt(i))
	}
	own, most := v.Number(Rate), max(100*RateAt(v, Monthly.Max), v.Number(Rate))
	if own < c.Rates[0] {
		added, wider := flank(last/4, own, 0, func(steps int) float64 { return rateAt(-steps) })
		slices.Reverse(added)
		c.Rates, c.Squeezed.Left = append(added, c.Rates...), wider
	} else if own > c.Rates[last] {
		added, wider := flank(last/4, own, most, func(steps int) float64 { return rateAt(last + steps) })
		c.Rates, c.Squeezed.Right = append(c.Rates, added...), wider
	}
	if input.Name == Withdrawal.Name {
		inSteps := func(rate float64) float64 { return 100 * WithdrawalAt(v, rate/100) / stops.Step }
		from, to := math.Ceil(inSteps(c.Rates[0])-1e-3), math.Floor(inSteps(c.Rates[len(c.Rates)-1])+1e-3)
		c.Slider = form.Slider{Min: roundTo(from*stops.Step, 2), Max: roundTo(to*stops.Step, 2), Step: stops.Step}
	}
	return c
}

// flank lists up to n rates that lead from a map's edge to the plan's own or beyond, but
// not past the limit. Their stride doubles until they get there, so nearby plans share
// them. It also says how many are not one step apart: all or none.
func flank(n int, own, limit float64, outBy func(steps int) float64) (rates []float64, squeezed int) {
	edge, stride := outBy(0), 1
	reaches := func(rate, goal float64) bool { return math.Abs(rate-edge) >= math.Abs(goal-edge) }
	for n = max(n, 1); !reaches(outBy(n*stride), own); {
		stride *= 2
	}
	for i := 1; i <= n; i++ {
		rate := outBy(i * stride)
		if reaches(rate, limit) {
			rate, n = limit, i
		}
		rates = append(rates, rate)
	}
	if stride > 1 {
		squeezed = len(rates)
	}
	return rates, squeezed
}

// stops covers the range with round values of one input, within what may be typed.
func (r spendingRange) stops(v form.Values) (form.Field, form.Slider) {
	least, most := leastSpending(v), Monthly.Max
	withdrawal := func(monthly float64) float64 { return 100 * WithdrawalAt(v, RateAt(v, monthly)) }
	low, high := withdrawal(r.low), withdrawal(r.high)
	if low < -100 || high-low > 200 {
		return Monthly, roundStops(r.low, r.high, least, most, 1)
	}
	return Withdrawal, roundStops(low, high, withdrawal(least), withdrawal(most), 0.01)
}

// roundStops covers low to high in at most about 100 steps, each 1, 2 or 5 times a power
// of ten and no finer than finest. It keeps between least and most.
func roundStops(low, high, least, most, finest float64) form.Slider {
	const mostSteps, slack = 100, 1e-9
	step := finest
	for i := 0; (high-low)/step > mostSteps; i++ {
		step *= []float64{2, 2.5, 2}[i%3]
	}
	from := max(math.Floor(low/step+slack), math.Ceil(least/step-slack))
	to := min(math.Ceil(high/step-slack), math.Floor(most/step+slack))
	return form.Slider{Min: roundTo(from*step, 2), Max: roundTo(max(to, from+1)*step, 2), Step: roundTo(step, 2)}
}
