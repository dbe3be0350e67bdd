package timing

import "cmp"

// The nodes at which values are held. Those of savings are n/(wealthNodes − n) for n
// from 0: close together where money is short, and reaching far beyond today's.
const (
	wealthNodes = 32
	coverNodes  = 13
	signalNodes = 7
)

func wealthAt(node int) float64 { return float64(node) / float64(wealthNodes-node) }

// place is a position between a node and the next.
type place struct {
	node  int
	along float64
}

func wealthPlace(wealth float64) place {
	node := min(int(wealthNodes*wealth/(1+wealth)), wealthNodes-2)
	rest := float64(wealthNodes - node)
	return place{node, (wealth*rest - float64(node)) * (rest - 1) / wealthNodes}
}

// evenPlace finds x among nodes that are spread evenly from 0 to 1.
func evenPlace(x float64, nodes int) place {
	x *= float64(nodes - 1)
	node := nodes - 2
	if x < float64(node) {
		node = int(x)
	}
	return place{node, x - float64(node)}
}

// table holds a certainty equivalent of final wealth by signal, cover and savings. It
// is linear between its nodes, and beyond the greatest savings and cover.
type table struct {
	signals span
	limits
	// sheets has one for each node of the signal, or just one if that is still.
	sheets []sheet
}

type (
	sheet [coverNodes]row
	row   [wealthNodes]float64
)

func (m *model) newTable(signals span) *table {
	if signals.still() {
		return &table{signals, m.limits, make([]sheet, 1)}
	}
	return &table{signals, m.limits, make([]sheet, signalNodes)}
}

func (t *table) coverAt(node int) float64 { return t.mostCover * float64(node) / (coverNodes - 1) }

func (t *table) signalAt(node int) float64 {
	return t.signals.low + (t.signals.high-t.signals.low)*float64(node)/(signalNodes-1)
}

// fill sets every node to its value.
func (t *table) fill(value func(wealth, cover, signal float64) float64) *table {
	for z := range t.sheets {
		for c := range coverNodes {
			for w := range wealthNodes {
				t.sheets[z][c][w] = value(wealthAt(w), t.coverAt(c), t.signalAt(z))
			}
		}
	}
	return t
}

// section is a table at one signal.
type section struct {
	below, above *sheet
	along        float64
	perCover     float64
}

func (t *table) section(signal float64) section {
	if len(t.sheets) == 1 {
		return section{below: &t.sheets[0], perCover: 1 / t.mostCover}
	}
	z := evenPlace((t.signals.scale(signal)+1)/2, signalNodes)
	return section{&t.sheets[z.node], &t.sheets[z.node+1], z.along, 1 / t.mostCover}
}

func (s *section) at(wealth, cover float64) float64 {
	w, c := wealthPlace(wealth), evenPlace(cover*s.perCover, coverNodes)
	value := between(w.in(&s.below[c.node]), w.in(&s.below[c.node+1]), c.along)
	if s.above == nil {
		return value
	}
	return between(value, between(w.in(&s.above[c.node]), w.in(&s.above[c.node+1]), c.along), s.along)
}

// fillRow gives the value of the given cover at every node of savings.
func (s *section) fillRow(values *row, cover float64) {
	c, above := evenPlace(cover*s.perCover, coverNodes), cmp.Or(s.above, s.below)
	less, more, lessAbove, moreAbove := &s.below[c.node], &s.below[c.node+1], &above[c.node], &above[c.node+1]
	along, up := c.along, s.along
	for w := range wealthNodes {
		values[w] = between(between(less[w], more[w], along), between(lessAbove[w], moreAbove[w], along), up)
	}
}

func (p place) in(r *row) float64 { return between(r[p.node], r[p.node+1], p.along) }

func between(a, b, along float64) float64 { return a + along*(b-a) }
