// Package charts turns results into go-echarts options, and into the same
// numbers as a table.
package charts

import (
	"strconv"

	"github.com/a-h/templ"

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
	// Insets, if any, are drawn together in place of Chart, which still gives the numbers.
	// The pointer keeps figures comparable.
	Insets *[]Figure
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
