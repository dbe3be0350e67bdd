// Package charts turns results into go-echarts options, and into the same
// numbers as a table.
package charts

import (
	"encoding/json"
	"math"
	"strconv"

	"github.com/a-h/templ"
	echarts "github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"

	"github.com/outlast/outlast/components/units"
)

// Figure is a chart with its words. Pages, the report, slides and downloads
// are all made of figures.
type Figure struct {
	ID    string // unique on its page; it appears in links
	Title string // states the finding
	Help  string // how to read the chart, in a sentence or two
	Size  Size
	Chart Chart

	// Marker is a point that moves without the chart being drawn again.
	Marker *Marker
	// Version, if set, names the chart's contents. A browser that already has
	// that version is not sent it again.
	Version string
	// Controls, if set, stand under the chart.
	Controls templ.Component
}

// Size is how much of the page a figure takes.
type Size string

// The sizes. A page's first figure may be its Lead, with the cards beside it.
const (
	Half  Size = ""
	Third Size = "third"
	Wide  Size = "wide"
	Lead  Size = "lead"
)

// Marker is a labelled point, in the units of the axes.
type Marker struct {
	X     float64 `json:"x"`
	Y     float64 `json:"y"`
	Label string  `json:"label"`
}

// Chart is a Plot, Bars, Ranges or Heatmap.
type Chart interface {
	Drawing() Drawing
	Legend() []Key
	Table() Table
}

// Key is one entry of a legend.
type Key struct {
	Label string
	Tone  Tone
	Shape string // area, line or dashed
}

// Tone is a colour's role. The stylesheet gives it a value in each theme.
type Tone string

// The tones.
const (
	Accent Tone = "accent"
	Inner  Tone = "inner" // the middle half of a fan
	Outer  Tone = "outer" // the rest of a fan
	Alarm  Tone = "alarm"
	Ink    Tone = "ink"
	Muted  Tone = "muted"
	Faint  Tone = "faint"
)

// Category is the i-th of eight colours for things that have no order.
func Category(i int) Tone { return Tone("category" + strconv.Itoa(i%8)) }

func (t Tone) color() string { return "var(--" + string(t) + ")" }

// Axis is a labelled scale. Equal Min and Max let the data decide.
type Axis struct {
	Name     string     `json:"name"`
	Unit     units.Unit `json:"unit"`
	Min, Max float64    `json:"-"`
	Log      bool       `json:"-"`
	// Input, on a Heatmap, names the input that a click sets.
	Input string `json:"input,omitempty"`
}

// Drawing is what the page's script needs to draw a chart. Formatters cannot
// travel as JSON, so the script makes them from the kind and the units.
type Drawing struct {
	kind        string
	x, y, value Axis
	chart       *echarts.Line
}

// MarshalJSON writes the go-echarts option beside the kind and the axes.
func (d Drawing) MarshalJSON() ([]byte, error) {
	d.chart.Validate()
	option := d.chart.JSON()
	for _, unused := range []string{"title", "legend", "toolbox", "color"} {
		delete(option, unused)
	}
	return json.Marshal(struct {
		Kind   string         `json:"kind"`
		X      Axis           `json:"x"`
		Y      Axis           `json:"y"`
		Value  Axis           `json:"value"`
		Option map[string]any `json:"option"`
	}{d.kind, d.x, d.y, d.value, option})
}

func newDrawing(kind string, x, y Axis) Drawing {
	chart := echarts.NewLine()
	across := opts.XAxis{Type: x.scale(), Name: x.Name}
	if x.Min != x.Max {
		across.Min, across.Max = x.Min, x.Max
	}
	up := opts.YAxis{Type: y.scale(), Name: y.Name}
	if y.Min != y.Max {
		up.Min, up.Max = y.Min, y.Max
	}
	chart.SetGlobalOptions(echarts.WithXAxisOpts(across), echarts.WithYAxisOpts(up))
	return Drawing{kind: kind, x: x, y: y, chart: chart}
}

func (d Drawing) add(series echarts.SingleSeries) {
	d.chart.MultiSeries = append(d.chart.MultiSeries, series)
}

func (a Axis) scale() string {
	if a.Log {
		return "log"
	}
	return "value"
}

// point is a data item. It is written to six figures, with null for a gap.
type point []float64

func (p point) MarshalJSON() ([]byte, error) {
	text := append(make([]byte, 0, 32), '[')
	for i, v := range p {
		if i > 0 {
			text = append(text, ',')
		}
		if math.IsNaN(v) || math.IsInf(v, 0) {
			text = append(text, "null"...)
		} else {
			text = strconv.AppendFloat(text, v, 'g', 6, 64)
		}
	}
	return append(text, ']'), nil
}

func points(xs, ys []float64) []point {
	all := make([]point, min(len(xs), len(ys)))
	for i := range all {
		all[i] = point{xs[i], ys[i]}
	}
	return all
}
