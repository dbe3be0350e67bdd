package taxview_test

import (
	"bytes"
	"encoding/csv"
	"math"
	"net/http"
	"net/url"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/web"
	"github.com/outlast/outlast/web/internal/webtest"
)

type result struct {
	AGI      float64 `json:"agi"`
	Benefits float64 `json:"taxable_social_security"`
	Taxable  float64 `json:"taxable_income"`
	Tax      float64 `json:"federal_tax"`
	Warnings []string
}

func (r result) figures() [4]float64 { return [4]float64{r.AGI, r.Benefits, r.Taxable, r.Tax} }

func TestReturns(t *testing.T) {
	site := webtest.Start(t)
	for query, want := range map[string]struct {
		figures [4]float64
		warning string
	}{
		// By the Policy Simulation Library's Tax-Calculator.
		"year=2026&filing=joint&age=82&partner_age=88&pension=14109&interest=7618&qualified_dividends=13460&social_security=89042": {
			figures: [4]float64{71538.80, 36351.80, 24038.80, 1057.88},
		},
		// 1,280 + 12% of 39,225 + 22% of 11,375.
		"year=2027&age=50&wages=80k":                       {figures: [4]float64{80000, 0, 63400, 8489.50}},
		"year=2026&age=50&wages=83k&long_term_gains=-9000": {figures: [4]float64{80000, 0, 63900, 8770}},
		"year=2026&age=50&wages=80k&partner_age=70":        {[4]float64{80000, 0, 63900, 8770}, "changes nothing"},
		"year=2026&age=65&filing=joint&pension=50k":        {[4]float64{50000, 0, 10150, 1015}, "under 65"},
		"": {},
	} {
		got := webtest.View[result](site, "tax", query)
		if warnings := strings.Join(got.Warnings, ""); got.figures() != want.figures ||
			!strings.Contains(warnings, want.warning) || want.warning == "" && warnings != "" {
			t.Errorf("%s: got %v, want %v", query, got, want)
		}
	}
	for _, query := range []string{"year=2025", "filing=separate", "wages=-1", "age=old", "savings=1"} {
		if refusal := site.Refusal("tax", query); !strings.HasPrefix(query, refusal.Field+"=") {
			t.Errorf("%s: refused as %v", query, refusal)
		}
	}
}

func TestItIsOnTheCommandLineAndInOpenAPIButHasNoPage(t *testing.T) {
	const query = "year=2026&pension=60000"
	site, printed := webtest.Start(t), new(bytes.Buffer)
	if err := web.WriteView(t.Context(), printed, web.Config{}, "tax", form.ParseQuery(query)); err != nil || printed.String() != site.Get("/api/v1/tax?"+query).Body {
		t.Errorf("the command printed %q, with %v", printed, err)
	}
	if description := site.Get("/api/v1/openapi.json").Body; !strings.Contains(description, `"/api/v1/tax"`) || !strings.Contains(description, `"federal_tax"`) {
		t.Error("the OpenAPI document lacks the view")
	}
	if status := site.Get("/stream/tax").Status; status != http.StatusNotFound {
		t.Errorf("a page's address gives status %d", status)
	}
}

func TestEveryReferenceReturn(t *testing.T) {
	file, err := os.ReadFile("../../../../shared/reference/federal-2026.csv")
	if err != nil {
		t.Skip("the reference results are not beside the repository:", err)
	}
	rows, err := csv.NewReader(bytes.NewReader(file)).ReadAll()
	if err != nil || len(rows) != 321 {
		t.Fatalf("%d rows, %v", len(rows), err)
	}
	const inputs = 9
	site := webtest.Start(t)
	for _, row := range rows[1:] {
		query := url.Values{"year": {"2026"}}
		for i, name := range rows[0][:inputs] {
			query.Set(name, row[i])
		}
		for i, got := range webtest.View[result](site, "tax", query.Encode()).figures() {
			if want, err := strconv.ParseFloat(row[inputs+i], 64); err != nil || math.Abs(got-want) > 0.00501 {
				t.Errorf("%v: %s is %v", row, rows[0][inputs+i], got)
			}
		}
	}
}
