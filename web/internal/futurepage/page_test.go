package futurepage_test

import (
	"encoding/csv"
	"fmt"
	"math"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/PuerkitoBio/goquery"
	"github.com/xuri/excelize/v2"

	"github.com/outlast/outlast/web/internal/webtest"
)

const modest = "age=72&partner_age=69&savings=280000&social_security=2400&partner_social_security=1300&monthly=4600&annuity=25"

// nearlyThere uses every kind of income and outgoing.
const nearlyThere = "age=60&partner_age=58&savings=1250000&tax=us&traditional=1100000&social_security=3000&partner_social_security=2000" +
	"&retire=65&partner_retire=65&salary=120000&partner_salary=80000&contribution=10&monthly=12000&annuity=20&ladder=10&ladder_years=10" +
	"&windfall=Inheritance;100000;70&income=Rent;800&expense=Roof;30000;68"

func households() []string {
	return []string{
		"age=61&sex=female&savings=350000&widow_benefit=2600&social_security=1900&expense=Mortgage;12000;61;1;74;level&monthly=3100",
		"age=45&savings=1600000&tax=us&traditional=800000&rule=guardrails&monthly=5000",
		nearlyThere, modest, "preset=couple", "preset=early", "preset=paper", "preset=longevity&rule=vpw", "preset=teacher&economy=history",
		"age=100&savings=0&monthly=0", "age=60&partner_age=75&savings=1000&monthly=3000&until=80&economy=macro",
	}
}

type result struct {
	Number     int
	Percentile *int
	LivesTo    int      `json:"lives_to"`
	RuinAge    *float64 `json:"ruin_age"`
	Years      []struct {
		Age, Year                 int
		Incomes                   []float64
		Closing, Stocks, Spending float64
		LongRate                  float64 `json:"long_rate"`
	}
}

func cells(table *goquery.Selection) (rows [][]string) {
	for _, row := range table.Find("tr").EachIter() {
		rows = append(rows, row.Children().Map(func(_ int, cell *goquery.Selection) string { return cell.Text() }))
	}
	return rows
}

func readCSV(t *testing.T, site webtest.Site, query string) [][]string {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(site.Get("/csv/future/year-by-year?"+query).Body, "\ufeff"))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

func readWorkbook(t *testing.T, site webtest.Site, query string) (*excelize.File, [][]string) {
	t.Helper()
	book, err := excelize.OpenReader(strings.NewReader(site.Get("/workbook/plan?" + query).Body))
	if err != nil {
		t.Fatal(err)
	}
	rows, err := book.GetRows("year-by-year")
	if err != nil {
		t.Fatal(err)
	}
	return book, rows[1:]
}

// wantSums adds each row up as a reader would, and holds its end to the JSON's.
func wantSums(t *testing.T, where string, rows [][]string, api result) {
	t.Helper()
	first := slices.Index(rows[0], "Opening balance")
	if len(rows)-1 != len(api.Years) || first < 1 {
		t.Fatalf("%s: %d rows under %q, want %d", where, len(rows)-1, rows[0], len(api.Years))
	}
	for i, row := range rows[1:] {
		var amounts []int
		total := 0
		for _, cell := range row[first:] {
			amount, err := strconv.Atoi(strings.NewReplacer(",", "", "−", "-").Replace(cell))
			if err != nil || cell == "-0" {
				t.Fatalf("%s: %q is no amount", where, cell)
			}
			amounts, total = append(amounts, amount), total+amount
		}
		closing := amounts[len(amounts)-1]
		if total != 2*closing || float64(closing) != api.Years[i].Closing || i > 0 && float64(amounts[0]) != api.Years[i-1].Closing {
			t.Fatalf("%s: %q does not add up to %g, under %q", where, row, api.Years[i].Closing, rows[0])
		}
	}
}

func TestRowsAddUpAsShown(t *testing.T) {
	site := webtest.Start(t)
	for _, household := range households() {
		for _, shown := range []string{"live=poor", "live=good&money=future", "live=history&live_year=2000&money=future"} {
			query := "paths=60&" + household + "&" + shown
			api := webtest.View[result](site, "future", query)
			page := site.Page("/future?" + query)
			wantSums(t, query, cells(page.Find("#section-year-by-year")), api)
			wantSums(t, "CSV of "+query, readCSV(t, site, query), api)
			if text := page.Find("#results").Text(); strings.Contains(text, "NaN") || strings.Contains(text, "%!") {
				t.Errorf("%s says %.2000s", query, text)
			}
		}
	}
}

func TestEveryFlowHasItsColumnAndItsCaption(t *testing.T) {
	page := webtest.Start(t).Page("/future?paths=20&live=history&live_year=1961&" + nearlyThere)
	rows := cells(page.Find("#section-year-by-year"))
	want := "Your age,Partner's age,Year,Opening balance,Annuity bought,Pay,Social Security,Rent,Windfalls,Ladder,Annuity," +
		"Spending,Expenses,Tax,Not paid for,Return,Closing balance"
	if got := strings.Join(rows[0], ","); got != want {
		t.Fatalf("the columns are %s", got)
	}
	if first := rows[1]; first[3] != "1,125,000" || first[5] != "200,000" || first[13] == "0" {
		t.Errorf("the first year is %q", first)
	}
	film := page.Find("#film").Text()
	for _, want := range []string{
		"Age 65, 1966: stocks fall 10%; retirement begins;", "Social Security starts", "a windfall brings $100,000", "expenses take $30,000",
		"the ladder ends", "savings run out", "Partner 98, 2001", "your partner lives on alone",
	} {
		if !strings.Contains(film, want) {
			t.Errorf("no caption says %q", want)
		}
	}
}

func TestTheReportAndTheWorkbookHaveTheTable(t *testing.T) {
	site, query := webtest.Start(t), "paths=60&live=poor&"+modest
	names := []string{"=1+1", "@Rent", "<b>Fees</b>", "-2", "Royalties"}
	for i, name := range names {
		query += "&income=" + url.QueryEscape(fmt.Sprintf("%s;%d.37;;%d", name, 10+i, 80+i))
	}
	api := webtest.View[result](site, "future", query)
	paper := cells(site.Page("/report?" + query).Find("#section-year-by-year"))
	book, sheet := readWorkbook(t, site, query)
	wantSums(t, "the report", paper, api)
	wantSums(t, "the workbook", sheet, api)

	at := slices.Index(sheet[0], names[0])
	if at < 0 || !slices.Equal(sheet[0][at:at+len(names)], names) || !slices.Equal(paper[0][at:at+3], []string{"=1+1", "@Rent", "The other incomes"}) {
		t.Fatalf("the workbook has %q, and the report %q", sheet[0], paper[0])
	}
	cell, _ := excelize.CoordinatesToCellName(at+1, 2)
	if formula, _ := book.GetCellFormula("year-by-year", cell); formula != "" {
		t.Errorf("a name became the formula %q", formula)
	}
	if got := readCSV(t, site, query)[0][at : at+len(names)]; !slices.Equal(got, []string{"'=1+1", "'@Rent", "<b>Fees</b>", "'-2", "Royalties"}) {
		t.Errorf("the CSV has %q", got)
	}
}

func TestAFutureFallsShortJustWhenTheHeadlineSaysThatItShould(t *testing.T) {
	site, seen := webtest.Start(t), map[bool]int{}
	for _, rule := range []string{"rule=fixed", "rule=guardrails&floor=3000"} {
		for rate := 2.5; rate < 9; rate++ {
			query := fmt.Sprintf("paths=200&age=65&until=95&savings=1000000&annuity=0&rate=%g&%s", rate, rule)
			failure := webtest.View[struct{ Failure float64 }](site, "outcome", query).Failure
			for live, percentile := range map[string]int{"poor": 5, "middle": 50, "good": 75} {
				got := webtest.View[result](site, "future", query+"&live="+live)
				short := got.RuinAge != nil
				if seen[short]++; *got.Percentile != percentile || got.LivesTo != 95 || short != (100*failure > float64(percentile)) {
					t.Errorf("%s fails in %g of futures, but the %s one falls short: %v", query, failure, live, short)
				}
			}
		}
	}
	if seen[true] < 5 || seen[false] < 5 {
		t.Errorf("the cases are one-sided: %v", seen)
	}
}

func TestTheFutureIsOneThatTheEconomyPageShows(t *testing.T) {
	site, query := webtest.Start(t), "paths=100&"+modest
	got := webtest.View[result](site, "future", query+"&live=poor")
	curves := webtest.View[struct{ Future [][9]float64 }](site, "economy", fmt.Sprint(query, "&years=10&future=", got.Number)).Future
	if want := curves[120][6]; got.Years[9].LongRate != want || got.LivesTo != 100 || len(got.Years) != 31 {
		t.Errorf("the rate is %g, want %g, in %d years to %d", got.Years[9].LongRate, want, len(got.Years), got.LivesTo)
	}
}

func TestHistoryIsAsItHappened(t *testing.T) {
	site := webtest.Start(t)
	query := "paths=20&age=65&savings=1000000&rate=5&annuity=0&income=Pension;1000;;;level&money=future&live=history&live_year=2000"
	got := webtest.View[result](site, "future", query)
	// The S&P 500 lost 36.55% in 2008, by Damodaran's table.
	if crash := got.Years[8]; crash.Year != 2008 || math.Abs(crash.Stocks+0.3655) > 0.005 || crash.Incomes[0] != 12_000 || got.Percentile != nil {
		t.Errorf("the ninth year is %+v", crash)
	}
	text := site.Page("/embed/future/future?" + query).Text()
	for _, want := range []string{"Starting in 2000, ", "Age 73, 2008: stocks fall 37%", "that you live to 100", "carries on from 1928"} {
		if !strings.Contains(text, want) {
			t.Errorf("the embed lacks %q", want)
		}
	}
	if refusal := site.Refusal("future", "live=history&live_year=1900"); refusal.Field != "live_year" {
		t.Errorf("a year before the record gives %+v", refusal)
	}
}

func TestASlidersAnswerLeavesTheFutureOut(t *testing.T) {
	site := webtest.Start(t)
	update := site.Parse(site.Get("/?paths=20&"+modest, "HX-Request", "true").Body)
	if place, _ := goquery.OuterHtml(update.Find("#sequel")); place == "" || len(place) > 400 || update.Find("#film").Length() > 0 {
		t.Errorf("an update holds %q", place)
	}
	link := site.Page("/?paths=20&live=poor&"+modest).Find("#sequel a").AttrOr("href", "")
	if title := site.Page("/" + link).Find("#title-future").Text(); !strings.HasPrefix(title, "In a poor future") {
		t.Errorf("without a script, the link leads to %q", title)
	}
}
