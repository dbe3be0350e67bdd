package work

import "context"

// Hold sets memory aside while it calls do, which is brief work with no result to
// share, such as reading an upload. It waits in the line of the Quick jobs. So that a
// small pool can still do such work, it takes at most half of the pool.
func (p *Pool) Hold(ctx context.Context, bytes int64, do func() error) error {
	bytes = min(bytes, p.budget/2)
	p.mu.Lock()
	if err := p.acquire(ctx, Quick, p.memory, bytes); err != nil {
		p.mu.Unlock()
		return err
	}
	p.reserved += bytes
	p.cache.trim(p.budget - p.reserved)
	p.mu.Unlock()
	defer func() {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.reserved -= bytes
		p.memory.Release(bytes)
	}()
	return do()
}
