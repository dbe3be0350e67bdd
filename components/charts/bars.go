package charts

import (
	"strconv"

	echarts "github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"
)

// Bars draws one horizontal bar for each series in each named row, with its
// value written beside it. NaN leaves a bar out.
type Bars struct {
	Heading string // what the rows are
	Rows    []string
	Value   Axis
	Series  []Series
}

// Drawing implements Chart.
func (b Bars) Drawing() Drawing {
	d := byRow("bars", b.Rows, b.Value)
	for i, series := range b.Series {
		bars := make(points, len(series.Values))
		for row, v := range series.Values {
			bars[row] = point{v, float64(row)}
		}
		d.add(echarts.SingleSeries{
			Id: "bar" + strconv.Itoa(i), Name: series.Name, Type: "bar", Data: bars, BarMaxWidth: "36",
			ItemStyle: &opts.ItemStyle{Color: series.Tone.color()},
		})
	}
	return d
}

// Legend implements Chart. A single series needs none.
func (b Bars) Legend() []Key {
	if len(b.Series) < 2 {
		return nil
	}
	keys := make([]Key, len(b.Series))
	for i, series := range b.Series {
		keys[i] = Key{series.Name, series.Tone, "area"}
	}
	return keys
}

// Table implements Chart.
func (b Bars) Table() Table { return tabulate(b.Heading, wordCells(b.Rows), b.Series, b.Value) }

// Ranges draws one Spread in each named row.
type Ranges struct {
	Heading string // what the rows are
	Rows    []string
	Value   Axis
	Spreads []Spread
}

// Drawing implements Chart.
func (r Ranges) Drawing() Drawing {
	d := byRow("ranges", r.Rows, r.Value)
	middles := make(points, len(r.Spreads))
	for i, s := range r.Spreads {
		row := float64(i)
		for j, tone := range []Tone{Outer, Inner} {
			d.add(echarts.SingleSeries{
				Id: string(tone) + strconv.Itoa(i), Type: "line", Data: points{{s[j], row}, {s[4-j], row}},
				LineStyle: &opts.LineStyle{Color: tone.color(), Width: 22},
			})
		}
		middles[i] = point{s[2], row, s[0], s[1], s[3], s[4]}
	}
	d.add(echarts.SingleSeries{
		Id: "middle", Type: "scatter", Data: middles, Symbol: "rect", SymbolSize: []int{4, 30},
		ItemStyle: &opts.ItemStyle{Color: Accent.color(), Opacity: opts.Float(1)},
	})
	return d
}

// Legend implements Chart.
func (r Ranges) Legend() []Key { return Fan(Axis{}, Axis{}, nil, nil).Legend() }

// Table implements Chart.
func (r Ranges) Table() Table {
	table := Fan(Axis{Name: r.Heading}, r.Value, make([]float64, len(r.Rows)), r.Spreads).Table()
	for i, name := range r.Rows {
		table.Rows[i][0] = Words(name)
	}
	return table
}

// byRow starts a drawing with named rows down the side, the first at the top.
func byRow(kind string, rows []string, value Axis) Drawing {
	d := newDrawing(kind, value, Axis{})
	d.Option.YAxis[0] = opts.YAxis{Type: "category", Data: rows, Inverse: opts.Bool(true)}
	return d
}

func wordCells(words []string) []Cell {
	cells := make([]Cell, len(words))
	for i, word := range words {
		cells[i] = Words(word)
	}
	return cells
}
