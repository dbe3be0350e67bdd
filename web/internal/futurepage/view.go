package futurepage

import (
	"context"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/web/internal/household"
)

// result is the JSON of the future view. Its fields are a promise.
type result struct {
	// Number is the future's, from 1, as /economy takes it.
	Number int `json:"number"`
	// Percentile is null for a year picked from history.
	Percentile *int `json:"percentile"`
	// LivesTo is the age that each person is taken to reach.
	LivesTo int `json:"lives_to"`
	// RuinAge is null if the money lasts.
	RuinAge *float64 `json:"ruin_age"`
	// IncomeNames is in the order of each year's incomes.
	IncomeNames []string `json:"income_names"`
	Years       []year   `json:"years"`
}

func (p page) view(ctx context.Context, v form.Values) (result, error) {
	f, err := p.future(ctx, v)
	if err != nil {
		return result{}, err
	}
	r := result{Number: f.trace.Path + 1, LivesTo: f.livesTo(), IncomeNames: append([]string{}, household.IncomeNames(v)...), Years: f.years}
	if f.percentile > 0 {
		r.Percentile = &f.percentile
	}
	if f.trace.RuinAge > 0 {
		r.RuinAge = &f.trace.RuinAge
	}
	return r, nil
}
