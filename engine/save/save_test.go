package save_test

import (
	"context"
	"math"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"
	"pgregory.net/rapid"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/own"
	"github.com/outlast/outlast/engine/internal/check"
	"github.com/outlast/outlast/engine/save"
)

// plainPath keeps three holdings month by month. It returns the balance and the
// pension in today's money, and the chance of being alive at ruin.
func plainPath(plan save.Plan, p *economy.Path) (balance, pension, failure float64) {
	var stocks, bonds, cash float64
	month := func(t int, mix save.Mix, before, after float64) {
		if t%12 == 1 {
			stocks, bonds, cash = mix.Stocks, mix.Government, mix.Cash
		}
		was := stocks + bonds + cash
		stocks, bonds, cash = stocks*p.Stocks[t]/p.Stocks[t-1], bonds*p.Bonds[t]/p.Bonds[t-1], cash*p.Cash[t]/p.Cash[t-1]
		balance = (balance+before)*(stocks+bonds+cash)/was*math.Pow(1-plan.Fee, 1./12) + after
	}
	balance = plan.Opening
	end := 12 * len(plan.Years)
	for t := 1; t <= end; t++ {
		year := plan.Years[(t-1)/12]
		month(t, year.Mix, 0, year.Pay*p.Wages[t]*(year.Contribution+min(plan.Match.Most, plan.Match.Rate*year.Contribution)))
		if t%12 == 0 {
			balance -= plan.FlatFee * p.CPI[t]
		}
	}
	saved := balance
	pension = plan.Annuity.Share * saved / plan.Annuity.Pricer.Price(p.Curves[end])
	balance *= 1 - plan.Annuity.Share
	for t := end + 1; t <= p.Months && failure == 0; t++ {
		if month(t, plan.Retirement.Mix, pension-plan.Retirement.Spending*p.CPI[t], 0); balance < 0 {
			failure = plan.Retirement.Survival.At(t - end - 1)
		}
	}
	return saved / p.CPI[end], pension / p.CPI[end], failure
}

func TestAgreesWithThePlainRecursion(t *testing.T) {
	plan, sample := worker(), cascadeSample(fewer(2000))
	path := economy.NewPath(12*(32+55), economy.Standard)
	var balances, pensions, failures []float64
	for i := range sample.Paths {
		sample.Fill(path, i)
		balance, pension, failure := plainPath(plan, path)
		balances, pensions, failures = append(balances, balance), append(pensions, pension), append(failures, failure)
	}
	r := run(sample, plan)
	near(t, "mean balance", r.Balance.Mean, stat.Mean(balances, nil), 1e-9)
	near(t, "sd of the pension", r.Pension.SD, stat.StdDev(pensions, nil), 1e-9)
	near(t, "failure", r.Failure, stat.Mean(failures, nil), 1e-4)
	near(t, "its standard error", r.StandardError, stat.StdErr(stat.StdDev(failures, nil), float64(sample.Paths)), 1e-4)
	if r.Failure < 0.05 || r.Price.P95 < 1.2*r.Price.P5 {
		t.Errorf("failure %g and prices %v leave too little to test", r.Failure, r.Price)
	}
	slices.Sort(pensions)
	for i, p := range []float64{0.01, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.99} {
		near(t, "a percentile", r.Pension.Percentiles()[i], stat.Quantile(p, stat.Empirical, pensions, nil), 0.008)
	}
}

func TestSavingsLastExactlyAsLongAsTheyPay(t *testing.T) {
	plan := save.Plan{
		Opening: 125_500, Years: []save.Year{{Mix: save.Mix{Cash: 1}}},
		Retirement: save.Retirement{Survival: survival(67), Spending: 1000, Mix: save.Mix{Cash: 1}},
	}
	r := run(ownSample(own.Assumptions{}, 3), plan)
	near(t, "failure", r.Failure, plan.Retirement.Survival.At(125), 1e-12)
	if r.Lasting[9] != 1 || r.Lasting[10] != 0 {
		t.Errorf("125 months are paid for, but Lasting = %v", r.Lasting[:12])
	}
}

// Paying the needed rate must put the target at the chosen percentile, even
// where flat fees empty the account.
func TestTheNeededRateReachesTheTarget(t *testing.T) {
	sample := ownSample(india(0.2), 200)
	rapid.Check(t, func(t *rapid.T) {
		plan := nps()
		plan.Years = plan.Years[:rapid.IntRange(2, 36).Draw(t, "years")]
		plan.PenCalc, plan.FutureMoney = rapid.Bool().Draw(t, "penCalc"), rapid.Bool().Draw(t, "future")
		plan.Opening, plan.FlatFee = rapid.Float64Range(0, 1e6).Draw(t, "opening"), rapid.Float64Range(0, 3e4).Draw(t, "fee")
		plan.Years[0].Pay *= float64(rapid.IntRange(0, 1).Draw(t, "first year is paid"))
		plan.Match = save.Match{Rate: rapid.Float64Range(0, 2).Draw(t, "rate"), Most: rapid.Float64Range(0, 0.2).Draw(t, "most")}
		plan.Target = save.Target{Pension: rapid.Float64Range(100, 5e4).Draw(t, "target"), Confidence: rapid.Float64Range(0.05, 0.95).Draw(t, "confidence")}
		needed := run(sample, plan).Needed
		reached := func(own float64) float64 {
			return run(sample, eachYear(plan, func(y *save.Year) { y.Contribution = own })).Reached
		}
		if more := needed * 1.025; more <= 1 && reached(more) < plan.Target.Confidence-1e-9 {
			t.Errorf("paying %g reaches the target with chance %g", more, reached(more))
		}
		if less := min(needed*0.975, 1); needed > 0 && reached(less) > plan.Target.Confidence {
			t.Errorf("paying only %g reaches the target with chance %g", less, reached(less))
		}
	})
}

func TestATargetWithNoAnnuityIsOutOfReach(t *testing.T) {
	plan := worker()
	plan.Annuity = save.Annuity{}
	if r := run(cascadeSample(50), plan); !math.IsInf(r.Needed, 1) || r.Reached != 0 || r.LumpSum != r.Balance {
		t.Errorf("needed %g, reached %g, lump sum %v", r.Needed, r.Reached, r.LumpSum)
	}
}

func TestFutureMoneyChangesNoChance(t *testing.T) {
	for _, penCalc := range []bool{false, true} {
		plan, sample := worker(), cascadeSample(200)
		plan.PenCalc = penCalc
		today := run(sample, plan)
		plan.FutureMoney = true
		future := run(sample, plan)
		if future.Failure != today.Failure || future.Needed != today.Needed || future.MedianToday != today.Balance.P50 ||
			future.Balance.P50 < 1.8*today.Balance.P50 {
			t.Errorf("today's money gives %+v, and future money %+v", today.Balance, future.Balance)
		}
	}
}

func TestDraftsAndCoresChangeNothing(t *testing.T) {
	var drafts []save.Result
	all := check.Must(save.Run(t.Context(), cascadeSample(1000), worker(), func(r save.Result) { drafts = append(drafts, r) }))
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	if !reflect.DeepEqual(all, run(cascadeSample(1000), worker())) {
		t.Error("one core gives another result")
	}
	if len(drafts) != 1 || !reflect.DeepEqual(drafts[0], run(cascadeSample(drafts[0].Paths), worker())) {
		t.Errorf("want one draft, equal to a run of its paths; got %d", len(drafts))
	}
}

func TestMemoryDoesNotGrowWithPaths(t *testing.T) {
	if testing.Short() {
		t.Skip("the race detector empties pools")
	}
	allocated := func(paths int) uint64 {
		var before, after runtime.MemStats
		sample := ownSample(india(0.25), paths)
		runtime.ReadMemStats(&before)
		run(sample, nps())
		runtime.ReadMemStats(&after)
		return after.TotalAlloc - before.TotalAlloc
	}
	if few, many := allocated(2000), allocated(40_000); many > few+200_000 || many > uint64(nps().Bytes())*5/4 {
		t.Errorf("%d bytes for 2,000 paths and %d for 40,000; Bytes() = %d", few, many, nps().Bytes())
	}
}

func TestBadPlansAreRefused(t *testing.T) {
	for want, spoil := range map[string]func(*save.Plan){
		"year 3: the weights add up to 90%": func(p *save.Plan) { p.Years[2].Mix = save.Mix{Stocks: 0.9} },
		"year 1: pay":                       func(p *save.Plan) { p.Years[0].Pay = math.NaN() },
		"number of years":                   func(p *save.Plan) { p.Years = nil },
		"price or a pricer":                 func(p *save.Plan) { p.Annuity.Price = 0 },
	} {
		plan := nps()
		spoil(&plan)
		if _, err := save.Run(context.Background(), ownSample(india(0), 1), plan, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
