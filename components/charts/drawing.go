package charts

import (
	"math"
	"strconv"

	echarts "github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"
)

// Drawing is what the page's script needs to draw a chart, as JSON. Formatters
// cannot travel that way, so the script makes them from the kind and the units.
type Drawing struct {
	Kind   string `json:"kind"`
	X      Axis   `json:"x"`
	Y      Axis   `json:"y"`
	Value  Axis   `json:"value"`
	Option option `json:"option"`
	// Top, Squeezed and Steps are those of a heatmap: Steps, of a smooth one only.
	Top      *Scale    `json:"top,omitempty"`
	Squeezed Ends      `json:"squeezed,omitzero"`
	Steps    []float64 `json:"steps,omitempty"`
}

// option is the parts of a go-echarts chart that the script does not supply. A
// whole one sets its defaults by reflection, which costs more than its data.
type option struct {
	XAxis  []opts.XAxis        `json:"xAxis"`
	YAxis  []opts.YAxis        `json:"yAxis"`
	Series echarts.MultiSeries `json:"series"`
}

func newDrawing(kind string, x, y Axis) Drawing {
	across := opts.XAxis{Type: x.scale(), Name: x.Name}
	if x.Min != x.Max {
		across.Min, across.Max = x.Min, x.Max
	}
	up := opts.YAxis{Type: y.scale(), Name: y.Name}
	if y.Min != y.Max {
		up.Min, up.Max = y.Min, y.Max
	}
	return Drawing{Kind: kind, X: x, Y: y, Option: option{XAxis: []opts.XAxis{across}, YAxis: []opts.YAxis{up}}}
}

func (d *Drawing) add(series echarts.SingleSeries) {
	d.Option.Series = append(d.Option.Series, series)
}

func (a Axis) scale() string {
	if a.Log {
		return "log"
	}
	return "value"
}

// point is a data item: x, y and anything more that its tooltip shows.
type point []float64

// points is a series' data. It is written to six figures, with null for a gap.
type points []point

func (all points) MarshalJSON() ([]byte, error) {
	text := append(make([]byte, 0, 2+20*len(all)), '[')
	for i, p := range all {
		if i > 0 {
			text = append(text, ',')
		}
		text = append(text, '[')
		for j, v := range p {
			if j > 0 {
				text = append(text, ',')
			}
			text = appendNumber(text, v)
		}
		text = append(text, ']')
	}
	return append(text, ']'), nil
}

func appendNumber(text []byte, v float64) []byte {
	switch {
	case math.IsNaN(v) || math.IsInf(v, 0):
		return append(text, "null"...)
	case v == math.Trunc(v) && math.Abs(v) < 1e6:
		return strconv.AppendInt(text, int64(v), 10)
	}
	return strconv.AppendFloat(text, v, 'g', 6, 64)
}

func pairs(xs, ys []float64) points {
	all := make(points, min(len(xs), len(ys)))
	room := make([]float64, 0, 2*len(all))
	for i := range all {
		room = append(room, xs[i], ys[i])
		all[i] = room[2*i:]
	}
	return all
}
