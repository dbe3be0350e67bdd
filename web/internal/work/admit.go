package work

import (
	"context"
	"runtime"
	"slices"
	"time"
)

const (
	// longestLine is how many jobs of a priority may wait. One client may fill half
	// of it, which is room for a full hall, so there is always room for another.
	longestLine = 2048
	// longestWait is how long a job may stand in line before it is refused.
	longestWait = time.Minute
)

type (
	clientKey struct{}
	floorKey  struct{}
)

// For returns a context whose jobs count against the named client's places in line.
func For(ctx context.Context, client string) context.Context {
	return context.WithValue(ctx, clientKey{}, client)
}

// Deferred returns a context whose jobs are no more urgent than the priority.
func Deferred(ctx context.Context, priority Priority) context.Context {
	return context.WithValue(ctx, floorKey{}, priority)
}

// A ticket is a claim on a slot and on memory. The pool's lock guards it.
type ticket struct {
	client   string
	priority Priority
	bytes    int64
	// slotless work claims only memory.
	slotless bool
	// excused work runs in the place of another that needs it.
	excused bool
	// callers is the number that wait for the work.
	callers int
	called  chan struct{} // closed when its turn comes
}

func newTicket(ctx context.Context, priority Priority, bytes int64) *ticket {
	client, _ := ctx.Value(clientKey{}).(string)
	floor, _ := ctx.Value(floorKey{}).(Priority)
	return &ticket{client: client, priority: max(priority, floor), bytes: bytes, called: make(chan struct{})}
}

// admit waits for the ticket's turn. Whatever it returns, the caller must release the ticket.
func (p *Pool) admit(ctx context.Context, t *ticket) error {
	if err := p.enqueue(t); err != nil {
		return err
	}
	select {
	case <-t.called:
		return nil
	default:
	}
	select {
	case <-t.called:
		return nil
	case <-ctx.Done():
		return ErrBusy
	case <-time.After(longestWait):
		p.mu.Lock()
		defer p.mu.Unlock()
		p.counts.Refused++
		return ErrBusy
	}
}

func (p *Pool) enqueue(t *ticket) error {
	if t.bytes > p.budget {
		return ErrTooLarge
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if t.excused {
		close(t.called)
		return nil
	}
	line := p.lines[t.priority]
	if len(line) >= longestLine || len(line) >= longestLine/2 && heldBy(t.client, line) >= longestLine/2 {
		p.counts.Refused++
		return ErrBusy
	}
	p.lines[t.priority] = append(line, t)
	p.dispatch()
	if !slices.Contains(p.running, t) {
		p.announce() // to any paused job that is in its way
	}
	return nil
}

// release gives up a ticket's place in line, or its slot and memory. The lock is held.
func (p *Pool) release(t *ticket) {
	if slices.Contains(p.running, t) {
		p.running = remove(p.running, t)
		p.reserved -= t.bytes
	} else {
		p.lines[t.priority] = remove(p.lines[t.priority], t)
	}
}

// hasten makes a ticket as urgent as the priority. The lock is held.
func (p *Pool) hasten(t *ticket, priority Priority) {
	if priority >= t.priority {
		return
	}
	if slices.Contains(p.lines[t.priority], t) {
		p.lines[t.priority], p.lines[priority] = remove(p.lines[t.priority], t), append(p.lines[priority], t)
	}
	t.priority = priority
	p.dispatch()
}

// excuse lets a ticket's work go ahead without a slot or memory of its own. The lock is held.
func (p *Pool) excuse(t *ticket) {
	t.excused = true
	if slices.Contains(p.lines[t.priority], t) {
		p.release(t)
		close(t.called)
	}
}

// dispatch starts all that may start. A Quick job may pass one that waits for memory. Slow
// jobs keep their order, and wait for as long as a more urgent slow one stands in line.
func (p *Pool) dispatch() {
	ready := func(t *ticket) bool { return p.reserved+t.bytes <= p.budget && p.hasSlot(t) }
	for priority := First; priority <= Quick; priority++ {
		for at := slices.IndexFunc(p.lines[priority], ready); at >= 0; at = slices.IndexFunc(p.lines[priority], ready) {
			p.start(p.lines[priority][at])
		}
	}
	for priority := Normal; priority < priorities; priority++ {
		for len(p.lines[priority]) > 0 {
			t := p.next(p.lines[priority])
			if !ready(t) {
				return
			}
			p.start(t)
		}
	}
}

func (p *Pool) start(t *ticket) {
	p.lines[t.priority], p.running = remove(p.lines[t.priority], t), append(p.running, t)
	p.reserved += t.bytes
	p.trim()
	close(t.called)
}

// next is the first in a line whose client has nothing of its priority running, or else the
// first. So someone at home does not wait behind a whole hall.
func (p *Pool) next(line []*ticket) *ticket {
	for _, t := range line {
		if !slices.ContainsFunc(p.running, func(r *ticket) bool { return r.client == t.client && r.priority == t.priority }) {
			return t
		}
	}
	return line[0]
}

// hasSlot allows a job of each priority for each core. A slow one uses all the cores, so
// large ones take turns, which leaves their memory to results.
func (p *Pool) hasSlot(t *ticket) bool {
	jobs, bytes := 0, t.bytes
	for _, r := range p.running {
		if r.priority == t.priority && !r.slotless {
			jobs, bytes = jobs+1, bytes+r.bytes
		}
	}
	return t.slotless || jobs == 0 || jobs < max(2, runtime.GOMAXPROCS(0)) && (t.priority <= Quick || bytes <= p.budget/4)
}

func heldBy(client string, line []*ticket) (places int) {
	for _, t := range line {
		if t.client == client {
			places++
		}
	}
	return places
}

func remove(tickets []*ticket, t *ticket) []*ticket {
	if at := slices.Index(tickets, t); at >= 0 {
		return slices.Delete(tickets, at, at+1)
	}
	return tickets
}
