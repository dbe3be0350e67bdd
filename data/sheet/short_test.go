package sheet_test

import (
	"strings"
	"testing"

	"github.com/outlast/outlast/data/sheet"
)

func TestAShortReadStopsWhereTheLinkIsFull(t *testing.T) {
	const link = 100
	if s, err := sheet.ReadShort("f", []byte(strings.Repeat("1,2\n", link/4)), 0, link); err != nil || len(s.Rows) != link/4 {
		t.Errorf("a table that just fits has %d rows: %v", len(s.Rows), err)
	}
	// Each file ends in a fault, which a reader that went on would report instead.
	for _, part := range []string{"1,2\n", "1,", "word\n"} {
		_, err := sheet.ReadShort("f", []byte(strings.Repeat(part, 50_000)+`"never closed`), 0, link)
		if err == nil || !strings.Contains(err.Error(), "more than fits in a link") {
			t.Errorf("%q: %v", part, err)
		}
	}
}
