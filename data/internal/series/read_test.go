package series

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/outlast/outlast/data/sheet"
)

func readFile(name, file string) ([]Series, error) {
	s, err := sheet.ReadOne(name, []byte(file), 1<<20)
	if err != nil {
		return nil, err
	}
	return Read(s)
}

// summary writes series as "ID date=value date=value; ID …", or gives the error.
func summary(found []Series, err error) string {
	if err != nil {
		return err.Error()
	}
	var all []string
	for _, s := range found {
		text := s.Kind.ID
		for _, p := range s.Points {
			text += fmt.Sprintf(" %s=%.6g", s.Kind.spell(p.Day), p.Value)
		}
		all = append(all, text)
	}
	return strings.Join(all, "; ")
}

const french = "Made up, for a test.\r\n\r\n,Mkt-RF,SMB,HML,RF\r\n203011,   2.50,  1.00,  1.00,   0.25\r\n203012, -99.99,  1.00,  1.00,   0.25\r\n" +
	"203101,  -4.00,  1.00,  1.00,   0.50\r\n\r\n Annual Factors: January-December \r\n,Mkt-RF,SMB,HML,RF\r\n  2030,  10.00,  1.00,  1.00,   3.00\r\n\r\nCopyright 2031 Nobody\r\n"

// layouts holds invented files, in the layouts that publishers and spreadsheets write.
var layouts = []struct{ name, file, want string }{
	{"fred.csv", "observation_date,CPIMEDSL\n2030-01-01,700.125\n2030-02-01,\n2030-03-01,702\n", "CPIMEDSL 2030-01=700.125 2030-03=702"},
	{"old fred.csv", "DATE,dgs10\n2030-01-02,4.1\n2030-01-03,.\n2030-01-04,4.2\n", "DGS10 2030-01-02=4.1 2030-01-04=4.2"},
	{"DGS10.csv", "observation_date,DGS2\n2030-01-02,4.1\n", "DGS2 2030-01-02=4.1"},
	{"alfred.csv", "observation_date,CPIMEDSL_20300315\n2030-01-01,700\n", "CPIMEDSL 2030-01=700"},
	{"ECIALLCIV_new.csv", "date,value\n2030-04-01,201\n2030-01-01,200\n", "ECIALLCIV 2030-03=200 2030-06=201"},
	{"DGS5 (1).txt", "2030-01-02 4.1\n2030-01-03 4.2\n", "DGS5 2030-01-02=4.1 2030-01-03=4.2"},
	{"titled.csv", "Series ID:,DGS7\nUnits:,Percent\n\nDATE,VALUE\n2030-01-02,4.1\n", "DGS7 2030-01-02=4.1"},
	{"long.csv", "date,series,value\n2030-01-02,DGS1,4\n2030-01-02,GOLD,9000\n2030-01-02,DGS3,5\n", "DGS1 2030-01-02=4; DGS3 2030-01-02=5"},
	{"german.csv", "Preise\n\nDatum;CPIMEDSL\n31.03.2030;702,000\n28.02.2030;701,125\n", "CPIMEDSL 2030-02=701.125 2030-03=702"},
	{"fred-md.csv", "sasdate,RPI,CPIMEDSL,CUSR0000SA0L5\r\nTransform:,5,6,6\r\n12/1/2029,n.m.,700,400\r\n1/1/2030,2,,\r\n2/1/2030,3,702,402\r\n",
		"CPIMEDSL 2029-12=700 2030-02=702; CUSR0000SA0L5 2029-12=400 2030-02=402"},
	{"bls.csv", "Series ID,Year,Period,Label,Value\nCUUR0000SAM,2030,M11,2030 Nov,-(X)\nCUUR0000SAM,2030,M12,2030 Dec,701.5(P)\nCUUR0000SAM,2030,M13,Annual,690\nCIS1010000000000I,2030,Q04,,200\n",
		"CPIMEDNS 2030-12=701.5; ECIALLCIV 2030-12=200"},
	{"bls.txt", "series_id   \tyear\tperiod\t  value\tfootnote_codes\nCUSR0000SAM  \t2030\tM01\t  700.125\t\n", "CPIMEDSL 2030-01=700.125"},
	{"report.csv", "Series Id:,CUSR0000SA0L5\nBase Period:,1982-84=100\n\nYear,Jan,Feb,Dec,HALF1\n2029,390,391,399,392\n2030,400\n",
		"CUSR0000SA0L5 2029-01=390 2029-02=391 2029-12=399 2030-01=400"},
	{"treasury.csv", "Date,\"1 Mo\",\"3 Mo\",\"10 Yr\"\n01/03/2030,1,4.5,5.5\n01/02/2030,1,N/A,5.4\n", "DGS3MO 2030-01-03=4.5; DGS10 2030-01-02=5.4 2030-01-03=5.5"},
	{"french.csv", french, "Mkt-RF + RF 2030-11=2.75 2031-01=-3.5"},
	{"french, sorted.csv", "Date;RF;Mkt-RF\n2031-01-31;0,5;-4\n2030-11-30;0,25;2,5\n", "Mkt-RF + RF 2030-11=2.75 2031-01=-3.5"},
	{"DFII10.csv", "date,value\n2030-01-02,-0.5\n", "DFII10 2030-01-02=-0.5"},
	{"real.csv", "Date,5 YR,7 YR,10 YR,20 YR,30 YR\n01/22/2030,1,,2,,3\n", "DFII5 2030-01-22=1; DFII10 2030-01-22=2; DFII30 2030-01-22=3"},
	{"cleveland.csv", "observation_date,EXPINF1YR\n2030-01-01,-0.25\n2030-02-01,2.5%\n", "EXPINF1YR 2030-01=-0.25 2030-02=2.5"},
	{"cape.csv", "date,value\n2030-01-31,30\n", "CAPE 2030-01=30"},
	{"ie_data.csv", "Made up,,,,,,,Excess\n,Comp.,Dividend,Earnings,Index,Date,P/E10 or,CAPE\nDate,P,D,E,CPI,Fraction,CAPE,Yield\n" +
		"2030.01,9000,90,300,400,2030.04,NA,0.01\n2030.09,9000,90,300,400,2030.71,30,0.01\n2030.1,9300,,,400,2030.79,31,0.01\n,October's price is an estimate\n",
		"CAPE 2030-09=30 2030-10=31"},

	// Look-alikes hold nothing that the fit may use.
	{"real yields.csv", "Date,5 YR,7 YR,10 YR\n01/22/2030,1,1,1\n", ""},
	{"CPIMEDSL.csv", "observation_date,CPIMEDSL_PC1\n2030-01-01,3.1\n", ""},
	{"T10YIE.csv", "date,value\n2030-01-02,2\n", ""},
	{"long yields.csv", "Date,3 Yr,5 Yr,7 Yr,10 Yr,20 Yr,30 Yr\n01/22/2030,1,1,1,1,1,1\n", ""},
	{"DGS1 and DGS2.csv", "date,value\n2030-01-02,2\n", ""},
	{"europe.csv", "From the Bloomberg database\n" + french, ""},
	{"daily.csv", ",Mkt-RF,RF\n20300102,1,0.01\n20300103,1,0.01\n", ""},
}

func TestLayouts(t *testing.T) {
	for _, c := range layouts {
		if got := summary(readFile(c.name, c.file)); got != c.want {
			t.Errorf("%s:\ngot  %s\nwant %s", c.name, got, c.want)
		}
	}
}

func TestFaults(t *testing.T) {
	for file, want := range map[string]string{
		"DATE,DGS10\n2030-01-02,4.1\n2030-01-03,high":                "f, line 3: \"high\" is not a number",
		"DATE,DGS10\n2030-01-02,410":                                 "f, line 2: \"410\" is not between -5 and 30",
		"DATE,DGS10\n2030-01-02,4.1\n2030-01-02,4.2":                 "f, line 3: DGS10 has two values for 2030-01-02: 4.2 here and 4.1 on line 2",
		"DATE,DGS10\n2030-01-01,4\n2030-02-01,4\n2030-03-01,4":       "f: DGS10 is not daily here",
		"Date,P,E,CPI,CAPE\n2030.12,1,1,1,30\n2030.13,1,1,1,30":      "f, line 3: \"2030.13\" is not a year and month",
		"DATE,CPIMEDSL\n2030,700":                                    "f, line 2: CPIMEDSL needs a value for each month",
		"DATE,CPIMEDSL\n2030-01,3.5%":                                "f, line 2: \"3.5%\" is a percentage",
		"DATE,CPIMEDSL\n1/2/2030,700\n1/3/2030,701":                  "f, line 2: \"1/2/2030\" could have the month or the day first",
		"Series ID,Year,Period,Value\nCUSR0000SAM,2030,M14,700":      "f, line 2: \"M14\" is not a period",
		"Series ID,Year,Period,Label\nCUSR0000SAM,2030,M12,2030 Dec": "f, line 1: no column is headed Value",
	} {
		if got := summary(readFile("f", file)); !strings.HasPrefix(got, want) {
			t.Errorf("%q:\ngot  %s\nwant %s", file, got, want)
		}
	}
}

// Real earnings of 5 and a real price of 150, whatever inflation does.
func TestCAPEIsWorkedOutFromPricesAndEarnings(t *testing.T) {
	var file strings.Builder
	file.WriteString("Date,P,E,CPI\n")
	for month := range 123 {
		prices := 1 + float64(month)/100
		earnings := fmt.Sprint(5 * prices)
		if month >= 118 {
			earnings = ""
		}
		fmt.Fprintf(&file, "%d.%02d,%g,%s,%g\n", 2020+month/12, 1+month%12, 150*prices, earnings, 100*prices)
	}
	if got := summary(readFile("f", file.String())); got != "CAPE 2030-01=30 2030-02=30 2030-03=30" {
		t.Errorf("got %s", got)
	}
}

func TestOnlyAFaultAmongOptionalSeriesIsOptional(t *testing.T) {
	for headings, want := range map[string]bool{"DFII10,DFII5": true, "DFII10,DGS10": false, "CAPE,other": true} {
		_, err := readFile("f", "DATE,"+headings+"\n2030-01-02,x,2\n")
		if _, optional := errors.AsType[OptionalError](err); err == nil || optional != want {
			t.Errorf("%s: got %#v", headings, err)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range layouts {
		f.Add(c.name, c.file)
	}
	f.Fuzz(func(t *testing.T, name, file string) {
		found, _ := readFile(name, file)
		for _, s := range found {
			least, most := s.Kind.Bounds()
			for i, p := range s.Points {
				if !(least-1 <= p.Value && p.Value <= most+5) || i > 0 && !p.Day.After(s.Points[i-1].Day) {
					t.Fatalf("point %d of %s", i, summary(found, nil))
				}
			}
			if merged, revised, err := Merge([]Series{s, s}); err == nil && (revised != 0 || len(merged.Points) != len(s.Points)) {
				t.Fatalf("merging with itself changed %s", summary(found, nil))
			}
			for m := s.Monthly(); len(m.Gaps) > 0; m.Gaps = nil {
				m.After(m.Gaps[len(m.Gaps)-1])
			}
		}
	})
}
