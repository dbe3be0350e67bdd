package improve

import (
	"context"
	"slices"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/retire"
)

// An estimator gives the safe spending of many settings on one sample, and remembers it.
// It reads that off the chance of failure at a row of spending levels. Each path is made once
// for all the plans, and settings that differ only in the annuity's share are one plan.
type estimator struct {
	*plans
	sample economy.Sample
	// rates lie evenly around a guess.
	rates []float64
	known map[Settings]float64
	// tried lists the keys of known, in a fixed order.
	tried []Settings
}

func newEstimator(p *plans, sample economy.Sample, guess float64) *estimator {
	const levels, lowest, step = 41, 0.6, 0.025
	if guess < 1 {
		guess = max(p.Plan.Monthly(p.Rate)/2, 1)
	}
	e := &estimator{plans: p, sample: sample, known: map[Settings]float64{}}
	for i := range levels {
		e.rates = append(e.rates, p.Plan.Rate(guess)*(lowest+step*float64(i)))
	}
	return e
}

// safe is a month's safe spending with each of the settings.
func (e *estimator) safe(ctx context.Context, list []Settings) ([]float64, error) {
	unknown := slices.DeleteFunc(slices.Clone(list), func(s Settings) bool { _, known := e.known[s]; return known })
	err := e.rows(ctx, unknown, e.with, e.rates, retire.Failure, func(s Settings, failure []float64) {
		e.known[s], e.tried = e.Plan.Monthly(crossing(e.rates, failure, e.Risk)), append(e.tried, s)
	})
	if err == nil {
		flexible := slices.DeleteFunc(unknown, func(s Settings) bool { return !s.Flexible && e.Plan.Spending.Rule == retire.Fixed })
		err = e.rows(ctx, flexible, e.uncut, e.rates, retire.Failure, func(s Settings, failure []float64) {
			e.known[s] = min(e.known[s], e.Plan.Monthly(crossing(e.rates, failure, retire.UncutRisk)))
		})
	}
	safe := make([]float64, len(list))
	for i, s := range list {
		safe[i] = e.known[s]
	}
	return safe, err
}

// bequests is the median with each of the settings, at the present spending.
func (e *estimator) bequests(ctx context.Context, list []Settings) (map[Settings]float64, error) {
	found := map[Settings]float64{}
	return found, e.rows(ctx, list, e.with, []float64{e.Rate}, retire.Bequest, func(s Settings, row []float64) { found[s] = row[0] })
}

// rows passes on a measure at the rates, for the plan of each of the settings.
func (e *estimator) rows(ctx context.Context, list []Settings, planOf func(Settings) (retire.Plan, error),
	rates []float64, measure retire.Measure, found func(Settings, []float64),
) error {
	var bare []Settings
	var plans []retire.Plan
	var shares [][]float64
	for _, s := range list {
		share := s.Annuity
		s.Annuity = 0
		at := slices.Index(bare, s)
		if at < 0 {
			plan, err := planOf(s)
			if err != nil {
				return err
			}
			at, bare, plans, shares = len(bare), append(bare, s), append(plans, plan), append(shares, nil)
		}
		if !slices.Contains(shares[at], share) {
			shares[at] = append(shares[at], share)
		}
	}
	// So many plans at a time keep memory small, and let a server cut in.
	const together = 24
	for from := 0; from < len(plans); from += together {
		to := min(from+together, len(plans))
		surfaces, err := retire.Surfaces(ctx, e.sample, plans[from:to], rates, shares[from:to], measure)
		if err != nil {
			return err
		}
		for i, surface := range surfaces {
			for j, row := range surface {
				s := bare[from+i]
				s.Annuity = shares[from+i][j]
				found(s, row)
			}
		}
	}
	return nil
}

// crossing is the highest rate at which failure rises through the risk. Beyond either end of
// the row it is no estimate, but still grows as a plan gets safer.
func crossing(rates, failure []float64, risk float64) float64 {
	last := len(rates) - 1
	if failure[last] <= risk {
		return rates[last] * (1 + risk - failure[last])
	}
	for i := last - 1; i >= 0; i-- {
		if failure[i] <= risk {
			return rates[i] + (rates[i+1]-rates[i])*(risk-failure[i])/(failure[i+1]-failure[i])
		}
	}
	return rates[0] * (1 + risk - slices.Min(failure))
}
