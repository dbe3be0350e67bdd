package save

import (
	"context"
	"errors"
	"math"
	"runtime"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/internal/parallel"
)

// Result is what a plan comes to across its futures.
type Result struct {
	Paths int
	// Balance is all that has been saved at retirement. LumpSum is the part that
	// does not buy the annuity, and Pension is the annuity's monthly payment.
	Balance, LumpSum, Pension Distribution
	// Replacement is the pension over the last month's pay. It is nil where pay is
	// only contributions, or ends at zero.
	Replacement *Distribution
	// Price is the cost of a pension of 1 a month.
	Price Distribution
	// Years is the balance today and at the end of each year of saving.
	Years []Distribution
	// MedianToday is the median Balance in today's money, whatever the plan shows.
	MedianToday float64

	// Reached is the chance that the plan meets its Target.
	Reached float64
	// Needed is the saver's own contribution, the same share of pay every year,
	// that meets the Target. It may be above 1, and is +Inf if none would.
	Needed float64

	// Failure is the chance of being alive in a month of Retirement that cannot be
	// paid for. StandardError is its sampling error, and 0 for overlapping cohorts.
	Failure, StandardError float64
	// Lasting is the chance that every month is paid for to the end of each year
	// of Retirement, for someone who lives that long.
	Lasting []float64
}

const (
	blockSize = 50
	// firstLook is the number of paths behind the first report.
	firstLook = 400
	// Retirement is followed until fewer than this share are alive.
	fewestAlive = 1e-5
)

// Run follows the plan along every path of the sample, on all cores and in
// memory that does not grow with their number. It passes the result so far to
// report, if that is not nil, each time that the paths done have grown fivefold.
func Run(ctx context.Context, sample economy.Sample, plan Plan, report func(Result)) (Result, error) {
	if err := plan.validate(); err != nil {
		return Result{}, err
	}
	if sample.Size() < 1 {
		return Result{}, errors.New("the sample has no paths")
	}
	retired, nextReport := plan.retiredMonths(), firstLook
	sum := &summary{
		plan: &plan, independent: sample.Generator.Traits().Cohorts == 0,
		years: make([]tally, len(plan.Years)), ruins: make([]int, retired+1),
	}
	err := parallel.Fold(ctx, sample.Size(), blockSize, func() func(lo, hi int) []outcome {
		w, block := newWalker(&plan, plan.newPath(sample.Generator)), make([]outcome, blockSize)
		for i := range block {
			block[i].balances = make([]float64, len(plan.Years))
		}
		return func(lo, hi int) []outcome {
			for i := lo; i < hi; i++ {
				sample.Fill(w.path, i)
				w.walk(&block[i-lo], retired)
			}
			return block[:hi-lo]
		}
	}, func(block []outcome) {
		for i := range block {
			sum.add(&block[i])
		}
		if report != nil && sum.paths >= nextReport && 2*sum.paths <= sample.Size() && sum.finite() {
			report(sum.result())
			nextReport *= 5
		}
	})
	if err != nil {
		return Result{}, err
	}
	if !sum.finite() {
		return Result{}, ErrOverflow
	}
	return sum.result(), nil
}

// ErrOverflow means that an economy is so wild that its amounts pass what a
// float64 can hold.
var ErrOverflow = errors.New("the amounts grow too large to work with")

// Bytes is about the most memory that Run takes for the plan.
func (p Plan) Bytes() int {
	perWorker := (12*len(p.Years)+p.retiredMonths())*256 + blockSize*8*len(p.Years)
	return (len(p.Years)+5)*tallyBytes + runtime.GOMAXPROCS(0)*perWorker
}

// retiredMonths is how much of retirement is followed.
func (p Plan) retiredMonths() int {
	months := 0
	for p.Retirement.Survival.At(months) >= fewestAlive {
		months++
	}
	return months
}

// newPath makes room for what the plan reads of an economy, and no more.
func (p Plan) newPath(g economy.Generator) *economy.Path {
	has, needs := g.Traits().Series, economy.CPI|p.Retirement.Mix.series(g.Traits().Series)
	for _, year := range p.Years {
		needs |= year.Mix.series(has)
	}
	if p.Indexation == Wages {
		needs |= economy.Wages
	}
	if p.Annuity.Share > 0 && p.Annuity.Price == 0 {
		needs |= economy.Curves
	}
	return economy.NewPath(12*(len(p.Years)+(p.retiredMonths()+11)/12), needs)
}

// summary gathers outcomes in the order of their paths.
type summary struct {
	plan        *Plan
	independent bool

	paths, reached                             int
	years                                      []tally
	today, pension, replacement, price, needed tally
	failure                                    moments
	// ruins counts the paths by the number of months that they pay for.
	ruins []int
}

// mostNeeded stands in a tally for a target that is out of reach.
const mostNeeded = 1e4

func (s *summary) add(o *outcome) {
	s.paths++
	for y, balance := range o.balances {
		s.years[y].add(balance)
	}
	s.today.add(o.today)
	s.pension.add(o.pension)
	s.replacement.add(o.replacement)
	s.price.add(o.price)
	s.needed.add(min(o.needed, mostNeeded))
	if o.reached {
		s.reached++
	}
	s.ruins[o.lasts]++
	if o.lasts < len(s.ruins)-1 {
		s.failure.add(s.plan.Retirement.Survival.At(o.lasts))
	} else {
		s.failure.add(0)
	}
}

func (s *summary) finite() bool {
	squares := s.today.squares + s.pension.squares + s.replacement.squares + s.price.squares + s.needed.squares
	for y := range s.years {
		squares += s.years[y].squares
	}
	return squares < math.MaxFloat64
}

func (s *summary) result() Result {
	plan, paths := s.plan, float64(s.paths)
	var opening tally
	opening.add(plan.Opening)
	r := Result{
		Paths: s.paths, Pension: s.pension.distribution(), Price: s.price.distribution(),
		Years: []Distribution{opening.distribution()}, MedianToday: s.today.quantile(0.5),
		Reached: float64(s.reached) / paths, Needed: math.Inf(1), Failure: s.failure.mean,
	}
	for y := range s.years {
		r.Years = append(r.Years, s.years[y].distribution())
	}
	r.Balance = r.Years[len(s.years)]
	r.LumpSum = r.Balance.times(1 - plan.Annuity.Share)
	if !plan.OnlyContributions() && plan.Years[len(plan.Years)-1].Pay > 0 {
		r.Replacement = new(s.replacement.distribution())
	}
	if total := s.needed.quantile(plan.Target.Confidence); total < mostNeeded/2 {
		r.Needed = plan.Match.own(total)
	}
	if s.independent {
		r.StandardError = s.failure.sd() / math.Sqrt(paths)
	}
	lasting := s.paths
	for month, ruined := range s.ruins[:len(s.ruins)-1] {
		if lasting -= ruined; month%12 == 11 {
			r.Lasting = append(r.Lasting, float64(lasting)/paths)
		}
	}
	return r
}
