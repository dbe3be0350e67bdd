package retire

import "context"

// BeyondNoise reports whether a gain in safe spending is more than the luck of the futures.
// It takes the changed plan's book and its choice at its safe rate, and the book and share of
// the plan before. That must fail more often at the same rate, by two paired standard errors.
// If the rate is beyond its UncutRisk, both plans are taken as fixed spending.
func BeyondNoise(ctx context.Context, changed *Book, safe Choice, before *Book, share float64) (bool, error) {
	same := Choice{safe.Rate, share}
	if before.model.flexible() {
		failure, err := before.uncut().failure(ctx, same)
		if err != nil {
			return false, err
		}
		if failure > UncutRisk {
			before, changed = before.uncut(), changed.uncut()
		}
	}
	gap, err := Difference(ctx, before, changed, same, safe)
	return gap.Failure > 2*gap.StandardError, err
}

// uncut is the book's futures with spending that no rule changes. It serves to count failures.
func (b *Book) uncut() *Book {
	m := b.model
	m.rules = m.rules.Uncut()
	return &Book{model: m, sample: b.sample, batches: b.batches}
}

// gains reports whether a share adds LeastGain to safe spending, and beyond noise.
func (s *suggester) gains(ctx context.Context, step int) bool {
	b, key := s.book, shareAtRisk{shareAt(step), s.risk}
	gains, known := b.memos.gains.get(key)
	if known {
		return gains
	}
	if rate := s.safeRate(ctx, step); rate > s.safeRate(ctx, 0)*(1+LeastGain) && s.err == nil {
		gains, s.err = BeyondNoise(ctx, b, Choice{rate, key.share}, b, 0)
	}
	if s.err == nil {
		b.memos.gains.put(key, gains)
	}
	return gains
}
