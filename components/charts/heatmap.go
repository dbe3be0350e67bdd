package charts

import (
	"math"
	"slices"
	"sort"
	"strconv"

	echarts "github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"

	"github.com/outlast/outlast/components/units"
)

// Heatmap colours an even grid in steps that run from light to dark, so it
// reads in greyscale and to colour-blind eyes.
type Heatmap struct {
	X, Y, Value Axis
	Xs, Ys      []float64
	Cells       [][]float64 // Cells[y][x]; NaN leaves a cell empty
	// Steps are up to eight rising values at which the colour changes.
	Steps  []float64
	Traces []Trace
	// Top, if it has Values, labels the columns a second way.
	Top Scale
	// Squeezed counts the columns at each end whose Xs lie further apart. They are drawn
	// as wide as the rest, beyond a gap and with no labels.
	Squeezed Ends
	// Smooth draws the edges between colours through the cells, where otherwise they
	// go round them. It suits a measure that changes gradually and has no gaps.
	Smooth bool
	// Calm takes shades of the accent, for a measure of which more is no danger.
	Calm bool
}

// Ends is a number of columns at each end of a heatmap.
type Ends struct {
	Left  int `json:"left"`
	Right int `json:"right"`
}

// Scale is an axis with a value for each column. One with no Name is not drawn, and
// serves only to say what a click sets.
type Scale struct {
	Axis
	Values []float64 `json:"values"`
}

// Trace is a line over a heatmap: its Values are y, at the x in At.
type Trace struct {
	Series
	At []float64
}

// ChanceSteps are the chances at which decisions lie.
func ChanceSteps() []float64 { return []float64{0.01, 0.02, 0.05, 0.10, 0.20, 0.35, 0.50, 0.75} }

// Drawing implements Chart. The cells lie on hidden category axes, as echarts
// requires; the labels, traces and marker lie on value axes of the same span.
func (h Heatmap) Drawing() Drawing {
	h.X.Min, h.X.Max = h.across(h.Xs)
	if h.Y.Min, h.Y.Max = edges(h.Ys); len(h.Ys) == 1 && h.Y.Unit == units.Percent {
		h.Y.Min, h.Y.Max = h.Ys[0], h.Ys[0]+0.01 // half a unit to each side would be 50 points
	}
	d := newDrawing("heatmap", h.X, h.Y)
	d.Value, d.Squeezed = h.Value, h.Squeezed
	if h.Smooth {
		d.Steps = h.Steps
	}
	d.Option.XAxis = append(d.Option.XAxis, opts.XAxis{Type: "category", Data: h.Xs, Show: opts.Bool(false)})
	d.Option.YAxis = append(d.Option.YAxis, opts.YAxis{Type: "category", Data: h.Ys, Show: opts.Bool(false)})
	if len(h.Top.Values) > 0 {
		d.Top = &h.Top
	}
	if h.Top.Name != "" {
		low, high := h.across(h.Top.Values)
		d.Option.XAxis = append(d.Option.XAxis, opts.XAxis{Type: "value", Position: "top", Name: h.Top.Name, Min: low, Max: high})
	}

	byStep := make([]points, len(h.Steps)+1)
	for y, row := range h.Cells {
		for x, v := range row {
			if !math.IsNaN(v) {
				step := sort.SearchFloat64s(h.Steps, v)
				byStep[step] = append(byStep[step], point{float64(x), float64(y), v})
			}
		}
	}
	for step, cells := range byStep {
		d.add(echarts.SingleSeries{
			Id: "step" + strconv.Itoa(step), Type: "heatmap", XAxisIndex: 1, YAxisIndex: 1,
			Data: cells, ItemStyle: &opts.ItemStyle{Color: h.tone(step).color()},
		})
	}
	for i, trace := range h.Traces {
		line := pairs(trace.At, trace.Values)
		for _, p := range line {
			p[0] = h.Place(p[0])
		}
		d.add(trace.line("trace"+strconv.Itoa(i), line))
	}
	return d
}

// across is the span of a scale with the given value at each column, were none squeezed.
func (h Heatmap) across(values []float64) (low, high float64) {
	even := values[h.Squeezed.Left : len(values)-h.Squeezed.Right]
	low, high = edges(even)
	width := (high - low) / float64(max(len(even), 1))
	return low - width*float64(h.Squeezed.Left), high + width*float64(h.Squeezed.Right)
}

// Place is where an x is drawn, as a Marker needs it. That is x itself, unless it is among squeezed columns.
func (h Heatmap) Place(x float64) float64 {
	if h.Squeezed == (Ends{}) || math.IsNaN(x) {
		return x
	}
	next := min(max(sort.SearchFloat64s(h.Xs, x), 1), len(h.Xs)-1)
	column := float64(next) - (h.Xs[next]-x)/(h.Xs[next]-h.Xs[next-1])
	low, high := h.across(h.Xs)
	return low + (column+0.5)*(high-low)/float64(len(h.Xs))
}

// edges is the span of evenly spaced cells with the given centres.
func edges(centres []float64) (low, high float64) {
	if len(centres) == 0 {
		return 0, 0
	}
	low, high, half := centres[0], centres[len(centres)-1], 0.5
	if len(centres) > 1 {
		half = (centres[1] - low) / 2
	}
	return low - half, high + half
}

// tone spreads however many steps there are over the nine colours.
func (h Heatmap) tone(step int) Tone {
	scale := "heat"
	if h.Calm {
		scale = "calm"
	}
	return Tone(scale + strconv.Itoa(step*8/max(len(h.Steps), 1)))
}

// Legend implements Chart. Keys of the shape "step" make up the colour scale;
// each is labelled with the value at which the next colour begins.
func (h Heatmap) Legend() []Key {
	unit := h.Value.Unit
	if unit == units.Chance {
		unit = units.Percent
	}
	var keys []Key
	for step, bound := range h.Steps {
		keys = append(keys, Key{unit.Format(bound), h.tone(step), "step"})
	}
	keys = append(keys, Key{"", h.tone(len(h.Steps)), "step"})
	for _, trace := range h.Traces {
		keys = append(keys, trace.key())
	}
	return keys
}

// Table implements Chart.
func (h Heatmap) Table() Table {
	names := make([]Cell, len(h.Xs))
	for i, x := range h.Xs {
		names[i] = Number(x, h.X.Unit)
	}
	columns := make([]Series, len(h.Ys))
	for i, y := range h.Ys {
		columns[i] = Series{Name: h.Y.Unit.Format(y), Values: h.Cells[i]}
	}
	table := tabulate(h.X.Name+" (down) by "+h.Y.Name+" (across)", names, columns, h.Value)
	if h.Top.Name != "" {
		table.Columns = slices.Insert(table.Columns, 1, h.Top.Name)
		for i, row := range table.Rows {
			table.Rows[i] = slices.Insert(row, 1, Number(h.Top.Values[i], h.Top.Unit))
		}
	}
	return table
}
