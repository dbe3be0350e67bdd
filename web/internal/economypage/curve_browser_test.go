package economypage_test

import (
	"fmt"
	"math"
	"strconv"
	"testing"

	"github.com/outlast/outlast/web/internal/browser"
	"github.com/outlast/outlast/web/internal/webtest"
)

// drawnYield is the 10-year yield of the one future, as the chart has it.
const drawnYield = `echarts.getInstanceByDom(document.getElementById('chart-curve')).getOption()
	.series.find(({ id }) => id === 'line1').data[6][1]`

func TestCurvePlaysPausesScrubsAndChangesFuture(t *testing.T) {
	const query = "paths=300&years=30"
	site := webtest.Start(t)
	tab := browser.Open(t, site.URL, "/economy?"+query)
	month := func() int {
		m, _ := strconv.Atoi(tab.Value("#month"))
		return m
	}
	wantDrawn := func(future int) {
		t.Helper()
		want := webtest.View[result](site, "economy", fmt.Sprint(query, "&future=", future)).Future[month()][6]
		tab.Until(fmt.Sprintf("Math.abs(%s - %g) < 0.00006", drawnYield, want))
	}
	if when := tab.Text("#when"); when != "Year 5, month 12" {
		t.Errorf("it opens on %q", when)
	}
	wantDrawn(1)

	still := browser.Eval[float64](tab, drawnYield)
	tab.Click("#play")
	tab.Until(`document.getElementById('month').value > 2 && document.getElementById('month').value != 60`)
	tab.Click("#play")
	paused := month()
	browser.Eval[bool](tab, `new Promise((done) => setTimeout(done, 300, true))`)
	if month() != paused || tab.Text("#play") != "Play" || math.Abs(browser.Eval[float64](tab, drawnYield)-still) < 1e-9 {
		t.Errorf("paused in month %d, but now in %d with the button saying %q", paused, month(), tab.Text("#play"))
	}

	tab.Drag("#month", 0.3, 0.7)
	scrubbed := month()
	if scrubbed < 230 || scrubbed > 280 {
		t.Errorf("dragged to month %d", scrubbed)
	}
	wantDrawn(1)

	tab.Click("#another")
	tab.UntilInput("future", "2")
	if month() != scrubbed {
		t.Errorf("another future moved the film from month %d to %d", scrubbed, month())
	}
	wantDrawn(2)

	tab.Type("[name=years]", "1")
	tab.UntilInput("years", "1")
	tab.Click("#play")
	tab.Until(`document.getElementById('month').value == 12 && document.getElementById('play').textContent === 'Play'`)
}

func TestAnOldLinkOffersTheNewerFitInOneClick(t *testing.T) {
	tab := browser.Open(t, webtest.Start(t).URL, "/economy?paths=100&years=5&age=71&calibration=us-2026-08-21-408e56")
	tab.Until(`document.querySelector('#verdict .note').textContent.includes('stocks earn 6.5%')`)
	tab.Click("#offer a")
	tab.Until(`document.querySelector('#verdict .note')?.textContent.includes('stocks earn 4.5%') && !document.getElementById('offer')`)
	if age, years := tab.Value("[name=age]"), tab.Value("[name=years]"); age != "71" || years != "5" {
		t.Errorf("it came back with the age %q and %q years", age, years)
	}
}
