package retire

import (
	"cmp"
	"context"
	"math"
	"math/bits"

	"github.com/outlast/outlast/engine/internal/parallel"
)

// topRate is the highest spending rate: all of savings in a year.
const topRate = 1.0

// Question is a choice to be judged.
type Question struct {
	Choice
	// Risk is the accepted chance of failure, which sets the safe rate.
	Risk float64
	// FutureMoney gives amounts in the money of their own day.
	FutureMoney bool
}

func (q Question) validate() error {
	return cmp.Or(q.Choice.validate(), within("the accepted risk", q.Risk, 0, 1))
}

// Verdict is the chance that a choice fails, and what would do better.
type Verdict struct {
	// Failure is the chance of being alive in a month that cannot be paid for, or
	// under a flexible rule in one with spending below the floor.
	Failure float64
	// StandardError is Failure's sampling error. It is 0 if Cohorts is not.
	StandardError float64
	// Cohorts is the number of overlapping cohorts, where a record is replayed.
	Cohorts int
	// SafeRate is the highest rate, with this share, that fails no more often than the
	// accepted risk: to within 0.01 points, or 0.1 under a flexible rule. It is 0 if
	// there is none.
	SafeRate float64
	// BestShare is the annuity share, in steps of 5%, that fails least at this rate;
	// the smallest if several tie. BestFailure is its chance of failure.
	BestShare, BestFailure float64
}

// Verdict is the part of Outcome that costs least.
func (b *Book) Verdict(ctx context.Context, q Question) (Verdict, error) {
	if err := q.validate(); err != nil {
		return Verdict{}, err
	}
	var judges tallies[*judge]
	err := parallel.Each(ctx, b.futures.stories, pageSize, func() func(lo, hi int) {
		read, j := b.reader(b.model.partsFor(Failure)), judges.enrol(newJudge(b.model, q.Choice))
		return func(lo, hi int) { j.add(ctx, read(lo, hi)) }
	})
	if err != nil {
		return Verdict{}, err
	}
	return b.verdict(ctx, judges.total(), q)
}

// A judge is one worker's count towards a Verdict.
type judge struct {
	Choice
	// failures adds up each story's weight of failed endings, and squares its square.
	failures, squares int

	// Under fixed spending: the endings by the rate that they can sustain, and the
	// weight of those that succeed at each knot, less that at the knot before.
	bins      []rateBin
	successes [knots + 1]int

	// Under a flexible rule: the choice itself, the knots, and a ladder of rates.
	probes *cells
}

// rateBin covers 0.01 points of the spending rate.
type rateBin struct {
	lives  int
	lowest float64
}

const binsPerRate = 10_000

func newJudge(m *model, c Choice) *judge {
	if m.flexible() {
		return &judge{Choice: c, probes: newCells(m, probes(c), Failure)}
	}
	return &judge{Choice: c, bins: make([]rateBin, topRate*binsPerRate)}
}

func (j *judge) add(ctx context.Context, p *page) {
	if j.probes != nil {
		j.probe(ctx, p)
		return
	}
	var sustainable [fineStrata]float64
	var failing [fineStrata]uint32
	weights := fineWeights()
	for i := range p.stories {
		limits, failed := p.limits(i), 0
		limits.sustainable(&sustainable, j.Share)
		limits.failing(&failing, j.Rate)
		for k := range weights {
			rate, weight := sustainable[k], weights[k]
			if j.Rate > rate {
				failed += weight
			}
			if rate < topRate {
				bin := &j.bins[max(int(rate*binsPerRate), 0)]
				if bin.lives == 0 || rate < bin.lowest {
					bin.lowest = rate
				}
				bin.lives += weight
			}
			// The lowest of several linear limits is concave, so success is one run of knots.
			if succeeding := allKnots &^ failing[k]; succeeding != 0 {
				j.successes[bits.TrailingZeros32(succeeding)] += weight
				j.successes[bits.Len32(succeeding)] -= weight
			}
		}
		j.countStory(failed)
	}
}

func (j *judge) countStory(failed int) {
	j.failures += failed
	j.squares += failed * failed
}

func (j *judge) merge(other *judge) {
	j.failures += other.failures
	j.squares += other.squares
	addAll(j.successes[:], other.successes[:])
	for i, more := range other.bins {
		bin := &j.bins[i]
		if more.lives > 0 && (bin.lives == 0 || more.lowest < bin.lowest) {
			bin.lowest = more.lowest
		}
		bin.lives += more.lives
	}
	if j.probes != nil {
		j.probes.merge(other.probes)
	}
}

func (b *Book) verdict(ctx context.Context, j *judge, q Question) (Verdict, error) {
	stories, total := float64(b.futures.stories), float64(fineTotal)
	if j.probes != nil {
		total = coarseTotal
	}
	v := Verdict{Failure: float64(j.failures) / (stories * total), Cohorts: b.futures.cohorts}
	if v.Cohorts == 0 && stories > 1 {
		variance := float64(j.squares)/(stories*total*total) - v.Failure*v.Failure
		v.StandardError = math.Sqrt(max(variance, 0) / (stories - 1))
	}
	if j.probes != nil {
		return b.flexibleVerdict(ctx, v, j.probes.values(b.futures.stories), q)
	}

	byShare, successes := make([]float64, knots), 0
	for k := range byShare {
		successes += j.successes[k]
		byShare[k] = (stories*total - float64(successes)) / (stories * total)
	}
	v.pickShare(byShare)
	v.SafeRate = topRate
	failed := 0
	for _, bin := range j.bins {
		if failed += bin.lives; float64(failed)/(stories*total) > q.Risk {
			v.SafeRate = max(bin.lowest, 0)
			break
		}
	}
	return v, nil
}

func (v *Verdict) pickShare(byShare []float64) {
	v.BestFailure = byShare[0]
	for k, failure := range byShare {
		if failure < v.BestFailure {
			v.BestShare, v.BestFailure = knot(k), failure
		}
	}
}
