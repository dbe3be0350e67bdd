package web_test

import (
	"flag"
	"os"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/outlast/outlast/web"
	"github.com/outlast/outlast/web/internal/browser"
	"github.com/outlast/outlast/web/internal/reference"
	"github.com/outlast/outlast/web/internal/webtest"
)

var update = flag.Bool("update", false, "write the generated files under docs/")

func keep(t *testing.T, path string, content []byte) {
	t.Helper()
	if *update {
		if err := os.WriteFile(path, content, 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

func TestTheInputReferenceIsCurrent(t *testing.T) {
	const path = "../docs/inputs.md"
	server, err := web.New(web.Config{})
	if err != nil {
		t.Fatal(err)
	}
	want := reference.Markdown(server.API())
	if keep(t, path, []byte(want)); string(read(t, path)) != want {
		t.Errorf("%s is out of date: run make generate", path)
	}
}

// The pictures in the guides. make screenshots keeps them.
func TestScreenshots(t *testing.T) {
	tab := browser.Open(t, webtest.Start(t).URL, "/method")
	for name, path := range map[string]string{
		"plan":      "/?",
		"retiree":   "/?preset=teacher&span=fit",
		"advisor":   "/compare?preset=couple&name=As+proposed&plan=No+annuity;;0&plan=Claim+at+67;;;claim_age;67",
		"report":    "/report?preset=couple&span=fit",
		"presenter": "/present?rate=5&annuity=50&span=fit&title=Would+an+annuity+help%3F",
	} {
		if !*update {
			path += "&paths=100"
		}
		if tab.Resize(1366, 768); name == "presenter" {
			tab.Resize(1920, 1080)
		}
		tab.Go(path)
		if browser.Eval[bool](tab, `!document.querySelector('canvas') || !!document.querySelector('.refusal')`) {
			t.Errorf("%s shows no answer", path)
		}
		keep(t, "../docs/images/"+name+".png", browser.Run(tab, chromedp.CaptureScreenshot()))
	}
}
