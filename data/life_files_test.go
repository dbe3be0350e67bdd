package data_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"pgregory.net/rapid"

	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/engine/life"
)

// The invented rates run from 60 to 110, on Gompertz's law.
const firstAge, lastAge = 60, 110

func man(age int) float64   { return math.Round(1e6*min(0.012*math.Exp(0.09*float64(age-65)), 1)) / 1e6 }
func woman(age int) float64 { return man(age - 4) }

// each writes a line for every age. In the pattern A is the age, N the next, and M and F the rates.
func each(pattern string) string {
	var lines strings.Builder
	for age := firstAge; age <= lastAge; age++ {
		fill := strings.NewReplacer("{A}", fmt.Sprint(age), "{N}", fmt.Sprint(age+1), "{M}", fmt.Sprintf("%.6f", man(age)), "{F}", fmt.Sprintf("%.6f", woman(age)),
			"{m}", fmt.Sprintf("%.10f", man(age)/(1-man(age)/2)), "{f}", fmt.Sprintf("%.10f", woman(age)/(1-woman(age)/2)))
		lines.WriteString(fill.Replace(pattern) + "\n")
	}
	return lines.String()
}

func xtbml(name, description string, tables ...string) string {
	return "<XTbML><ContentClassification><ContentType>Annuitant Mortality</ContentType><TableName>" + name + "</TableName><TableDescription>" +
		description + "</TableDescription></ContentClassification>" + strings.Join(tables, "") + "</XTbML>"
}

func byAge(description, scale, rate string) string {
	return "<Table><MetaData><TableDescription>" + description + "</TableDescription><AxisDef><ScaleType>" + scale +
		"</ScaleType><AxisName>Age</AxisName></AxisDef></MetaData><Values><Axis>" + each(`<Y t="{A}">`+rate+"</Y>") + "</Axis></Values></Table>"
}

func described(name, description, rate string) string {
	return xtbml(name, description, byAge(description, "Age", rate))
}

func ownTables(t *testing.T, files map[string]string) (*data.Library, []data.Table, []string) {
	t.Helper()
	library, problems := withFolder(t, files)
	return library, slices.DeleteFunc(library.Tables(), func(table data.Table) bool { return table.Read == "" }), problems
}

func follows(rates life.Rates, law func(int) float64) bool {
	for i, rate := range rates.ByAge {
		if math.Abs(rate-law(rates.FirstAge+i)) > 1e-9 {
			return false
		}
	}
	return rates.FirstAge == firstAge && len(rates.ByAge) == lastAge-firstAge+1
}

func hmd(sex, rate string) string {
	lines := each("  2020     {A}     0.5   0.05  0.50  1000") + each("  2021     {A}     0.5   "+rate+"  0.50  1000")
	return "Exland, Life tables (period 1x1), " + sex + "\tLast modified: 01 Jan 2024\n\n  Year    Age     mx    qx    ax    lx\n" + strings.ReplaceAll(lines, " 110 ", " 110+ ")
}

func nchs(number, sex, rate string) string {
	return `"Table ` + number + ". Life table for " + sex + `: Exland, 2022"` + "\nAge (years),Probability of dying between ages x and x + 1,Number surviving to age x\n,qx,lx\n" +
		strings.Replace(each("{A}–{N},"+rate+`,"90,000"`), "110–111", "110 and over", 1) + "SOURCE: invented.\n"
}

// workbook has a worksheet for each pair of a name and lines of cells.
func workbook(sheets ...string) string {
	file := excelize.NewFile()
	for pair := range slices.Chunk(sheets, 2) {
		_, _ = file.NewSheet(pair[0])
		for i, line := range strings.Split(pair[1], "\n") {
			_ = file.SetSheetRow(pair[0], fmt.Sprint("A", i+1), new(strings.Split(line, ",")))
		}
	}
	_ = file.DeleteSheet("Sheet1")
	packed, _ := file.WriteToBuffer()
	return packed.String()
}

func TestPublishersLayoutsGiveOneTableOfBothSexes(t *testing.T) {
	several := func(sex, rate string) string {
		return xtbml("Club 2014", "Club 2014 "+sex,
			byAge("Club 2014-Employee-"+sex, "Age", "0.001"), byAge("Club 2014-Healthy Annuitant-"+sex, "Age", rate), byAge("Club 2014-Disabled Retiree-"+sex, "Age", "0.1"))
	}
	for name, c := range map[string]struct {
		files map[string]string
		year  int
	}{
		"the sex in the description": {map[string]string{
			"t1.xml": described("Static 2016", "Static 2016, Annuitant, Male", "{M}"), "t2.xml": described("Static 2016", "Static 2016, Annuitant, Female", "{F}"),
		}, 2016},
		"one base year": {map[string]string{
			"t1.xml": described("Club-2000 - Male – Healthy", "Table 4-5, Base Year 1992", "{M}"), "t2.xml": described("Club-2000 - Female - Healthy", "Table 4-6", "{F}"),
		}, 2000},
		"three tables a file": {map[string]string{"t1.xml": several("Male", "{M}"), "t2.xml": several("Female", "{F}")}, 2014},
		"ages typed as dates": {map[string]string{"t1.xml": xtbml("Club Male", "", byAge("", "Dates", "{M}")), "t2.xml": xtbml("Club Female", "", byAge("", "Dates", "{F}"))}, 0},
		"qx and qy":           {map[string]string{"a.csv": "age,qx,qy\n" + each("{A},{M},{F}")}, 0},
		"x and y":             {map[string]string{"a.csv": "x,qx,y,qy\n" + each("{A},{M},{A},{F}")}, 0},
		"folders":             {map[string]string{"men/a.csv": "age,qx\n" + each("{A},{M}"), "women/a.csv": "age,qx\n" + each("{A},{F}")}, 0},
		"HMD":                 {map[string]string{"mltper_1x1.txt": hmd("Males", "{M}"), "fltper_1x1.txt": hmd("Females", "{F}")}, 2021},
		"HMD's central rates": {map[string]string{"Mx_1x1.txt": "Exland, Death rates (period 1x1)\n\n Year   Age   Female   Male   Total\n" + each(" 2021   {A}   {f}   {m}   {m}")}, 2021},
		"NCHS":                {map[string]string{"Table02.csv": nchs("2", "males", "{M}"), "Table03.csv": nchs("3", "females", "{F}")}, 2022},
		"ONS": {map[string]string{
			"a.csv": "\"National Life Tables, based on data for the years 2020-2022\"\nMales,,,,,Females\nage,mx,qx,lx,,age,mx,qx,lx\n" + each("{A},{m},{M},9,,{A},{f},{F},9"),
		}, 2021},
		"a worksheet a period": {map[string]string{"a.xlsx": workbook("Notation", "x,is the age",
			"2020-2022", "Males,,Females\nage,qx,age,qx\n"+each("{A},{M},{A},{F}"), "2019-2021", "Males,,Females\nage,qx,age,qx\n"+each("{A},0.1,{A},0.1")),
		}, 2021},
		"the sex on the tab": {map[string]string{
			"one.xlsx": workbook("Men", "Club life table\nage,qx\n"+each("{A},{M}")), "two.xlsx": workbook("Women", "Club life table\nage,qx\n"+each("{A},{F}")),
		}, 0},
		"Social Security": {map[string]string{
			"a.csv": "Period Life Table 2021\nExact age,Male,,Female\n,Death probability a,Life expectancy,Death probability a,Life expectancy\n" + each("{A},{M},9.5,{F},9.5"),
		}, 2021},
		"centred labels":    {map[string]string{"a.csv": ",,Women,,Men\nAge,qx,lx,qx,lx\n" + each("{A},{F},9,{M},9")}, 0},
		"measure over sex":  {map[string]string{"a.csv": ",Survivors,,qx\nAge,Male,Female,Male,Female\n" + each("{A},9,9,{M},{F}")}, 0},
		"kinds under sexes": {map[string]string{"a.csv": ",Females,,Males\nAge,Employee,Healthy Annuitant,Employee,Healthy Annuitant\n" + each("{A},0.001,{F},0.001,{M}")}, 0},
		"one under another": {map[string]string{"a.csv": "Club\nMales\nage,qx\n" + each("{A},{M}") + "Note: smoothed\nFemales\nage,qx\n" + each("{A},{F}")}, 0},
		"sections":          {map[string]string{"a.csv": "age,qx\nWomen\n" + each("{A},{F}") + "Men\n" + each("{A},{M}")}, 0},
		"Statistics Canada": {map[string]string{"a.csv": "REF_DATE,GEO,Age group,Sex,Element,VALUE\n" + each(
			"2020/2022,Exland,{A} years,Males,Death probability between age x and x+1 (qx),{M}\n2020/2022,Exland,{A} years,Males,Number of survivors at age x (lx),900\n"+
				"2020/2022,Exland,{A} years,Females,Death probability between age x and x+1 (qx),{F}\n2020/2022,Exland,{A} years,Both sexes,Death probability between age x and x+1 (qx),{M}"),
		}, 2021},
	} {
		_, tables, problems := ownTables(t, c.files)
		if len(tables) != 1 || problems != nil {
			t.Errorf("%s: %d tables, and %q", name, len(tables), problems)
		} else if got := tables[0]; !follows(got.Male, man) || !follows(got.Female, woman) || got.Year != c.year {
			t.Errorf("%s: %s. %s. %s", name, got.Label, got.Source, got.Summary())
		}
	}
}

func TestTablesOfDifferentPeopleAreNotJoined(t *testing.T) {
	_, tables, _ := ownTables(t, map[string]string{
		"t1.xml": described("Static", "Static, Non-Annuitant, Male", "0.1"), "t2.xml": described("Static", "Static, Annuitant, Male", "{M}"),
		"t3.xml": described("Static", "Static, Annuitant, Female", "{F}"), "t4.xml": described("Blend", "Unisex, from the male rates", "{M}"),
	})
	var labels []string
	for _, table := range tables {
		labels = append(labels, table.Label)
	}
	if want := []string{"Static, Non Annuitant (men only)", "Static, Annuitant", "Blend (same for men and women)"}; !slices.Equal(labels, want) {
		t.Errorf("got %q", labels)
	}
}

func TestRatesThatNoPopulationHasAreRefused(t *testing.T) {
	plain := "age,qx\n" + each("{A},{M}")
	for file, want := range map[string]string{
		described("Factors, male", "", "0.87"):                                "implausible: no population loses 87%",
		"age,qx per 1000\n" + each("{A},{M}") + "111,1000":                    "implausible: no population loses only",
		strings.Replace(plain, "65,0.012", "65,0.12", 1):                      "line 7: the rates are implausible: that at 65 is 0.12",
		strings.Replace(plain, "65,0.012", "65,0.0012", 1):                    "line 7: the rates are implausible",
		strings.Split(plain, "85,")[0] + "85+,1":                              "the table stops at age 85",
		"age,qx\n0-1,0.01\n1-5,0.001\n":                                       `"1-5" is not an age`,
		"Life tables (cohort 1x1)\nYear,Age,qx\n" + each("1930,{A},{M}"):      "it is a cohort table",
		"age,Lapse rate\n" + each("{A},{M}"):                                  "no column holds death rates",
		"age,Death rate,Probability of dying\n" + each("{A},{m},{M}"):         `"Death rate" or "Probability of dying"?`,
		",,Males,Females\nage,qx,Rate,Death rate\n" + each("{A},{M},{F},{M}"): "it is not clear which sex",
	} {
		if _, tables, problems := ownTables(t, map[string]string{"a.csv": file}); len(tables) > 0 || len(problems) != 1 || !strings.Contains(problems[0], want) {
			t.Errorf("%.60q: %d tables and %q; want %q", file, len(tables), problems, want)
		}
	}
}

func TestTheSummaryGivesAFigureToCheck(t *testing.T) {
	// With a chance of 1 in 10 a year, and deaths spread over it, life lasts 9.5 years.
	_, tables, _ := ownTables(t, map[string]string{"a.csv": "Women's rates per 1000\nage,rate\n" + each("{A},100") + "Thereafter:,1000"})
	const want = "Read “rate” per 1,000, leaving out line 54, ages 60 to 110. Life expectancy: 9.4 years for women at 65"
	if got := tables[0].Summary(); got != want { // the table's end at 110 takes off 0.07
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

// The ids are those that the first release gives to these files.
func TestTheFirstReleasesIDsStillOpen(t *testing.T) {
	library, tables, _ := ownTables(t, map[string]string{
		"right.csv": "Club 2020\nage,male,female\n" + each("{A},{M},{F}"),
		"qxqy.csv":  "age,qx,qy\n" + each("{A},{M},{F}"),
		"t1.xml":    described("Club-2000 Male", "Base Year 1992", "{M}"), "t2.xml": described("Club-2000 Female", "", "{F}"),
		"t3.xml": described("Static 2016", "Annuitant, Female", "{F}"), "t4.xml": described("Factors, male", "", "0.87"),
	})
	if !slices.ContainsFunc(tables, func(table data.Table) bool { return table.ID == "right-c659da" }) {
		t.Error("a table that was read rightly has lost its id")
	}
	for id, want := range map[string]struct {
		female func(int) float64
		year   int
		notice string
	}{
		"qxqy-e8dd2b":        {woman, 0, "took one sex's rates for both"},
		"club-2000-8f323f":   {nil, 1992, ""},
		"club-2000-622083":   {woman, 2000, ""},
		"static-2016-b57df0": {woman, 2016, "It has no rates for men"},
		"factors-95b6e1":     {nil, 2012, "t4.xml, whose rates cannot be planned on"},
	} {
		former := library.FormerTables()
		i := slices.IndexFunc(former, func(f data.FormerTable) bool { return f.ID == id })
		if i < 0 {
			t.Errorf("%s is lost", id)
		} else if got := former[i]; want.female != nil && !follows(got.Female, want.female) || got.Year != want.year ||
			!strings.Contains(got.Notice, want.notice) || (got.Notice == "") != (want.notice == "") {
			t.Errorf("%s is %s, of %d, with %q", id, got.Label, got.Year, got.Notice)
		}
	}
}

// written is the invented table in a random layout and unit.
func written(t *rapid.T) map[string]string {
	pick := func(label string, of ...string) string { return rapid.SampledFrom(of).Draw(t, label) }
	per := rapid.SampledFrom([]float64{1, 100, 1e3, 1e5}).Draw(t, "per")
	unit, title := map[float64]string{100: " (%)", 1e3: " per 1000", 1e5: " per 100000"}[per], ""
	if rapid.Bool().Draw(t, "unit in the title") {
		unit, title = "", "Invented rates"+unit+"\n"
	}
	ages, rate := pick("ages", "%[1]d", "%d–%d", "%[1]d years"), pick("rate", "qx", "q(x)", "Probability of dying", "Death probability")+unit
	sexes, laws := strings.Split(pick("sexes", "Male Female", "Men Women", "MALES FEMALES", "Hommes Femmes"), " "), []func(int) float64{man, woman}
	if rapid.Bool().Draw(t, "women first") {
		slices.Reverse(sexes)
		slices.Reverse(laws)
	}
	rows := func(pattern string) (text string) {
		for age := firstAge; age <= lastAge; age++ {
			text += fmt.Sprintf(pattern+"\n", fmt.Sprintf(ages, age, age+1), fmt.Sprintf("%.6f", per*laws[0](age)), fmt.Sprintf("%.6f", per*laws[1](age)))
		}
		return text
	}
	a, b, first, second := sexes[0], sexes[1], rows("%[1]s,%[2]s,7"), rows("%[1]s,%[3]s,7")
	head := "Age," + rate + ",lx\n"
	files := rapid.SampledFrom([]map[string]string{
		{"t.csv": "Age," + a + " " + rate + "," + b + " " + rate + "\n" + rows("%s,%s,%s")},
		{"t.csv": a + ",,,," + b + "\nAge," + rate + ",lx,," + head + rows("%[1]s,%[2]s,7,,%[1]s,%[3]s,7")},
		{"t.csv": "Age," + a + ",," + b + "\n," + rate + ",lx," + rate + ",lx\n" + rows("%s,%s,7,%s,7")},
		{"t.csv": a + "\n" + head + first + "\n" + b + "\n" + head + second},
		{"t.csv": "Sex,Age," + rate + "\n" + rows(a+",%[1]s,%[2]s\n"+b+",%[1]s,%[3]s")},
		{"t_" + a + ".csv": head + first, "t_" + b + ".csv": head + second},
		{"one.csv": "Life table for " + a + "\n" + head + first, "two.csv": "Life table for " + b + "\n" + head + second},
	}).Draw(t, "layout")
	delimiter, mark, written := pick("delimiter", ",", ";", "\t"), ".", map[string]string{}
	if delimiter == ";" {
		mark = ","
	}
	for name, text := range files {
		written[name] = strings.NewReplacer(",", delimiter, ".", mark).Replace(title + text)
	}
	return written
}

func TestAKnownTableComesBackInAnyLayoutAndUnit(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		_, tables, problems := ownTables(t, written(r))
		if len(tables) != 1 || !follows(tables[0].Male, man) || !follows(tables[0].Female, woman) {
			r.Fatalf("got %+v and %q", tables, problems)
		}
	})
}
