package planpage_test

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/outlast/outlast/web/internal/browser"
	"github.com/outlast/outlast/web/internal/webtest"
)

func TestAnAdvisorEntersACouple(t *testing.T) {
	tab := browser.Open(t, webtest.Start(t).URL, "/?paths=300")
	tab.Expect("status of 422")
	tab.Click("[data-toggle] [value=on]")
	tab.Type("#input-partner_age", "62")
	tab.UntilInput("partner_age", "62")

	tab.Click(`[data-field=income] [data-add-row]`)
	tab.Type(`[name="income.name"]`, "Her pension")
	tab.Type(`[name="income.monthly"]`, "$1,200")
	tab.Choose(`[name="income.owner"]`, "partner")
	tab.Type(`[name="income.to"]`, "60")
	if note := tab.Text(`[data-field=income] .row .refusal`); !strings.Contains(note, "above 62") {
		t.Errorf("the note is %q", note)
	}
	tab.Type(`[name="income.to"]`, "90")
	tab.UntilInput("income", "Her pension;1200;;90;level;2;50;3;partner;0;")

	tab.Click("#switch-axis-stocks")
	tab.UntilInput("axis", "stocks")
	box := tab.Box("#chart-surface")
	cell := browser.Eval[[2]float64](tab,
		`echarts.getInstanceByDom(document.getElementById('chart-surface')).convertToPixel({ xAxisIndex: 0, yAxisIndex: 0 }, [6200, 0.35])`)
	browser.Run(tab, chromedp.MouseClickXY(box.X+cell[0], box.Y+cell[1]))
	tab.UntilInput("stocks", "35")

	before := tab.Text("#assumed") + tab.Text("#cards")
	browser.Run(tab, chromedp.Reload())
	tab.Settle()
	if after := tab.Text("#assumed") + tab.Text("#cards"); after != before || !strings.Contains(after, "$1,200 from your income") {
		t.Errorf("the page said %q, and after a reload %q", before, after)
	}
	if legend := tab.Text("#figure-sources .legend"); !strings.Contains(legend, "Her pension") {
		t.Errorf("the sources are %q", legend)
	}
}
