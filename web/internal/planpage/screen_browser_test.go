package planpage_test

import (
	"slices"
	"testing"

	"github.com/outlast/outlast/web/internal/browser"
	"github.com/outlast/outlast/web/internal/household"
	"github.com/outlast/outlast/web/internal/webtest"
)

func TestEveryExampleFitsTheFirstScreen(t *testing.T) {
	tab := browser.Open(t, webtest.Start(t).URL, "/?paths=20")
	for _, example := range household.Presets() {
		tab.Go("/?paths=20&preset=" + example.Name)
		for _, part := range []string{"#slider-annuity", "#figure-surface .legend"} {
			if bottom := browser.Eval[float64](tab, `document.querySelector('`+part+`').getBoundingClientRect().bottom`); bottom > 768 {
				t.Errorf("%s: %s ends at %g, below the fold", example.Name, part, bottom)
			}
		}
	}
}

func TestFoldedGroupsSayWhenTheyHoldChanges(t *testing.T) {
	tab := browser.Open(t, webtest.Start(t).URL, "/?paths=20&stocks=50")
	want := func(groups ...string) {
		t.Helper()
		got := browser.Eval[[]string](tab, `[...document.querySelectorAll('[data-changed]:not([hidden])')].map((mark) => mark.previousSibling.data.trim())`)
		if !slices.Equal(got, groups) {
			t.Errorf("%q are marked, want %q", got, groups)
		}
	}
	want("Investments", "Markets")
	tab.Type("#input-stocks", "60")
	tab.Until(`document.getElementById('verdict').textContent.includes('60% in stocks')`)
	want("Markets")
}
