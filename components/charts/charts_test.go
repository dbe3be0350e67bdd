package charts

import (
	"encoding/json"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/outlast/outlast/components/units"
)

// drawn is the data of each series in a chart's option, as JSON.
func drawn(t *testing.T, chart Chart) map[string]string {
	t.Helper()
	text, err := json.Marshal(chart.Drawing())
	if err != nil || strings.Contains(string(text), "</") {
		t.Fatalf("%s: %v", text, err)
	}
	var drawing struct {
		Option struct {
			Series []struct {
				ID   string
				Data json.RawMessage
			}
		}
	}
	if err := json.Unmarshal(text, &drawing); err != nil {
		t.Fatal(err)
	}
	data := map[string]string{}
	for _, series := range drawing.Option.Series {
		data[series.ID] = string(series.Data)
	}
	return data
}

func TestDrawings(t *testing.T) {
	gap := math.NaN()
	for name, c := range map[string]struct {
		chart Chart
		want  map[string]string
	}{
		"layers stack, and a gap is null": {
			Plot{At: []float64{1, 2}, Layers: []Series{{Values: []float64{1, 2}}, {Values: []float64{3, 0}}},
				Lines: []Series{{Name: "</script>", Values: []float64{0, gap}}}},
			map[string]string{"layer0": "[[1,1],[2,2],[2,0],[1,0]]", "layer1": "[[1,4],[2,2],[2,2],[1,1]]", "line0": "[[1,0],[2,null]]"},
		},
		"a cell on a step is within it": {
			Heatmap{Xs: []float64{1, 2}, Ys: []float64{0, 5}, Cells: [][]float64{{0, 0.05}, {0.051, gap}}, Steps: []float64{0.05}},
			map[string]string{"step0": "[[0,0,0],[1,0,0.05]]", "step1": "[[0,1,0.051]]"},
		},
		"bars": {
			Bars{Rows: []string{"a", "b"}, Series: []Series{{Values: []float64{-1, 2}}}},
			map[string]string{"bar0": "[[-1,0],[2,1]]"},
		},
		"ranges": {
			Ranges{Rows: []string{"a"}, Spreads: []Spread{{1, 2, 3, 4, 5}}},
			map[string]string{"outer0": "[[1,0],[5,0]]", "inner0": "[[2,0],[4,0]]", "middle": "[[3,0,1,2,4,5]]"},
		},
	} {
		if diff := cmp.Diff(c.want, drawn(t, c.chart)); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func TestAFansTableRunsFromLowToHighAndIsNeverCropped(t *testing.T) {
	fan := Fan(Axis{Name: "Age", Unit: units.Year}, Axis{Unit: units.USD}, []float64{65}, []Spread{{1, 2, 3, 4, 500}}).Cropped()
	var row []string
	for _, cell := range fan.Table().Rows[0] {
		row = append(row, cell.String())
	}
	if got := strings.Join(row, " "); got != "65 $1 $2 $3 $4 $500" || fan.Y.Max != 5 {
		t.Errorf("the row is %q and the scale ends at %v", got, fan.Y.Max)
	}
}
