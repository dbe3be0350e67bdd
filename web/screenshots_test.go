package web_test

import (
	"strconv"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/outlast/outlast/web/internal/browser"
	"github.com/outlast/outlast/web/internal/webtest"
)

// The pictures in the manual. make screenshots keeps them.
func TestScreenshots(t *testing.T) {
	site := webtest.Start(t)
	t.Run("tour", func(t *testing.T) {
		keep(t, "../docs/images/tour.gif", tour(t, browser.Open(t, site.URL, "/method")))
	})
	for name, path := range map[string]string{
		"retiree":   "/?preset=teacher&span=fit",
		"advisor":   "/compare?preset=couple&name=As+proposed&plan=No+annuity;;0&plan=Claim+at+67;;;claim_age;67",
		"report":    "/report?preset=couple&span=fit",
		"presenter": "/present?rate=5&annuity=50&span=fit&title=Would+an+annuity+help%3F",
	} {
		t.Run(name, func(t *testing.T) {
			tab := browser.Open(t, site.URL, "/method")
			if name == "presenter" {
				tab.Resize(1920, 1080)
			}
			visit(t, tab, path)
			keep(t, "../docs/images/"+name+".png", picture(tab))
		})
	}
}

// tour films the typical household moving both sliders, and then ten years of the yield curve.
func tour(t *testing.T, tab *browser.Tab) []byte {
	t.Helper()
	moves := [][2]string{
		{"withdrawal", "4.4"}, {"withdrawal", "4.7"}, {"withdrawal", "5"},
		{"annuity", "30"}, {"annuity", "40"}, {"annuity", "50"},
	}
	months := 120
	if !*update {
		moves, months = moves[:1], 4
	}

	var film browser.Film
	visit(t, tab, "/?")
	film.Add(t, picture(tab), 250)
	for _, move := range moves {
		tab.Choose("#slider-"+move[0], move[1])
		tab.UntilInput(move[0], move[1])
		film.Add(t, picture(tab), 80)
	}
	film.Hold(100)

	visit(t, tab, "/economy?")
	for month := 0; month <= months; month += 4 {
		tab.Choose("#month", strconv.Itoa(month))
		film.Add(t, picture(tab), 15)
	}
	film.Hold(100)

	animation := film.GIF(t)
	if len(animation) >= 1e6 {
		t.Errorf("the animation takes %d bytes", len(animation))
	}
	return animation
}

// visit opens a page, on few futures unless its picture will be kept.
func visit(t *testing.T, tab *browser.Tab, path string) {
	t.Helper()
	if !*update {
		path += "&paths=100"
	}
	tab.Go(path)
	if browser.Eval[bool](tab, `!document.querySelector('canvas') || !!document.querySelector('.refusal')`) {
		t.Errorf("%s shows no answer", path)
	}
}

// picture waits for the exact answer, the cards that follow it and the end of any transition.
func picture(tab *browser.Tab) []byte {
	tab.Until(`!document.querySelector('[data-rough], [data-stream], .stale, .card[aria-busy=true]') &&
		document.fonts.status === 'loaded' && document.getAnimations().every((a) => a.playState !== 'running')`)
	browser.Eval[bool](tab, `new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(() => drawn(true))))`)
	return browser.Run(tab, chromedp.CaptureScreenshot())
}
