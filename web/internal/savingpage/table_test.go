package savingpage_test

import (
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"pgregory.net/rapid"

	"github.com/outlast/outlast/web/internal/browser"
	"github.com/outlast/outlast/web/internal/webtest"
)

// threeYears has no returns, inflation or fees, so a balance is what was paid in.
const threeYears = "age=57&retire=60&savings=0&employer=0&fee=0&pay_follows=prices&paths=1&economy=own&inflation=0&inflation_volatility=0" +
	"&stock_mean=0&volatility=0&government_mean=0&government_volatility=0&cash_mean=0&salary=12000&contribution=10&"

func input(name, text string) string { return name + "=" + url.QueryEscape(text) }

const wide = "My plan\nAge\tYearly pay\tWage growth\tContribution (%)\tEquity\tGOI bonds\n" +
	"57\t$300,000\t10%\t10\t60\t40\n58\t$324,000\t20%\t20.5\t60\t40\n59\t$360,000\t0%\t0\t60\t40\n"

func TestListsAreReadHoweverTheyAreWritten(t *testing.T) {
	site := start(t)
	for _, c := range []struct {
		name  string
		want  float64
		texts []string
	}{
		{"wages", 1.2 * (25_000 + 27_000 + 30_000), []string{
			"25000\n27000\n30000", "25000 27000 30000", "25000, 27000, 30000", "25,000\n27,000\n30,000\n", "Wage\n₹25,000\n₹27,000\n₹30,000",
			"57,25000\n58,27000\n59,30000", "Year;Pay\n2030;25.000,00\n2031;27.000,00\n2032;30.000,00", "Age\t57\t58\t59\nPay\t25,000\t27,000\t30,000", wide,
		}},
		{"raises", 1200 * (1 + 1.1 + 1.32), []string{"10\n20", "10% 20% 5%", wide}},
		{"contributions", 120 * 30.5, []string{"10\n20,5\n0", "10%;20.5%;0%", "1,10\n2,20.5\n3,0", wide}},
	} {
		for _, text := range c.texts {
			near(t, text, webtest.View[saving](site, "saving", threeYears+input(c.name, text)).Balance.P50, c.want, 1e-9)
		}
	}
}

func TestWeightsAndCorrelationsAreReadHoweverTheyAreWritten(t *testing.T) {
	site, base := start(t), "age=57&retire=60&paths=20&economy=own&"
	same := func(name, want string, texts ...string) {
		for _, text := range texts {
			if site.Result("saving", base+input(name, text)) != site.Result("saving", base+want) {
				t.Errorf("%q is not read as %s", text, want)
			}
		}
	}
	same("weights", "stocks=60", strings.Repeat("40 0 60\n", 3), strings.Repeat("0.4,0,0.6\n", 3), strings.Repeat("40%\t\t60%\t0%\n", 3),
		"1,40,0,60\n2,40,0,60\n3,40,0,60", wide)
	base += "stocks=40&corporate=30&"
	matrix := input("correlations", "1,0.7,0.1\n0.7,1,0.4\n0.1,0.4,1")
	same("correlations", matrix, "1\n0.7  1\n0.1  0.4  1", "1;0,7;0,1\n;1;0,4\n;;1", "100%\n70% 100%\n10% 40% 100%\n0 0 0 100%",
		"\tStocks\tGovernment bonds\tCorporate bonds\nStocks\t1\nGovernment bonds\t0.1\t1\nCorporate bonds\t0.4\t0.7\t1")
	if site.Result("saving", base+matrix) == site.Result("saving", base) {
		t.Error("correlations change nothing")
	}
}

func TestFaultsAreRefusedWithTheRowAndTheReason(t *testing.T) {
	site := start(t)
	for _, c := range []struct {
		name, text string
		row        int
		reason     string
	}{
		{"wages", "Pay\n100\n200", 3, "it has 2, and saving from age 57 until 60 takes 3"},
		{"wages", "1\n2\n3\n4\n5", 4, "there are 5 values"},
		{"wages", "100\nlots\n300", 2, "not a number"},
		{"wages", "100\n-5\n300", 2, "not between"},
		{"wages", "57,500\n58,500\n59,500", 1, "one number or two"},
		{"wages", "25.000\n27.000\n30.000", 1, "two ways"},
		{"wages", "Age,Pay\n30,1\n31,1\n32,1", 2, "your age is 57"},
		{"wages", "2032\t1\n2031\t1\n2030\t1", 2, "rise by one"},
		{"wages", "Pay,Wage\n1,1\n1,1\n1,1", 1, "remove one"},
		{"raises", "Raise\ntbd\n3\n2", 2, "not a number"},
		{"raises", "3x\n3\n2", 1, "not a number"},
		{"raises", "0.08\n0.05", 1, "0.08% or 8%"},
		{"raises", "Age,Pay\n57,1\n58,1", 1, `headed "Raise"`},
		{"contributions", "10\n120\n10", 2, "between 0 and 100"},
		{"weights", "40 0 60\n40 0 50\n40 0 60", 2, "add up to 90%"},
		{"weights", "40 0 60\n40 0 60", 2, "too soon"},
		{"weights", "Stocks,Gold\n60,40\n60,40\n60,40", 2, "add up to 60%"},
		{"weights", "40 60\n40 60\n40 60", 1, "three weights"},
		{"correlations", "1\n0.9 1\n0.9 -0.9 1", 3, "cannot hold together"},
		{"correlations", "1 0.5 0\n0.4 1 0\n0 0 1", 2, "same pair"},
		{"correlations", "1\n1.5 1\n0 0 1", 2, "not between -1 and 1"},
		{"correlations", "Stocks,1\nGold,0.5,1", 2, "name each row"},
		{"bonds", "50&stocks=60", 0, "add up to 110%"},
	} {
		query := input(c.name, c.text)
		if c.row == 0 {
			query = c.name + "=" + c.text
		}
		if got := site.Refusal("saving", threeYears+query); got.Field != c.name || got.Row != c.row || !strings.Contains(got.Message, c.reason) {
			t.Errorf("%q: %+v, want row %d and %q", c.text, got, c.row, c.reason)
		}
	}
}

func TestAnyTextIsReadOrRefused(t *testing.T) {
	site := start(t)
	piece := rapid.SampledFrom([]string{"\n", "\n", "\n", ",", "\t", " ", ";", `"`, "%", "-", "0", "1", "0.5", "57", "100", "Age", "Pay", "Stocks", "Bonds", "x"})
	rapid.Check(t, func(t *rapid.T) {
		text := strings.Join(rapid.SliceOfN(piece, 0, 30).Draw(t, "pieces"), "")
		for _, name := range []string{"wages", "raises", "contributions", "weights", "correlations"} {
			got := site.Get("/api/v1/saving?" + threeYears + input(name, text))
			if got.Status != http.StatusOK && !strings.Contains(got.Body, `"field":"`+name+`"`) {
				t.Fatalf("%s=%q: status %d, %s", name, text, got.Status, got.Body)
			}
		}
	})
}

func TestAnUploadFillsTheBoxAndTheAddress(t *testing.T) {
	tab := browser.Open(t, start(t).URL, "/saving?"+threeYears)
	choose := func(name, content string) {
		file := filepath.Join(t.TempDir(), name)
		if err := os.WriteFile(file, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
		tab.Box(`[data-field=wages]`)
		browser.Run(tab, chromedp.SetUploadFiles(`[data-field=wages] [type=file]`, []string{file}))
	}
	choose("pay.csv", "Pay\r\n1000\r\n2000\r\n3000\r\n")
	tab.UntilInput("wages", "Pay\n1000\n2000\n3000")
	if headline := tab.Text("#headline"); !strings.Contains(headline, "$7,200") {
		t.Errorf("the headline is %q", headline)
	}
	tab.Expect("422")
	choose("<b>empty.csv", "")
	tab.Until(`document.querySelector('.upload .failed')?.textContent.startsWith('<b>empty.csv: it is empty')`)
	if kept := tab.Value("#input-wages"); !strings.HasPrefix(kept, "Pay") {
		t.Errorf("a failed upload left %q in the box", kept)
	}
}
