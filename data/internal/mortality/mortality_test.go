package mortality

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"github.com/outlast/outlast/engine/life"
)

func summary(name, file string) string {
	columns, err := Read(name, []byte(file))
	if err != nil {
		return err.Error()
	}
	var all []string
	for _, c := range columns {
		all = append(all, fmt.Sprintf("%s|%d|%s|%d %.6g", c.Name, c.Year, []string{"either", "male", "female"}[c.Sex], c.Rates.FirstAge, c.Rates.ByAge))
	}
	return strings.Join(all, "; ")
}

const (
	ultimate = `<Table><MetaData><ScalingFactor>0</ScalingFactor><AxisDef><ScaleType>Age</ScaleType></AxisDef></MetaData><Values><Axis>
<Y t="98">0.25</Y>
<Y t="99">0.5</Y>
<Y t="100">1</Y></Axis></Values></Table>`
	selected = `<Table><Values><Axis t="98"><Axis><Y t="1">0.1</Y></Axis></Axis></Values></Table>`
	soa      = "Table Name:,Invented 1996-98 Male\nContent Type:,Annuitant Mortality\n\nTable # ,1\nScaling Factor:,0\n\"Row, Column (if applicable)->id:\",Age\n\n"
	rates    = "98,0.25\n99,0.5\n100,1\n"
)

func xtbmlOf(content, tables string) string {
	return "\ufeff<?xml version=\"1.0\" encoding=\"utf-16\"?>\n<XTbML><ContentClassification><ContentType>" + content +
		"</ContentType><TableName>Invented 2020 – Female, ANB</TableName><TableDescription>Base Year January 1, 2015.</TableDescription></ContentClassification>" + tables + "</XTbML>"
}

// byAge is a row of Social Security's layout.
func byAge(first string, cell func(age int) any) string {
	for age := 80; age <= 100; age++ {
		first += fmt.Sprint(",", cell(age))
	}
	return first + "\n"
}

func layouts() []struct{ name, file, want string } {
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewEncoder().String(xtbmlOf("Life Table", ultimate))
	ages := byAge("Year", func(age int) any { return age })
	half, all := func(int) any { return 0.5 }, func(int) any { return 1 }
	return []struct{ name, file, want string }{
		{"t1.xml", xtbmlOf("Annuitant Mortality", ultimate), "Invented 2020 ANB|2015|female|98 [0.25 0.5 1]"},
		{"select.xml", xtbmlOf("CSO/CET", selected+ultimate), "Invented 2020 ANB|2015|female|98 [0.25 0.5 1]"},
		{"utf16.xml", wide, "Invented 2020 ANB|2015|female|98 [0.25 0.5 1]"},
		{"t1.csv", soa + "Row\\Column,1\n" + rates, "Invented 1996-98|1997|male|98 [0.25 0.5 1]"},
		{"select.csv", soa + "Row\\Column,1,2\n98,0.1,0.2\n\nTable # ,2\nRow\\Column,1\n" + rates, "Invented 1996-98|1997|male|98 [0.25 0.5 1]"},
		{"extended.csv", soa + "age,die,live\n98,0.25,0.75\n99,0.5,0.5\n100,1,0\n", "Invented 1996-98|1997|male|98 [0.25 0.5 1]"},
		{"dir/Our_Table_2024.csv", "age,anything\n" + rates, "Our Table 2024|0|either|98 [0.25 0.5 1]"},
		{"bareWomen.txt", rates, "bare|0|female|98 [0.25 0.5 1]"},
		{"full.csv", "Males, by F. Smith\nAge,lx,px,qx\n100+,\" 1,000 \",0,1\n99,\" 2,000 \",0.5,0.5\n", "full|0|male|99 [0.5 1]"},
		{"both.csv", "Alter;Männer;qx_Frauen;qx\n99;0,5;0,25;0,4\n100;1;0,5;0,7\n101;;1;1\n", "both|0|male|99 [0.5 1]; both|0|female|99 [0.25 0.5 1]"},
		{"long.csv", "sex,age,q(x)\nF,99,0.25\nM,99,1\nF,100,1\n", "long|0|male|99 [1]; long|0|female|99 [0.25 1]"},
		{"units.csv", "age\tmale per 1,000\tfemale (%)\n99\t500\t25\n100\t1000\t100\n", "units|0|male|99 [0.5 1]; units|0|female|99 [0.25 1]"},
		{"percent.csv", "age,rate\n99,50%\n100,100%\n", "percent|0|either|99 [0.5 1]"},
		{"years.csv", "Year,x,q(x)\n2020,99,0.95\n2021,99,1\n", "years|2021|either|99 [1]"},
		{"Probs_M_Alt.csv", ages + byAge("2030", half) + byAge("2100", all), "Probs Alt|2030|male|80 [0.5 0.5"},
		{"Probs_F_Hist.csv", ages + byAge("1900", all) + byAge("2020", half), "Probs Hist|2020|female|80 [0.5 0.5"},
	}
}

func TestLayouts(t *testing.T) {
	for _, c := range layouts() {
		if got := summary(c.name, c.file); !strings.HasPrefix(got, c.want) || strings.Count(got, ";") != strings.Count(c.want, ";") {
			t.Errorf("%s:\ngot  %s\nwant %s", c.name, got, c.want)
		}
	}
}

func TestFaults(t *testing.T) {
	table := xtbmlOf("Life Table", ultimate)
	for file, want := range map[string]string{
		xtbmlOf("Projection Scale", ultimate):    `f: it holds a table of the kind "Projection Scale"`,
		xtbmlOf("Life Table", selected):          "f: it has 0 tables of rates by age alone",
		xtbmlOf("Life Table", ultimate+ultimate): "f: it has 2 tables of rates by age alone",
		strings.Replace(table, ">0<", ">3<", 1):  `f: its scaling factor is "3"`,
		strings.Replace(table, "0.5", "NaN0", 1): `f, line 4: "NaN0" is not a number`,
		table[:len(table)-30]:                    "f, line 5: the XML is damaged",
		"<html><p>Not found":                     "f: it is a web page",
		"date,value\n2030-01-01,4\n":             "it is not a life table",
		"age,qx\n":                               "f, line 1: there are no death rates",
		"Table # 1,Age\n99,1\n":                  "f: it has 0 tables of rates by age alone",
		"age,lx\n99,1000\n":                      "f, line 1: no column holds death rates",
		"age,qx,qx\n99,1,1\n":                    "f, line 1: columns 2 and 3 could both be the death rates",
		"age,qx\n98,0.5\n100,1\n":                "f, line 3: age 99 has no rate",
		"age,qx\n99,0.5\n99,1\n":                 "f, line 3: age 99 has a second, different rate; the first is on line 2",
		"age,qx\n95-99,0.5\n100,1\n":             `f, line 2: "95-99" is not an age`,
		"age,qx\n99,250\n":                       "f, line 2: 250 is not a chance between 0 and 1; if the rates are in percent",
		"age,qx\n99,-0.1\n":                      `f, line 2: "-0.1" is not between 0 and 1`,
		"age,chance\n98,0.99\n99,0.5\n":          "f, line 3: the rate at 99 is below that at 98",
		"age,qx\n79,0.1\n80,0.2\n":               "f, line 3: the table stops at age 80 with 72% of those aged 79 still alive",
		"sex,age,qx\n1,99,1\n":                   `f, line 2: "1" is not a sex`,
		"year,age,qx\n1950,99,1\n2100,99,1\n":    "f: it has rates for the years 1950 to 2100",
	} {
		if got := summary("f", file); !strings.HasPrefix(got, want) {
			t.Errorf("%q:\ngot  %s\nwant %s", file, got, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range layouts() {
		f.Add([]byte(c.file))
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		columns, err := Read("f", file)
		if err != nil {
			if strings.Contains(err.Error(), "\n") {
				t.Fatalf("more than one line: %v", err)
			}
			return
		}
		for _, c := range columns {
			if err := (life.Table{Male: c.Rates}).Validate(); err != nil {
				t.Fatal(err)
			}
		}
	})
}

func TestAnyTableOfLikelyWordsIsReadOrRefused(t *testing.T) {
	cell := rapid.SampledFrom([]string{"", "", "age", "age", "qx", "qy", "mx", "Males", "Females", "Total", "year", "sex", "Element", "VALUE", "Annuitant", "2020", "99", "100+", "0.5", "1", "Table #"})
	rapid.Check(t, func(t *rapid.T) {
		var file strings.Builder
		for _, row := range rapid.SliceOfN(rapid.SliceOfN(cell, 1, 5), 1, 7).Draw(t, "rows") {
			file.WriteString(strings.Join(row, ",") + "\n")
		}
		columns, err := Read("f", []byte(file.String()))
		for _, parts := range Join(columns) {
			if invalid := (life.Table{Male: parts[0].Rates}).Validate(); err == nil && invalid != nil {
				t.Fatal(invalid)
			}
		}
	})
}
