package improvepage_test

import (
	"strings"
	"testing"

	"github.com/outlast/outlast/web/internal/browser"
	"github.com/outlast/outlast/web/internal/webtest"
)

func TestFromTheFirstPageToALeverAndBack(t *testing.T) {
	const filled = `document.querySelector('.card[data-later][aria-busy=false]')`
	tab := browser.Open(t, webtest.Start(t).URL, "/?"+retiree)
	tab.Until(filled)
	before := tab.Text(".card[data-later]")
	tab.Type("[name=savings]", "600000")
	tab.Until(`location.search.includes('savings=600000') && ` + filled)
	if after := tab.Text(".card[data-later]"); !strings.Contains(before, "Adds $") || !strings.Contains(after, "Adds $") || after == before {
		t.Errorf("the card says %q, and with more savings %q", before, after)
	}

	tab.Click(".card[data-later] a")
	tab.Until(`document.querySelector('#step-best')`)
	tab.Settle()
	tab.Click("#step-fee .button")
	tab.Until(`location.pathname === '/'`)
	tab.UntilInput("fee", "0.1")
}
