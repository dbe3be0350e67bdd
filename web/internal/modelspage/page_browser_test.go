package modelspage_test

import (
	"strings"
	"testing"

	"github.com/outlast/outlast/web/internal/browser"
	"github.com/outlast/outlast/web/internal/webtest"
)

func TestTheRangeArrivesWithoutMovingTheMap(t *testing.T) {
	tab := browser.Open(t, webtest.Start(t).URL, "/?paths=300")
	browser.Eval[bool](tab, `window.tops = new Map(), document.addEventListener('outlast-answered', () => tops.set(
		document.querySelector('#verdict .line').textContent, document.getElementById('chart-surface').getBoundingClientRect().top)), true`)
	tab.Type("[name=age]", "66")
	tab.Until(`[...tops.keys()].some((line) => line.includes('…')) && !document.querySelector('[data-stream]')`)
	if tops := browser.Eval[[]float64](tab, `[...new Set(tops.values())]`); len(tops) != 1 {
		t.Errorf("the map stood at %v", tops)
	}
	if bottom := browser.Eval[float64](tab, `document.getElementById('chart-surface').getBoundingClientRect().bottom`); bottom > 768 {
		t.Errorf("the map ends at %g, below the fold", bottom)
	}
}

func TestChoosingTheHardestModelStressesIt(t *testing.T) {
	tab := browser.Open(t, webtest.Start(t).URL, "/models?paths=300&economy=macro")
	hardest := tab.Text(".card .value")
	tab.Click(".card button")
	tab.UntilInput("economy", strings.ToLower(hardest))
	tab.Until(`document.getElementById('figure-stress').textContent.includes('on the ` + hardest + ` model')`)
}
