package web_test

import (
	"testing"

	"github.com/PuerkitoBio/goquery"

	"github.com/outlast/outlast/web/internal/browser"
	"github.com/outlast/outlast/web/internal/webtest"
)

// everyPage lists the pages in the menu, and those that are not, with few futures.
func everyPage(site webtest.Site) []string {
	paths := []string{"/", "/embed/plan/surface?paths=200", "/?preset=couple&paths=200", "/?age=7", "/nowhere", "/present?chart=future&live=history&paths=200"}
	site.Page("/method").Find(".masthead nav a").Each(func(_ int, link *goquery.Selection) {
		paths = append(paths, link.AttrOr("href", "")[1:]+"?paths=200")
	})
	return paths
}

const axeFindings = `axe.run({ runOnly: ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa', 'best-practice'], resultTypes: ['violations'], preload: false,
		rules: { 'target-size': { enabled: true } } })
	.then(({ violations }) => violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')
		.map(({ id, nodes }) => id + ': ' + nodes.slice(0, 3).map(({ target, failureSummary }) => target + ' ' + failureSummary).join('; ')))`

func TestEveryPageIsAccessibleAndFitsAPhone(t *testing.T) {
	site := webtest.Start(t)
	axe := string(read(t, "testdata/third_party/axe-core/axe.min.js"))
	tab := browser.Open(t, site.URL, "/method")
	tab.Expect("status of 4")
	check := func(where string) {
		for _, theme := range []string{"light", "dark"} {
			tab.Prefer("prefers-color-scheme", theme)
			for _, finding := range browser.Eval[[]string](tab, axeFindings) {
				t.Errorf("%s, %s: %s", where, theme, finding)
			}
		}
	}
	for _, path := range everyPage(site) {
		tab.Resize(1366, 768)
		tab.Go(path)
		if path == "/?preset=couple&paths=200" {
			tab.Box("#sequel")
			tab.Until(`document.querySelector('#sequel canvas')`)
			tab.Box(".masthead")
		}
		browser.Eval[bool](tab, axe+`; document.querySelectorAll('details:not(.numbers, .menu), #numbers-heirs').forEach((d) => (d.open = true)); true`)
		// Opening a table asks for the answer again.
		tab.Until(`!document.querySelector('#results #numbers-heirs:not(:has(table))')`)
		tab.Settle()
		tab.UntilFilled("body")
		check(path)
		if path == "/?paths=200" || path == "/present?paths=200" {
			for _, id := range browser.Eval[[]string](tab, `[...document.querySelectorAll('dialog')].map((d) => d.id)`) {
				browser.Eval[bool](tab, `document.getElementById('`+id+`').showModal() ?? true`)
				check(path + " #" + id)
				browser.Eval[bool](tab, `document.getElementById('`+id+`').close() ?? true`)
			}
		}
		if path == "/method" {
			tab.Click(".menu > summary")
			check("the menu")
		}
		// 683 px is this window at 200% zoom.
		for _, width := range []int64{683, 390} {
			tab.Resize(width, 844)
			if over := browser.Eval[int](tab, `document.documentElement.scrollWidth - innerWidth`); over > 0 {
				t.Errorf("%s scrolls %d px sideways at %d px", path, over, width)
			}
		}
	}
}

func TestEveryInputAndChartHasHelp(t *testing.T) {
	site := webtest.Start(t)
	for _, path := range everyPage(site) {
		page := site.Parse(site.Get(path).Body)
		page.Find(".help, .calculator .figure > .note").Each(func(_ int, help *goquery.Selection) {
			if text := help.Text(); len(text) < 15 || text[len(text)-1] != '.' {
				t.Errorf("%s: %s has the help %q", path, help.AttrOr("id", help.Parent().AttrOr("id", "")), text)
			}
		})
	}
}
