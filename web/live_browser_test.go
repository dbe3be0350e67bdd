package web_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/web/internal/browser"
	"github.com/outlast/outlast/web/internal/webtest"
)

type outcome struct {
	Failure  float64
	SafeRate float64 `json:"safe_rate"`
	Bequest  struct{ P50 float64 }
}

// wantHeadline checks the headline against the API's answer for the address.
func wantHeadline(t *testing.T, site webtest.Site, tab *browser.Tab) {
	t.Helper()
	api := webtest.View[outcome](site, "outcome", browser.Eval[string](tab, "location.search.slice(1).replace(/&chart=[^&]*/, '')"))
	if headline, want := tab.Text("#headline"), "In "+units.InHundred(1-api.Failure)+" of 100"; !strings.HasPrefix(headline, want) {
		t.Errorf("the headline is %q, want %q", headline, want)
	}
}

const heatmap = `echarts.getInstanceByDom(document.getElementById('chart-surface'))`

func TestAFastDragEndsOnItsLastValue(t *testing.T) {
	site := webtest.Start(t)
	tab := browser.Open(t, site.URL, "/?paths=2000")
	browser.Eval[bool](tab, `(window.redrawn = 0, document.getElementById('figure-surface').addEventListener('outlast-drawn', () => redrawn++), true)`)

	tab.Drag("#slider-withdrawal", 0.3, 0.8)
	rate := tab.Value("#slider-withdrawal")
	tab.UntilInput("withdrawal", rate)
	wantHeadline(t, site, tab)
	marked := browser.Eval[string](tab, `String(+(1200 * JSON.parse(document.getElementById('figure-surface').dataset.marker).x / 1e6).toFixed(6))`)
	if typed := tab.Value("#input-withdrawal"); rate < "8" || typed != rate || marked != rate {
		t.Errorf("the slider is at %s, its box at %s and the marker at %s", rate, typed, marked)
	}
	if redrawn := browser.Eval[int](tab, "redrawn"); redrawn > 0 {
		t.Errorf("the heatmap was drawn again %d times", redrawn)
	}
	tab.Until(`document.getElementById('announcer').textContent === document.getElementById('headline').textContent`)

	before := tab.Text("#cards")
	browser.Run(tab, chromedp.Reload())
	tab.Settle()
	if after := tab.Text("#cards"); after != before {
		t.Errorf("a reload changed %q to %q", before, after)
	}
}

func TestAClickOnACellMovesBothSliders(t *testing.T) {
	site := webtest.Start(t)
	tab := browser.Open(t, site.URL, "/?paths=2000")
	box := tab.Box("#chart-surface")
	if top, bottom := browser.Eval[float64](tab, "scrollY"), box.Y+box.Height; top != 0 || bottom > 768 {
		t.Errorf("the heatmap ends at %v, scrolled by %v", bottom, top)
	}
	cell := browser.Eval[[2]float64](tab, heatmap+`.convertToPixel({ xAxisIndex: 0, yAxisIndex: 0 }, [5250, 0.6])`)
	browser.Run(tab, chromedp.MouseClickXY(box.X+cell[0], box.Y+cell[1]))
	tab.UntilInput("annuity", "60")
	if rate, share := tab.Value("#slider-withdrawal"), tab.Value("#slider-annuity"); rate != "6.3" || share != "60" {
		t.Errorf("the sliders are at %s and %s", rate, share)
	}
	wantHeadline(t, site, tab)
}

func TestTypingRefinesRefusesAndRecovers(t *testing.T) {
	site := webtest.Start(t)
	tab := browser.Open(t, site.URL, "/?paths=3000&savings=600000")
	tab.Expect("status of 422")

	tab.Type("#input-age", "71")
	tab.UntilInput("age", "71")
	wantHeadline(t, site, tab)

	tab.Type("#input-monthly", "$3k")
	tab.UntilInput("monthly", "3000")
	if slider := tab.Value("#slider-withdrawal"); slider != "6" {
		t.Errorf("$3,000 a month put the slider at %s", slider)
	}

	tab.Type("#input-savings", "900k")
	tab.Until(`document.getElementById('input-rate').value === '4'`) // the amount that was typed stands

	good := tab.Text("#headline")
	tab.Type("#input-age", "seventy")
	note := tab.Text(`[data-field=age] + .refusal`)
	stale := browser.Eval[bool](tab, `document.getElementById('results').classList.contains('stale')`)
	if !strings.Contains(note, "18 to 100") || !stale || tab.Text("#headline") != good {
		t.Errorf("the note is %q; stale is %v", note, stale)
	}
	tab.Type("#input-age", "72")
	tab.UntilInput("age", "72")
	tab.Until(`!document.querySelector('.refusal, .stale, [aria-invalid]')`)

	tab.Click("#numbers-wealth summary")
	if first := tab.Text("#numbers-wealth tbody th"); first != "72" {
		t.Errorf("the table starts at age %s", first)
	}
	tab.Click(`#cards [data-set^="monthly="]`)
	safe := webtest.View[outcome](site, "outcome", browser.Eval[string](tab, "location.search.slice(1)")).SafeRate
	tab.Until(fmt.Sprintf(`Math.abs(new URLSearchParams(location.search).get('monthly') - %v) < 1`, safe*900_000/12))
}
