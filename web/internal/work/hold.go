package work

import "context"

// Hold sets memory aside while it calls do, which is brief work with no result to
// share, such as reading an upload. It waits in the line of the Quick jobs. So that a
// small pool can still do such work, it takes at most half of the pool.
func (p *Pool) Hold(ctx context.Context, bytes int64, do func() error) error {
	t := newTicket(ctx, Quick, min(bytes, p.budget/2))
	t.slotless = true
	return p.inTurn(ctx, t, do)
}

// Turn calls do ahead of any job. The jobs that do asks for run in that same place, so a
// brief series of them stands in line once, and holds nothing there.
func (p *Pool) Turn(ctx context.Context, do func(context.Context) error) error {
	if ctx.Value(flightKey{}) != nil {
		return do(ctx)
	}
	t := newTicket(ctx, First, 0)
	t.callers = 1
	err := p.inTurn(ctx, t, func() error { return do(context.WithValue(ctx, flightKey{}, &flight{ticket: t})) })
	if err != nil && ctx.Err() != nil { // the caller left, and was not refused
		return ctx.Err()
	}
	return err
}

func (p *Pool) inTurn(ctx context.Context, t *ticket, do func() error) error {
	defer func() {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.release(t)
		p.dispatch()
		p.announce()
	}()
	if err := p.admit(ctx, t); err != nil {
		return err
	}
	return do()
}
