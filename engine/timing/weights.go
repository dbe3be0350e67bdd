package timing

import (
	"cmp"
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/internal/parallel"
)

// weightSteps makes the shares that may be held abroad 0, 20% and so on.
const weightSteps = 5

func (s Stocks) international() bool { return s.Choose || s.Abroad > 0 }

// weights is the first stage's rule for the share of stocks to hold abroad.
//
// As in the paper it depends on the markets and not on the household's wealth. To
// that end it applies the household's utility to the logarithm of growth.
type weights struct {
	Stocks
	years []weightYear
}

// weightYear values each share by a cubic in the news of the year before.
type weightYear struct {
	spans        [3]span
	coefficients [weightSteps + 1][]float64
}

// returns are one year's: gross, and for stocks after inflation.
type returns struct{ home, abroad, prices float64 }

func returnsIn(p *economy.Path, year int) returns {
	growth := func(index []float64) float64 { return index[12*year+12] / index[12*year] }
	prices := growth(p.CPI)
	return returns{growth(p.Stocks) / prices, growth(p.InternationalStocks) / prices, prices}
}

// news is what the regressions read: the paper's three series, in a form in which
// they hardly move together.
func (r returns) news() [3]float64 { return [3]float64{r.home, r.abroad - r.home, r.prices} }

// hold gives the year's growth with the given share abroad, and what that share drifts to.
func (r returns) hold(share float64) (growth, drifted float64) {
	growth = between(r.home, r.abroad, share)
	return growth, share * r.abroad / growth
}

// afterTrade is what trading from one share to another leaves of 1.
func (s Stocks) afterTrade(from, to float64) float64 { return 1 - 2*s.Cost*math.Abs(to-from) }

func (y *weightYear) terms(room []float64, last returns) []float64 {
	x := last.news()
	return cubic(room[:0], y.spans[0].scale(x[0]), y.spans[1].scale(x[1]), y.spans[2].scale(x[2]))
}

// cubicTerms is the number of terms of a cubic in three variables.
const cubicTerms = 20

// values gives the worth of holding each share from here on.
func (y *weightYear) values(last returns) (values [weightSteps + 1]float64) {
	var room [cubicTerms]float64
	terms := y.terms(room[:], last)
	for step, coefficients := range y.coefficients {
		values[step] = floats.Dot(coefficients, terms)
	}
	return values
}

// bestTrade picks the share to trade to, and gives its worth after the cost.
func (s Stocks) bestTrade(values *[weightSteps + 1]float64, from float64) (share, value float64) {
	value = math.Inf(-1)
	for step, v := range values {
		to := float64(step) / weightSteps
		if v += s.afterTrade(from, to) - 1; v > value {
			share, value = to, v
		}
	}
	return share, value
}

// in gives the terms of trading at the start of a year. Today's mix costs nothing.
func (s Stocks) in(year int) Stocks {
	if year == 0 {
		s.Cost = 0
	}
	return s
}

// share is the share to hold abroad in a year, given the last and where it left the mix.
func (w *weights) share(year int, last returns, drifted float64) float64 {
	if !w.Choose {
		return w.Abroad
	}
	values := w.years[year].values(last)
	share, _ := w.in(year).bestTrade(&values, drifted)
	return share
}

// blend turns the path's Stocks into the index of the mix, and notes each year's share.
func (w *weights) blend(p *economy.Path, shares []float64) {
	var last returns
	drifted, value := 0.0, 1.0
	for t := range shares {
		share := w.share(t, last, drifted)
		last, shares[t] = returnsIn(p, t), share
		home, abroad := p.Stocks[12*t:][:13], p.InternationalStocks[12*t:][:13]
		invested := value * w.in(t).afterTrade(drifted, share)
		homeUnits, abroadUnits := invested*(1-share)/home[0], invested*share/abroad[0]
		// The year's last month keeps its own value until the next year has read it.
		for month := range 12 {
			home[month], value = value, homeUnits*home[month+1]+abroadUnits*abroad[month+1]
		}
		_, drifted = last.hold(share)
	}
	p.Stocks[p.Months] = value
}

// learnWeights works back from the last year, on futures of its own.
func (m *model) learnWeights(ctx context.Context) (*weights, error) {
	w := &weights{Stocks: m.Stocks}
	if !w.Choose {
		return w, nil
	}
	// history[t+1] holds every future's returns in year t. There is no news before today.
	n, history := trainingSize(m.sample), make([][]returns, m.years+1)
	for t := range history {
		history[t] = make([]returns, n)
	}
	err := parallel.Each(ctx, n, block, func() func(lo, hi int) {
		path := economy.NewPath(12*m.years, economy.CPI|economy.Stocks|economy.InternationalStocks)
		return func(lo, hi int) {
			for i := lo; i < hi; i++ {
				m.sample.Fill(path, weightPaths+i)
				for t := range m.years {
					history[t+1][i] = returnsIn(path, t)
				}
			}
		}
	})
	w.years = make([]weightYear, m.years)
	for t := m.years - 1; t >= 0 && err == nil; t-- {
		err = w.learnYear(ctx, m.utility, t, history[t], history[t+1])
	}
	return w, err
}

func (w *weights) learnYear(ctx context.Context, u utility, t int, last, now []returns) error {
	y, outcomes := &w.years[t], make([][]float64, weightSteps+1)
	for step := range outcomes {
		outcomes[step] = make([]float64, len(now))
	}
	var regression *regression
	// The regression's terms come from last year and its outcomes from this one.
	var singular error
	tasks := []func(){
		func() { regression, singular = y.prepare(last) },
		func() { w.fillOutcomes(outcomes, t, now) },
	}
	err := parallel.Each(ctx, len(tasks), 1, func() func(i, _ int) { return func(i, _ int) { tasks[i]() } })
	if err = cmp.Or(err, singular); err != nil {
		return err
	}
	for step := range y.coefficients {
		y.coefficients[step] = regression.fit(u, outcomes[step])
	}
	return nil
}

// prepare finds the spans of the year's news, and the regression on it.
func (y *weightYear) prepare(last []returns) (*regression, error) {
	news := make([]float64, len(last))
	for j := range y.spans {
		for i, r := range last {
			news[i] = r.news()[j]
		}
		y.spans[j] = spanOf(news)
	}
	var room [cubicTerms]float64
	return newRegression(len(last), func(i int) []float64 { return y.terms(room[:], last[i]) })
}

// fillOutcomes gives what each share earns in each future, from year t on.
func (w *weights) fillOutcomes(outcomes [][]float64, t int, now []returns) {
	for i, r := range now {
		var next [weightSteps + 1]float64
		if t+1 < len(w.years) {
			next = w.years[t+1].values(r)
		}
		for step := range outcomes {
			growth, drifted := r.hold(float64(step) / weightSteps)
			outcomes[step][i] = math.Log(growth)
			if t+1 < len(w.years) {
				_, later := w.bestTrade(&next, drifted)
				outcomes[step][i] += later
			}
		}
	}
}
