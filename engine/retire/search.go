package retire

import (
	"context"
	"math"
)

// Under a flexible rule nothing is linear, and a rate can fail for being too low.
// So the verdict comes from trying choices: the rate at every knot, and the share on
// a ladder of rates, whose highest safe rung is then refined.

// ladder is every whole percent to 10, or to twice the rate in as many steps. With the
// knots and the choice itself, that fills one crew.
func ladder(c Choice) []float64 {
	const rungs = lanes - knots - 1
	step := math.Ceil(max(2*c.Rate*100/rungs, 1))
	var rates []float64
	for percent := step; percent <= min(rungs*step, 100*topRate); percent += step {
		rates = append(rates, percent/100)
	}
	return rates
}

func probes(c Choice) []Choice {
	var choices []Choice
	for k := range knots {
		choices = append(choices, Choice{c.Rate, knot(k)})
	}
	for _, rate := range ladder(c) {
		choices = append(choices, Choice{rate, c.Share})
	}
	return append(choices, c)
}

// flexibleVerdict completes v, given the chance of failure of each of the probes.
func (b *Book) flexibleVerdict(ctx context.Context, v Verdict, failures []float64, q Question) (Verdict, error) {
	best := pickShare(failures[:knots])
	v.BestShare, v.BestFailure = best.share, best.failure
	choices, least := probes(q.Choice), knots
	for i := knots; i < len(choices); i++ {
		if failures[i] <= q.Risk {
			v.SafeRate = max(v.SafeRate, choices[i].Rate)
		}
		if failures[i] < failures[least] {
			least = i
		}
	}

	// Look just above the highest safe probe or, with none, on both sides of the best.
	step := choices[knots].Rate
	from, to := v.SafeRate, v.SafeRate+step
	if v.SafeRate == 0 {
		from, to = choices[least].Rate-step, choices[least].Rate+step
	}
	var rates []float64
	stride := math.Round(100 * step) // in tenths of a point
	for tenths := max(math.Floor(from*1000+1e-6), 0) + stride; tenths < min(to, topRate)*1000-1e-6; tenths += stride {
		rates = append(rates, tenths/1000)
	}
	if len(rates) == 0 {
		return v, nil
	}
	row, err := b.Surface(ctx, rates, []float64{q.Share}, Failure)
	if err != nil {
		return Verdict{}, err
	}
	for i, failure := range row[0] {
		if failure <= q.Risk {
			v.SafeRate = rates[i]
		}
	}
	return v, nil
}
