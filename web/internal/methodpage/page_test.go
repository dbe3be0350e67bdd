package methodpage_test

import (
	"strings"
	"testing"

	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/web/internal/webtest"
)

func TestContentsLeadToSections(t *testing.T) {
	page := webtest.Start(t).Page("/method")
	links := page.Find("main a[href^='#']")
	if links.Length() == 0 {
		t.Error("the page has no contents")
	}
	for _, link := range links.EachIter() {
		if target := link.AttrOr("href", ""); page.Find(target).Length() != 1 {
			t.Errorf("%s leads to no single place", target)
		}
	}
}

func TestEveryCalibrationAndTableIsCredited(t *testing.T) {
	library, err := data.NewLibrary()
	if err != nil {
		t.Fatal(err)
	}
	var want []string
	for _, c := range library.Calibrations() {
		want = append(want, c.ID, c.AsOf.Format("2 January 2006"), c.Sources[0].Publisher)
	}
	for _, table := range library.Tables() {
		want = append(want, table.Source)
	}
	sources := webtest.Start(t).Page("/method").Find("#sources").Text()
	for _, text := range want {
		if !strings.Contains(sources, text) {
			t.Errorf("the sources lack %q", text)
		}
	}
}
