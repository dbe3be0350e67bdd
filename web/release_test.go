package web_test

import (
	"encoding/json"
	"fmt"
	"math"
	"net/url"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/web"
	"github.com/outlast/outlast/web/internal/browser"
	"github.com/outlast/outlast/web/internal/webtest"
)

// These tests hold every later version to what the first release answered and
// stored. See docs/compatibility.md before changing anything in this folder.
const release1 = "testdata/release1"

func pinned(t *testing.T, name string) string {
	t.Helper()
	return strings.TrimSpace(string(read(t, filepath.Join(release1, name))))
}

// holds reports where got departs from want. It may have more fields, and a
// pinned list may be just the start of the real one. Numbers may differ in
// their last digits, as some processors fuse a multiplication with an addition.
func holds(at string, got, want json.RawMessage) []string {
	var faults []string
	var gotFields, wantFields map[string]json.RawMessage
	var gotItems, wantItems []json.RawMessage
	switch gotNumber, err := strconv.ParseFloat(string(got), 64); {
	case want[0] == '{' && json.Unmarshal(want, &wantFields) == nil && json.Unmarshal(got, &gotFields) == nil:
		for name, field := range wantFields {
			faults = append(faults, holds(at+"."+name, gotFields[name], field)...)
		}
		return faults
	case want[0] == '[' && json.Unmarshal(want, &wantItems) == nil && json.Unmarshal(got, &gotItems) == nil && len(gotItems) >= len(wantItems):
		for i, item := range wantItems {
			faults = append(faults, holds(fmt.Sprint(at, "[", i, "]"), gotItems[i], item)...)
		}
		return faults
	case err == nil:
		if wantNumber, err := strconv.ParseFloat(string(want), 64); err == nil && math.Abs(gotNumber-wantNumber) <= 1e-6*(1+math.Abs(wantNumber)) {
			return nil
		}
	case string(got) == string(want):
		return nil
	}
	return []string{fmt.Sprintf("%s is %.60s, want %.60s", at, got, want)}
}

func releasedSite(t *testing.T) webtest.Site {
	t.Helper()
	library, err := data.NewLibrary()
	if err != nil {
		t.Fatal(err)
	}
	if added, problems, err := library.AddFolder(filepath.Join(release1, "data")); added != 1 || len(problems) > 0 || err != nil {
		t.Fatalf("the calibration file gave %v, %v", problems, err)
	}
	return webtest.StartWith(t, web.Config{Library: library})
}

func TestTheAPIAnswersAsReleased(t *testing.T) {
	site := releasedSite(t)
	files, _ := filepath.Glob(filepath.Join(release1, "api", "*.json"))
	if len(files) == 0 {
		t.Fatal("no answers are pinned")
	}
	for _, file := range files {
		var golden struct {
			View, Query string
			Answer      json.RawMessage
		}
		if err := json.Unmarshal(read(t, file), &golden); err != nil {
			t.Fatal(err)
		}
		for _, fault := range holds(filepath.Base(file), webtest.View[json.RawMessage](site, golden.View, golden.Query), golden.Answer) {
			t.Error(fault)
		}
	}
}

func TestReleasedInputsAndChoicesRemain(t *testing.T) {
	var now []string
	for _, page := range catalogue(t) {
		for _, f := range append(page.Form.Fields(), page.Form.PresetField()) {
			now = append(now, page.Name+" "+f.Name)
			for _, option := range f.Choices {
				now = append(now, page.Name+" "+f.Name+"="+option.Value)
			}
		}
	}
	// A line is a page's name and then its inputs, each alone or with a choice.
	for line := range strings.Lines(pinned(t, "inputs.txt")) {
		words := strings.Fields(line)
		for _, input := range words[1:] {
			if !slices.Contains(now, words[0]+" "+input) {
				t.Errorf("%s no longer takes %s", words[0], input)
			}
		}
	}
}

// The link, the short link, the plan file and the workbook are all of one plan.
func TestWhatPeopleStoredOpensWhole(t *testing.T) {
	site := releasedSite(t)
	_, link, _ := strings.Cut(pinned(t, "link.txt"), "?")
	var golden struct{ Answer json.RawMessage }
	_ = json.Unmarshal([]byte(pinned(t, "api/outcome-household.json")), &golden)
	if missing := open(t, site, pinned(t, "plan.json")).Missing; missing != nil {
		t.Errorf("the plan file is said to lack %q", missing)
	}
	for name, query := range map[string]string{
		"link":       link,
		"short link": site.Page(pinned(t, "short-link.txt")).Find("#state").AttrOr("data-query", ""),
		"plan file":  open(t, site, pinned(t, "plan.json")).Query,
		"workbook":   open(t, site, string(read(t, filepath.Join(release1, "plan.xlsx")))).Query,
	} {
		for _, fault := range holds(name, webtest.View[json.RawMessage](site, "outcome", query), golden.Answer) {
			t.Error(fault)
		}
	}
}

func TestWhatBrowsersStoredOpensWhole(t *testing.T) {
	site := releasedSite(t)
	tab := browser.Open(t, site.URL, "/?paths=100")
	browser.Eval[string](tab, fmt.Sprintf(`localStorage['outlast.plans'] = %q`, pinned(t, "saved-plans.json")))
	tab.Click("#open-library")
	tab.Click("#saved-plans a")
	link, _ := url.Parse(pinned(t, "link.txt"))
	tab.UntilInput("income", link.Query().Get("income"))
	if got, want := tab.Text("#cards"), strings.TrimSpace(site.Page(link.String()).Find("#cards").Text()); got != want {
		t.Errorf("the saved plan shows %q, want %q", got, want)
	}

	tab.Go(pinned(t, "talk.txt"))
	tab.UntilInput("title", "First")
	tab.Click("[data-do=next]")
	tab.UntilInput("title", "Second")
	if rate, income := tab.Value("[name=rate]"), tab.Value("[name=income]"); rate != "7" || income != link.Query().Get("income") {
		t.Errorf("the second slide spends %s, with the income %q", rate, income)
	}
}
