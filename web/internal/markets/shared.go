package markets

import (
	"context"
	"sync/atomic"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/web/internal/work"
)

// Shared is Sample for households, which all meet the same paths. It reads those that the
// pool has and, with keep, leaves there the ones that it makes. Paths are kept in single
// precision, and one that is not kept is rounded alike, so no number depends on which it was.
func (m Markets) Shared(ctx context.Context, v form.Values, keep bool) (economy.Sample, error) {
	sample, err := m.Sample(ctx, v)
	if err != nil || sample.Generator.Traits().Cohorts > 0 { // a record costs nothing to replay
		return sample, err
	}
	g := sharing{Generator: sample.Generator, pool: m.env.Work, key: "paths?" + m.Used(v).Without(Paths).Query(), seed: sample.Seed}
	if keep {
		g.mostBytes = m.env.PathBytes
	}
	sample.Generator = g
	return sample, nil
}

const (
	// mostShared is the number of paths that can be kept.
	mostShared = 20_000
	// firstShared is how many of them are kept whatever room they take: those of a first look.
	firstShared = 256
	// leastMonths take anyone of 60 or more to the end of a life table.
	leastMonths = 60 * 12
	// spareMonths are kept beyond any more that are asked for, so that a path serves someone a little younger.
	spareMonths = 60
	// weighEvery is how many bytes the paths grow by before the pool is told.
	weighEvery = 1 << 20
)

// sharing is a generator that looks in the pool first. It holds no paths itself, so
// the pool can forget them.
type sharing struct {
	economy.Generator
	pool      *work.Pool
	key       string
	seed      uint64
	mostBytes int64
}

// sharedPaths is the paths of one economy and seed, each as long as anyone has needed.
type sharedPaths struct {
	paths [mostShared]atomic.Pointer[packedPath]
	bytes atomic.Int64
}

// Bytes implements work.Result.
func (s *sharedPaths) Bytes() int64 { return 8*mostShared + weighEvery + s.bytes.Load() }

// Generate implements economy.Generator.
func (g sharing) Generate(p *economy.Path, seed uint64, i int) {
	if packed := g.find(p, seed, i); packed != nil {
		packed.unpack(p)
		return
	}
	g.Generator.Generate(p, seed, i)
	round(p)
}

// find returns a kept path that has all that p asks for, making it if there is room.
func (g sharing) find(p *economy.Path, seed uint64, i int) *packedPath {
	series, packable := seriesOf(p)
	if !packable || seed != g.seed || i < 0 || i >= mostShared {
		return nil
	}
	shared, ok := work.Peek[*sharedPaths](g.pool, g.key)
	if !ok {
		if g.mostBytes == 0 {
			return nil
		}
		shared = work.Keep(g.pool, g.key, new(sharedPaths))
	}
	had, months := shared.paths[i].Load(), leastMonths
	if p.Months > leastMonths {
		months = p.Months + spareMonths
	}
	if had != nil {
		if had.months >= p.Months && had.series&series == series {
			return had
		}
		series, months = series|had.series, max(months, had.months)
	}
	if g.mostBytes == 0 || i >= firstShared && shared.bytes.Load() >= g.mostBytes {
		return nil
	}
	packed := pack(g.Generator, seed, i, series, months)
	if packed != nil && shared.paths[i].CompareAndSwap(had, packed) {
		added := packed.bytes() - had.bytes()
		if total := shared.bytes.Add(added); total/weighEvery != (total-added)/weighEvery {
			work.Keep(g.pool, g.key, shared)
		}
	}
	return packed
}
