package household

import (
	"context"
	"crypto/sha256"
	"encoding/hex"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/engine/retire"
	"github.com/outlast/outlast/web/internal/work"
)

// Surface is the chance of failure at each annuity share and spending rate.
type Surface struct {
	// Rates and Shares are in percent, as they are typed.
	Rates, Shares []float64
	Failure       retire.Surface
	// Version differs between surfaces that differ.
	Version string
}

// Bytes implements work.Result.
func (s Surface) Bytes() int64 { return int64(8 * (len(s.Rates) + 4) * (len(s.Shares) + 1)) }

// Surface reads the whole map from a study.
func (p Planner) Surface(ctx context.Context, study Study, v form.Values) (Surface, error) {
	key, rates := "surface of "+study.key, tenths(20, 100, 1)
	if rate := v.Number(Rate); v.Text(Span) == "wide" || rate < rates[0] || rate > rates[len(rates)-1] {
		key, rates = "wide "+key, tenths(10, 200, 1)
	}
	return work.Do(ctx, p.env.Work, work.Job[Surface]{
		Key: key, Priority: study.priority(),
		Run: func(ctx context.Context, _ func(Surface)) (Surface, error) {
			shares, hash := tenths(0, 1000, 50), sha256.Sum256([]byte(key))
			failure, err := study.Book.Surface(ctx, Fractions(rates), Fractions(shares), retire.Failure)
			return Surface{Rates: rates, Shares: shares, Failure: failure, Version: hex.EncodeToString(hash[:8])}, err
		},
	}, nil)
}

// tenths counts in whole tenths, so that each value is the one that typing it gives.
func tenths(from, to, step int) []float64 {
	var values []float64
	for i := from; i <= to; i += step {
		values = append(values, float64(i)/10)
	}
	return values
}

// Fractions turns percentages into fractions, as form.Values.Fraction does.
func Fractions(percentages []float64) []float64 {
	fractions := make([]float64, len(percentages))
	for i, percentage := range percentages {
		fractions[i] = percentage / 100
	}
	return fractions
}
