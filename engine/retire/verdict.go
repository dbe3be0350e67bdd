package retire

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/outlast/outlast/engine/internal/bounds"
	"github.com/outlast/outlast/engine/internal/parallel"
)

// topRate is the highest spending rate. Only other income can pay for one above 1.
const topRate = 10.0

// Question is a choice to be judged.
type Question struct {
	Choice
	// Risk is the accepted chance of failure, which sets the safe rate.
	Risk float64
	// FutureMoney gives amounts in the money of their own day.
	FutureMoney bool
}

func (q Question) validate() error {
	return cmp.Or(q.Choice.validate(), bounds.Within("the accepted risk", q.Risk, 0, 1))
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
	// accepted risk: to about 0.01 points, or 0.1 under a flexible rule. It is 0 if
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
	brief := b.brief(q)
	err := parallel.Each(ctx, b.futures.stories, pageSize, func() func(lo, hi int) {
		read, j := b.reader(b.model.partsFor(Failure)), judges.enrol(newJudge(b.model, brief))
		return func(lo, hi int) { j.add(ctx, read(lo, hi)) }
	})
	if err != nil {
		return Verdict{}, err
	}
	return b.verdict(ctx, judges.total())
}

// A brief is a question, with the parts of its verdict that the book already knows.
type brief struct {
	Question
	safeRate             float64
	best                 bestShare
	knowsRate, knowsBest bool
}

func (b *Book) brief(q Question) brief {
	known := brief{Question: q}
	known.safeRate, known.knowsRate = b.recall.safeRates.get(shareAtRisk{q.Share, q.Risk})
	known.best, known.knowsBest = b.recall.bestShares.get(q.Rate)
	return known
}

// A judge is one worker's count towards a Verdict.
type judge struct {
	brief
	// failures counts each story's weight of failed endings.
	failures moments

	// Under fixed spending: the endings by the rate that they can sustain, and the
	// weight of those that succeed at each knot, less that at the knot before.
	bins      []rateBin
	successes [knots + 1]int

	// Under a flexible rule: the choice itself, the knots, and a ladder of rates.
	probes *cells
}

// A rateBin counts the rates in a narrow span. As in a quantile.Histogram, the leading
// bits of a rate number its bin, once binOffset is added. That makes the span 0.01
// points or so at ordinary rates. The margin is how far the bin's lowest rate lies below
// its top, in the remaining bits.
type rateBin struct{ lives, margin int }

const (
	binOffset = 0x1p-4
	firstBin  = (1023 - 4) << (52 - binBits) // that of binOffset
	binBits   = 42
	binTop    = 1<<binBits - 1
	rateBins  = 8 << (52 - binBits) // eight doublings reach past topRate
)

// lowest is the lowest rate in bin i, less a hair for the rounding of binOffset.
func (b rateBin) lowest(i int) float64 {
	return max(math.Float64frombits(uint64((firstBin+i)<<binBits+binTop-b.margin-1))-binOffset, 0)
}

func newJudge(m *model, known brief) *judge {
	j := &judge{brief: known}
	switch {
	case m.flexible():
		j.probes = newCells(m, probes(j.Choice), Failure)
	case !j.knowsRate:
		j.bins = make([]rateBin, rateBins)
	}
	return j
}

func (j *judge) add(ctx context.Context, p *page) {
	if j.probes != nil {
		j.probes.add(ctx, p)
		return
	}
	var sustainable [fineStrata]float64
	var failing [fineStrata]uint32
	weights := fineWeights()
	for i := range p.stories {
		limits := p.limits(i)
		j.failures.add(limits.failures(j.Choice))
		if !j.knowsRate {
			limits.sustainable(&sustainable, j.Share)
			j.countRates(&sustainable, &weights)
		}
		if !j.knowsBest {
			limits.failing(&failing, j.Rate)
			j.countShares(&failing, &weights)
		}
	}
}

func (j *judge) countRates(sustainable *[fineStrata]float64, weights *[fineStrata]int) {
	bins := j.bins
	for k, rate := range sustainable {
		if rate >= topRate {
			continue
		}
		position := max(int(math.Float64bits(rate+binOffset)), firstBin<<binBits)
		bin := &bins[position>>binBits-firstBin]
		bin.lives += weights[k]
		bin.margin = max(bin.margin, binTop-position&binTop)
	}
}

// countShares relies on the lowest of several linear limits being concave, so that an
// ending succeeds on one unbroken run of knots.
func (j *judge) countShares(failing *[fineStrata]uint32, weights *[fineStrata]int) {
	everywhere := 0
	for k, failed := range failing {
		switch succeeding := allKnots &^ failed; {
		case failed == 0:
			everywhere += weights[k]
		case succeeding != 0:
			j.successes[bits.TrailingZeros32(succeeding)] += weights[k]
			j.successes[bits.Len32(succeeding)] -= weights[k]
		}
	}
	j.successes[0] += everywhere
}

func (j *judge) merge(other *judge) {
	j.failures.merge(other.failures)
	addAll(j.successes[:], other.successes[:])
	for i, more := range other.bins {
		j.bins[i] = rateBin{j.bins[i].lives + more.lives, max(j.bins[i].margin, more.margin)}
	}
	if j.probes != nil {
		j.probes.merge(other.probes)
	}
}

func (b *Book) verdict(ctx context.Context, j *judge) (Verdict, error) {
	stories, total := b.futures.stories, fineTotal
	if j.probes != nil {
		total, j.failures = coarseTotal, j.probes.list[len(j.probes.list)-1].failures
	}
	v := Verdict{Failure: j.failures.mean(stories, total), Cohorts: b.futures.cohorts}
	if v.Cohorts == 0 {
		v.StandardError = j.failures.standardError(stories, total)
	}
	if j.probes != nil {
		return b.flexibleVerdict(ctx, v, j.probes.values(stories), j.Question)
	}

	if !j.knowsRate {
		j.safeRate = j.highestSafe(stories * total)
		b.recall.safeRates.put(shareAtRisk{j.Share, j.Risk}, j.safeRate)
	}
	if !j.knowsBest {
		j.best = pickShare(j.byShare(stories * total))
		b.recall.bestShares.put(j.Rate, j.best)
	}
	v.SafeRate, v.BestShare, v.BestFailure = j.safeRate, j.best.share, j.best.failure
	return v, nil
}

// highestSafe reads the safe rate from the bins, given the weight of all endings.
func (j *judge) highestSafe(lives int) float64 {
	failed := 0
	for i, bin := range j.bins {
		if failed += bin.lives; float64(failed)/float64(lives) > j.Risk {
			return bin.lowest(i)
		}
	}
	return topRate
}

// byShare is the chance of failure at each knot, given the weight of all endings.
func (j *judge) byShare(lives int) []float64 {
	failures, successes := make([]float64, knots), 0
	for k := range failures {
		successes += j.successes[k]
		failures[k] = float64(lives-successes) / float64(lives)
	}
	return failures
}

func pickShare(byShare []float64) bestShare {
	least := slices.Min(byShare)
	return bestShare{knot(slices.Index(byShare, least)), least}
}
