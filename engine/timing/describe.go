package timing

import (
	"math"
	"slices"

	"github.com/outlast/outlast/engine/internal/quantile"
)

// describe puts the strategies in terms that a person can follow.
func (m *model) describe(r *Result, s strategies, sketches []sketch) {
	_, r.Adapts = s.dynamic.(rule)
	r.MostMonthly = m.monthly(m.mostCover)
	r.Buys, r.FirstAge = m.firstPurchases(sketches)
	r.Low, r.Usual, r.High = m.chart(s, 0), m.chart(s, 1), m.chart(s, 2)

	openings := make([]float64, len(sketches))
	for i, sketch := range sketches {
		openings[i] = sketch.opening
	}
	const boom, slump = 0.95, -0.04
	r.Boom = m.story(s.dynamic, nearest(sketches, quantile.Of(openings, boom)))
	r.Flat, r.Slump = m.story(s.dynamic, nearest(sketches, 0)), m.story(s.dynamic, nearest(sketches, slump))
	r.Abroad = m.weights.share(0, returns{}, 0)

	r.Now, r.Today, r.Fixed = m.purchaseNow(s, s.dynamic), m.purchaseNow(s, s.today), m.purchaseNow(s, s.fixed)
	if s.fixed.year > 0 {
		r.Fixed = Purchase{Age: m.age(s.fixed.year), Share: float64(s.fixed.steps) / shareSteps}
	}
}

func (m *model) monthly(cover float64) float64 { return cover * m.Plan.Base() / 12 }

func (m *model) purchaseNow(s strategies, buyer strategy) Purchase {
	p := Purchase{Age: m.age(0)}
	if len(s.offers) > 0 && s.offers[0][1].price > 0 {
		today := s.offers[0][1]
		p.Share = m.cost(buyer, 0, m.opening, 0, today)
		p.Cost, p.Monthly = p.Share*m.Plan.Base(), m.monthly(p.Share/today.price)
	}
	return p
}

func (m *model) firstPurchases(sketches []sketch) (chance float64, medianAge int) {
	byYear, total := make([]float64, m.years), 0.0
	for _, s := range sketches {
		byYear[s.first] += s.reached
		total += s.reached
	}
	rest := total / 2
	for year, weight := range byYear {
		if rest -= weight; rest < 0 {
			return total / float64(len(sketches)), m.age(year)
		}
	}
	return 0, 0
}

// usualOffers gives each year's offers at the 10th, 50th and 90th percentile of its signal.
func (m *model) usualOffers(futures []future) [][3]offer {
	offers, signals := make([][3]offer, m.selling), make([]float64, len(futures))
	for t := range offers {
		for i, f := range futures {
			signals[i] = f[t].signal
		}
		for level, signal := range quantile.Each(signals, 0.1, 0.5, 0.9) {
			offers[t][level] = m.offerAt(t, signal)
		}
	}
	return offers
}

// chart maps the dynamic rule at one level of the signal, from retirement on, and from a
// tenth of the plan's Base to twice it.
func (m *model) chart(s strategies, level int) (chart Map) {
	first := max(min(m.flows.Retires, len(s.offers)-1), 0)
	for t := first; t < len(s.offers); t++ {
		offers := s.offers[t]
		payout := 0.0
		if price := offers[level].price; price > 0 {
			payout = 1 / price
		}
		chart.Ages, chart.Payouts = append(chart.Ages, m.age(t)), append(chart.Payouts, payout)
	}
	for tenths := 1; tenths <= 20; tenths++ {
		wealth, shares := float64(tenths)/10, make([]float64, len(chart.Ages))
		for i, offers := range s.offers[first:] {
			// Rounded, so that equal shares of different savings are equal.
			shares[i] = math.Round(1e9*m.cost(s.dynamic, first+i, wealth, 0, offers[level])/wealth) / 1e9
		}
		chart.Savings, chart.Shares = append(chart.Savings, wealth*m.Plan.Base()), append(chart.Shares, shares)
	}
	chart.Smoothed = chart.Shares
	if r, adapts := s.dynamic.(rule); adapts {
		r.afterPurchase = r.afterPurchase[first:]
		chart.Smoothed = m.smoothed(chart, r, func(column int) offer { return s.offers[first+column][level] })
	}
	return chart
}

// noise is the difference in worth, as a share of savings, that the tables cannot be sure of.
const noise = 0.005

// smoothed gives each cell the median of those around it, where the rule finds that purchase
// as good within noise. This year's choice with today's savings stays, as it is the answer.
func (m *model) smoothed(chart Map, r rule, offerIn func(column int) offer) [][]float64 {
	smooth := make([][]float64, len(chart.Shares))
	for i, row := range chart.Shares {
		smooth[i] = slices.Clone(row)
		wealth := chart.Savings[i] / m.Plan.Base()
		for t := range row {
			var around []float64
			for _, near := range chart.Shares[max(i-1, 0):min(i+2, len(smooth))] {
				around = append(around, near[max(t-1, 0):min(t+2, len(near))]...)
			}
			slices.Sort(around)
			o, median := offerIn(t), around[(len(around)-1)/2]
			if median == row[t] || o.price == 0 || median*wealth > m.room(wealth, 0, o)+negligible || t == 0 && chart.Savings[i] == m.Plan.Base() {
				continue
			}
			section := r.afterPurchase[t].section(o.signal)
			worth := func(share float64) float64 { return section.at(wealth*(1-share), wealth*share/(o.price*(1+r.hurdle))) }
			if worth(row[t])-worth(median) <= noise*wealth {
				smooth[i][t] = median
			}
		}
	}
	return smooth
}

// openingYears is the span over which a future counts as a boom or a slump.
const openingYears = 10

// opening is the portfolio's yearly return after inflation over the first years.
func (f future) opening() float64 {
	years, growth := min(openingYears, len(f)), 1.0
	for t := range years {
		growth *= f[t].growth
	}
	return math.Pow(growth, 1/float64(years)) - 1
}

// nearest finds the scoring future whose opening is most like the given one.
func nearest(sketches []sketch, opening float64) (index int) {
	for i, s := range sketches {
		if math.Abs(s.opening-opening) < math.Abs(sketches[index].opening-opening) {
			index = i
		}
	}
	return index
}

func (m *model) story(s strategy, index int) Story {
	f, w, simulator := make(future, m.years), m.newWalker(), m.newSimulator()
	simulator.fill(f, scoringPaths+index)
	for t := range f {
		f[t].together, f[t].lived = true, flows{f[t].paid, f[t].need[everyone]}
	}
	w.walk(f, s)
	story, savings := Story{Return: f.opening(), Span: min(openingYears, m.years)}, m.Plan.Base()
	for t, h := range w.holdings {
		story.Years = append(story.Years, Holding{
			Age: m.age(t), Savings: savings * h.wealth, Abroad: savings * h.wealth * m.flows.StocksIn(t) * f[t].abroad,
			Spent: savings * h.spent, Monthly: m.monthly(h.cover), Unpaid: savings * h.unpaid,
		})
	}
	return story
}
