package sheet

import (
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestWrittenSheetsReadBackTheSame(t *testing.T) {
	cell := rapid.SampledFrom([]string{"1", "1.234", "1,5", "25,000.00", "4 %", "a;b", `say "when"`, "two words", "1 2", "x|y"})
	rapid.Check(t, func(t *rapid.T) {
		s := Sheet{delimiter: rapid.SampledFrom([]byte{0, ',', ';', '\t', ' ', '|'}).Draw(t, "delimiter")}
		for i, cells := range rapid.SliceOfN(rapid.SliceOfN(cell, 1, 4), 1, 5).Draw(t, "rows") {
			s.add(i+1, cells)
		}
		back, err := ReadOne("box", []byte(s.String()), 0)
		if err != nil || !slices.EqualFunc(back.Rows, s.Rows, func(a, b Row) bool { return slices.Equal(a.Cells, b.Cells) }) {
			t.Fatalf("%q came back as %v (%v)", s.String(), back.Rows, err)
		}
	})
}
