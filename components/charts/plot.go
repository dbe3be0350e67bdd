package charts

import (
	"math"
	"slices"
	"strconv"

	echarts "github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"
)

// Plot draws lines, bands and stacked layers over shared x values. A series
// may be shorter than At, and a Line may hold NaN for a gap.
type Plot struct {
	X, Y   Axis
	At     []float64 // in rising order
	Shades []Shade
	Layers []Series // stacked from zero, the first at the bottom
	Bands  []Band
	Lines  []Series
}

// Series is a named run of values.
type Series struct {
	Name         string
	Values       []float64
	Tone         Tone
	Bold, Dashed bool
}

// Band is the range between two runs of values.
type Band struct {
	Name      string
	Low, High []float64
	Tone      Tone
}

// Shade marks a stretch of the x axis. Shades of one name share a legend key.
type Shade struct {
	Name     string
	From, To float64
}

// Spread is the 5th, 25th, 50th, 75th and 95th percentiles of a quantity.
type Spread [5]float64

const (
	outerName  = "9 in 10 futures"
	innerName  = "Half of futures"
	middleName = "Middle future"
)

// Fan plots one Spread at each x.
func Fan(x, y Axis, at []float64, spreads []Spread) Plot {
	var runs [5][]float64
	for _, spread := range spreads {
		for i, v := range spread {
			runs[i] = append(runs[i], v)
		}
	}
	return Plot{
		X: x, Y: y, At: at,
		Bands: []Band{{outerName, runs[0], runs[4], Outer}, {innerName, runs[1], runs[3], Inner}},
		Lines: []Series{{Name: middleName, Values: runs[2], Tone: Accent, Bold: true}},
	}
}

// Cropped returns a Fan whose scale ends a little above its inner band, where
// the luckiest futures would otherwise flatten everything that matters.
func (p Plot) Cropped() Plot {
	if len(p.At) == 0 {
		return p
	}
	top := RoundUp(1.25 * slices.Max(p.Bands[1].High))
	if top > 0 && top < slices.Max(p.Bands[0].High) && slices.Min(p.Bands[0].Low) >= 0 {
		p.Y.Max = top
	}
	return p
}

// RoundUp is the next number from v on that makes a good end for an axis.
func RoundUp(v float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(v))))
	for _, step := range []float64{1, 1.5, 2, 2.5, 3, 4, 5, 6, 8} {
		if step*power >= v {
			return step * power
		}
	}
	return 10 * power
}

// Drawing implements Chart. The series have the ids shade0, layer0, band0,
// line0 and so on.
func (p Plot) Drawing() Drawing {
	if p.X.Min == p.X.Max && len(p.At) > 0 {
		p.X.Min, p.X.Max = p.At[0], p.At[len(p.At)-1]
	}
	d := newDrawing("plot", p.X, p.Y)
	d.Option.Series = make(echarts.MultiSeries, 0, len(p.Layers)+len(p.Bands)+len(p.Lines))
	if len(p.Shades) > 0 {
		d.add(shading(p.Shades))
	}
	floor := make([]float64, len(p.At))
	for i, layer := range p.Layers {
		top := slices.Clone(floor)
		for j := range min(len(top), len(layer.Values)) {
			top[j] += layer.Values[j]
		}
		d.add(Band{layer.Name, floor, top, layer.Tone}.area("layer"+strconv.Itoa(i), p.At))
		floor = top
	}
	for i, band := range p.Bands {
		d.add(band.area("band"+strconv.Itoa(i), p.At))
	}
	for i, line := range p.Lines {
		d.add(line.line("line"+strconv.Itoa(i), pairs(p.At, line.Values)))
	}
	return d
}

// area outlines the band, out along its top and back along its bottom. Unlike
// stacking, this also works below zero and on a log scale.
func (b Band) area(id string, at []float64) echarts.SingleSeries {
	back := pairs(at, b.Low)
	slices.Reverse(back)
	return echarts.SingleSeries{
		Id: id, Name: b.Name, Type: "line", Data: append(pairs(at, b.High), back...),
		LineStyle: &opts.LineStyle{Opacity: opts.Float(0)},
		AreaStyle: &opts.AreaStyle{Color: b.Tone.color(), Opacity: opts.Float(1)},
	}
}

func (s Series) line(id string, data points) echarts.SingleSeries {
	style := opts.LineStyle{Color: s.Tone.color(), Width: 1.75}
	if s.Bold {
		style.Width = 3
	}
	if s.Dashed {
		style.Type = "dashed"
	}
	return echarts.SingleSeries{Id: id, Name: s.Name, Type: "line", Data: data, LineStyle: &style}
}

func shading(shades []Shade) echarts.SingleSeries {
	areas := opts.MarkAreas{MarkAreaStyle: opts.MarkAreaStyle{
		ItemStyle: &opts.ItemStyle{Color: Muted.color(), Opacity: opts.Float(0.2)},
	}}
	for _, shade := range shades {
		areas.Data = append(areas.Data, []opts.MarkAreaData{{XAxis: shade.From}, {XAxis: shade.To}})
	}
	return echarts.SingleSeries{Id: "shade0", Type: "line", Data: points{}, MarkAreas: &areas}
}

func (s Series) key() Key {
	if s.Dashed {
		return Key{s.Name, s.Tone, "dashed"}
	}
	return Key{s.Name, s.Tone, "line"}
}

// Legend implements Chart.
func (p Plot) Legend() []Key {
	var keys []Key
	for _, layer := range p.Layers {
		keys = append(keys, Key{layer.Name, layer.Tone, "area"})
	}
	for _, line := range p.Lines {
		keys = append(keys, line.key())
	}
	for _, band := range slices.Backward(p.Bands) {
		keys = append(keys, Key{band.Name, band.Tone, "area"})
	}
	for _, shade := range p.Shades {
		keys = append(keys, Key{shade.Name, Faint, "area"})
	}
	return slices.Compact(keys)
}

// Table implements Chart.
func (p Plot) Table() Table {
	columns := slices.Clone(p.Layers)
	for _, band := range p.Bands {
		columns = append(columns, Series{Name: band.Name + ": from", Values: band.Low})
	}
	columns = append(columns, p.Lines...)
	for _, band := range slices.Backward(p.Bands) {
		columns = append(columns, Series{Name: band.Name + ": to", Values: band.High})
	}
	names := make([]Cell, len(p.At))
	for i, x := range p.At {
		names[i] = Number(x, p.X.Unit)
	}
	return tabulate(p.X.Name, names, columns, p.Y)
}

// tabulate lays series out as columns, beside a column that names the rows.
func tabulate(corner string, names []Cell, columns []Series, value Axis) Table {
	table := Table{Columns: []string{corner}}
	for _, column := range columns {
		table.Columns = append(table.Columns, column.Name)
	}
	for i, name := range names {
		row := append(make([]Cell, 0, len(table.Columns)), name)
		for _, column := range columns {
			row = append(row, Number(at(column.Values, i), value.Unit))
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}
