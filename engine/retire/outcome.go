package retire

import (
	"context"

	"github.com/outlast/outlast/engine/internal/parallel"
)

// Outcome is all that a Book knows about one choice.
type Outcome struct {
	Verdict
	// AnnuityMonthly is the annuity's first payment.
	AnnuityMonthly float64
	// IncomeMonthly is Social Security and the other incomes in the first month.
	IncomeMonthly float64
	// Bequest is what is left at the last death, guaranteed annuity payments included.
	Bequest Percentiles
	// HeirsCost is the median bequest with no annuity, less that with this one.
	HeirsCost float64
	Ruin      Ruin
	// Years runs from today for as long as 1 household in 200 has someone alive.
	// It is meant for charts, and rests on a quarter of the futures, or 2,500 if more.
	Years []Year
}

// Percentiles describes the spread of an amount.
type Percentiles struct {
	P5  float64 `json:"p5"`
	P25 float64 `json:"p25"`
	P50 float64 `json:"p50"`
	P75 float64 `json:"p75"`
	P95 float64 `json:"p95"`
}

// Ruin describes the lives in which the plan fails.
type Ruin struct {
	// Seen is false, and the rest zero, if failure is too rare to describe.
	Seen bool
	// Age is when the first shortfall comes.
	Age Percentiles
	// Income is the annuity and other income that remain then, a month.
	Income Percentiles
	// Years is the average time spent short, and Depth the average share of
	// spending and costs that goes unmet in that time. Under a flexible rule,
	// spending here means the floor.
	Years, Depth float64
}

// Year describes one year of age. Its amounts are among households still alive.
type Year struct {
	Age int
	// Funded, Short and Dead add up to 1. They are the chances of being alive at the
	// start and never short during the year; alive and short; and dead.
	Funded, Short, Dead float64
	// Wealth is savings at the start.
	Wealth Percentiles
	// Spending is what is spent a month. It is given for flexible rules only.
	Spending Percentiles
	Sources  Sources
}

// Sources is where a month's spending and costs come from, on average.
type Sources struct {
	Annuity, SocialSecurity float64
	// Incomes is in the order of Plan.Incomes.
	Incomes []float64
	// Savings is the draw on savings. It is negative where a surplus is invested.
	Savings float64
	// Unpaid is what there is no money for.
	Unpaid float64
}

// minCharted is the least number of futures behind Outcome.Years, if there are as many.
const minCharted = 2500

// Outcome judges a choice.
func (b *Book) Outcome(ctx context.Context, q Question) (Outcome, error) {
	if err := q.validate(); err != nil {
		return Outcome{}, err
	}
	brief, unannuitised := b.brief(q), rateInMoney{q.Rate, q.FutureMoney}
	without, known := b.recall.bequestsWithout.get(unannuitised)
	compare := q.Share > 0 && !known
	var judges tallies[*judge]
	var auditors tallies[*auditor]
	totals, charted := newYearTotals(b.model), max(minCharted, b.futures.stories/4, b.futures.cohorts*cohortStories)
	err := parallel.Fold(ctx, b.futures.stories, pageSize, func() func(lo, hi int) *auditor {
		read := b.reader(b.model.partsFor(Failure) | withLedger)
		j, a := judges.enrol(newJudge(b.model, brief)), auditors.enrol(newAuditor(b.model, q, compare))
		return func(lo, hi int) *auditor {
			page := read(lo, hi)
			j.add(ctx, page)
			a.add(page, lo < charted)
			return a
		}
	}, func(a *auditor) { a.addPageTo(totals) })
	if err != nil {
		return Outcome{}, err
	}
	audit := auditors.total()
	o := audit.outcome(totals)
	if compare {
		without = percentiles(audit.bequestsWithout, b.model.Savings).P50
		b.recall.bequestsWithout.put(unannuitised, without)
	}
	if q.Share > 0 {
		o.HeirsCost = without - o.Bequest.P50
	}
	o.Verdict, err = b.verdict(ctx, judges.total())
	return o, err
}
