package timing

import (
	"math"
	"testing"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/supa"
	"github.com/outlast/outlast/engine/internal/check"
)

// prepared is a model that can simulate futures, but has learnt no purchases.
func prepared(t *testing.T, g economy.Generator, paths int, p Problem) *model {
	m := check.Must(newModel(economy.Sample{Generator: g, Seed: 1, Paths: paths}, p))
	m.weights, m.mostCover = check.Must(m.learnWeights(t.Context())), math.Inf(1)
	return m
}

// fixedScore scores one purchase with no limit on cover.
func fixedScore(t *testing.T, m *model, s once) Score {
	return check.Must(m.score(t.Context(), strategies{dynamic: s}, func(float64) {})).Dynamic
}

func TestShortfallWithoutAnAnnuityOnSUPA(t *testing.T) {
	for abroad, want := range map[float64]float64{0: 0.004, 0.8: 0.059, 1: 0.104} {
		p := csiro(3)
		p.Stocks.Abroad = abroad
		got := fixedScore(t, prepared(t, supa.New(), 10_000, p), once{}).Shortfall
		t.Logf("%.0f%% abroad: %.2f%% ± %.2f", 100*abroad, 100*got.Value, 100*got.SE)
		if math.Abs(got.Value-want) > 3*got.SE {
			t.Errorf("%g abroad: shortfall %v, want %g", abroad, got, want)
		}
	}
}

func TestFullCoverAt65RemovesAllShortfall(t *testing.T) {
	m := prepared(t, lowered{supa.New(), 0.1}, 200, csiro(3))
	m.mostCover = m.usefulCover(check.Must(m.trainingFutures(t.Context(), func(float64) {})))
	if cost := 1e6 * m.cost(once{0, shareSteps}, 0, 1, 0, m.offerAt(0, 0)); math.Abs(cost-845_080) > 0.01 {
		t.Errorf("full cover costs %.2f, want 845,080", cost)
	}
	if got := fixedScore(t, m, once{0, shareSteps}).Shortfall; got.Value != 0 {
		t.Errorf("shortfall %v with full cover", got)
	}
}

// The paper's fit of SUPA was poorer for stocks than the published one. The cut is the
// one that gives its 13.2% without annuities, and the aversion the one that then gives
// its 7.6% with them.
func TestThePapersShortfallsOnLoweredReturns(t *testing.T) {
	slow(t)
	const cut, aversion = 0.0327, 1.18
	p := csiro(aversion)
	p.Stocks = Stocks{Choose: true, Cost: 0.005}
	r := solve(t, lowered{supa.New(), cut}, 20_000, p)
	t.Logf("never %.4f, best fixed %.4f (%+v), dynamic %.4f; equivalents %.0f, %.0f, %.0f",
		r.Never.Shortfall, r.BestFixed.Shortfall, r.Fixed, r.Dynamic.Shortfall, r.Never.Equivalent, r.BestFixed.Equivalent, r.Dynamic.Equivalent)
	for want, got := range map[float64]Estimate{0.132: r.Never.Shortfall, 0.076: r.Dynamic.Shortfall} {
		if math.Abs(got.Value-want) > 2*got.SE {
			t.Errorf("shortfall %v, want %g", got, want)
		}
	}
}
