package timing

import (
	"math"
	"testing"

	"github.com/outlast/outlast/engine/economy/supa"
	"github.com/outlast/outlast/engine/internal/random"
)

func (m *model) future(i int) future {
	f := make(future, m.years)
	m.newSimulator().fill(f, i)
	return f
}

// seesaw gives stocks abroad an edge after a good year at home, and the reverse.
func seesaw(shocks *random.Stream, lastHome float64) (home, abroad float64) {
	home = 0.1 * shocks.Normal()
	return home, home + 0.2*lastHome + 0.01*shocks.Normal()
}

func TestWeightsFollowASignalUnlessTradingCostsTooMuch(t *testing.T) {
	for cost, want := range map[float64][2]float64{0: {0.9, 1}, 0.1: {0.4, 0.6}} {
		p := brief(1)
		p.Stocks = Stocks{Choose: true, Cost: cost}
		m, right, all := prepared(t, yearly(seesaw), 1000, p), 0.0, 0.0
		for i := range 200 {
			path := m.newSimulator().path
			m.sample.Fill(path, i)
			for year, y := range m.future(i)[1:] {
				if all++; y.abroad > 0.5 == (returnsIn(path, year).home > 1) {
					right++
				}
			}
		}
		if right/all < want[0] || right/all > want[1] {
			t.Errorf("at a cost of %g the weights follow the signal in %.2f of years, want %v", cost, right/all, want)
		}
	}
}

// In this fit, stocks abroad are those at home less 1.9% a year, with added noise.
func TestSUPAsStocksAreBestHeldAtHome(t *testing.T) {
	p := brief(3)
	p.Stocks = Stocks{Choose: true, Cost: 0.005}
	m, abroad := prepared(t, supa.New(), 5000, p), 0.0
	for i := range 100 {
		for _, y := range m.future(i) {
			abroad += y.abroad / 100 / float64(m.years)
		}
	}
	if abroad > 0.02 {
		t.Errorf("%.3f of stocks are held abroad", abroad)
	}
}

func TestTradingCostIsChargedOnTurnover(t *testing.T) {
	steady := yearly(func(*random.Stream, float64) (home, abroad float64) { return math.Log(1.2), 0 })
	p := brief(1)
	p.Stocks = Stocks{Abroad: 0.5, Cost: 0.005}
	// 50 and 50 become 60 and 50. Selling 5 and buying 5 costs 0.05 of the 110.
	f := prepared(t, steady, 100, p).future(0)
	for year, want := range []float64{1.1, 1.1 * 109.95 / 110, 1.1 * 109.95 / 110} {
		if math.Abs(f[year].growth-want) > 1e-12 {
			t.Errorf("year %d grows by %v, want %v", year, f[year].growth, want)
		}
	}
}
