package web_test

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"net/http"
	"net/url"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/web"
	"github.com/outlast/outlast/web/internal/planfile"
	"github.com/outlast/outlast/web/internal/view"
	"github.com/outlast/outlast/web/internal/webtest"
)

func catalogue(t testing.TB) []view.Page {
	t.Helper()
	server, err := web.New(web.Config{})
	if err != nil {
		t.Fatal(err)
	}
	return server.Pages()
}

// draw picks a value that the field's declaration allows, often at an end of its range.
func draw(random *rand.Rand, f form.Field) string {
	switch f.Kind {
	case form.Choice:
		return f.Choices[random.IntN(len(f.Choices))].Value
	case form.Number:
		number := f.Min + (f.Max-f.Min)*[]float64{0, 1, random.Float64(), random.Float64(), math.Pow(random.Float64(), 12)}[random.IntN(5)]
		if f.Whole || f.Unit == form.Money || f.Unit == form.Age {
			number = math.Ceil(number)
		}
		return strconv.FormatFloat(number, 'f', -1, 64)
	case form.List, form.Rows:
		columns := f.Columns
		if f.Kind == form.List {
			for f.Kind = form.Number; len(columns) < f.Most; {
				columns = append(columns, f)
			}
		}
		cells := make([]string, len(columns))
		for i, column := range columns {
			cells[i] = draw(random, column)
		}
		return strings.Join(cells, ";")
	}
	return f.Default
}

// valid draws inputs, dropping each that the view refuses for contradicting another.
func valid(t *testing.T, site webtest.Site, random *rand.Rand, inputs form.Form, name string) (query url.Values, body string) {
	t.Helper()
	query = url.Values{}
	for _, f := range inputs.Fields() {
		if random.IntN(3) == 0 && f.Instead == "" {
			query.Set(f.Name, draw(random, f))
		}
	}
	query.Set("paths", strconv.Itoa(1+random.IntN(120)))
	for {
		response := site.Get("/api/v1/" + name + "?" + query.Encode())
		var refused struct{ Error form.Error }
		if response.Status == http.StatusOK {
			return query, response.Body
		}
		if json.Unmarshal([]byte(response.Body), &refused) != nil || response.Status != http.StatusUnprocessableEntity || len(query) == 0 {
			t.Fatalf("%s?%s: status %d: %s", name, query.Encode(), response.Status, response.Body)
		}
		drop := refused.Error.Field
		for _, f := range inputs.Fields() {
			if !query.Has(drop) {
				drop = f.Name
			}
		}
		query.Del(drop)
	}
}

var (
	probability = regexp.MustCompile(`"(failure|failure_se|shortfall|funded|short|dead|chance|success)":([-0-9.e,\[\]]+)`)
	notANumber  = regexp.MustCompile(`\bNaN\b|\bInf\b|%!\w\(`)
)

// improbable names a probability in a view's results that is not within 0 and 1.
func improbable(body string) string {
	results, _, _ := strings.Cut(body, `"inputs":`)
	for _, match := range probability.FindAllStringSubmatch(results, -1) {
		for text := range strings.FieldsFuncSeq(match[2], func(r rune) bool { return strings.ContainsRune(",[]", r) }) {
			if p, err := strconv.ParseFloat(text, 64); err != nil || p < 0 || p > 1 {
				return match[1] + " is " + text
			}
		}
	}
	return ""
}

// JSON has no NaN or infinity, so status 200 shows that every number is finite.
func TestAnyValidInputsGiveFiniteNumbersAndTrueProbabilities(t *testing.T) {
	site := webtest.Start(t)
	rounds := uint64(12)
	if testing.Short() {
		rounds = 1
	}
	for _, page := range catalogue(t) {
		for _, v := range page.Views {
			for seed := range rounds {
				t.Run(fmt.Sprint(v.Name, seed), func(t *testing.T) {
					query, body := valid(t, site, rand.New(rand.NewPCG(seed, uint64(len(v.Name)))), page.Form, v.Name)
					if fault := improbable(body); fault != "" {
						t.Errorf("%s for %s", fault, query.Encode())
					}
					if words := site.Page("/" + page.Path + "?" + query.Encode()).Find("#results").Text(); notANumber.MatchString(words) {
						t.Errorf("the page says %s for %s", notANumber.FindString(words), query.Encode())
					}
				})
			}
		}
	}
}

func FuzzPlanFile(f *testing.F) {
	pages := catalogue(f)
	for _, page := range pages {
		values, _ := page.Form.Parse(url.Values{"preset": {page.Form.Presets[0].Name}})
		file, _ := planfile.Write(planfile.Plan{Name: awkward, Page: page, Values: values})
		f.Add(file)
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		plan, err := planfile.Read(file, pages)
		if err != nil {
			return
		}
		saved, _ := planfile.Write(plan)
		if again, err := planfile.Read(saved, pages); err != nil || again.Values.Query() != plan.Values.Query() || again.Name != plan.Name {
			t.Errorf("%s was saved as %s: %v", file, saved, err)
		}
	})
}
