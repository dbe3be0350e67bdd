package sheet_test

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"pgregory.net/rapid"

	"github.com/outlast/outlast/data/sheet"
)

func read(t *testing.T, file string) sheet.Sheet {
	t.Helper()
	s, err := sheet.ReadOne("f.csv", []byte(file), 0)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func encodedPay(e encoding.Encoding) string {
	text, _ := e.NewEncoder().String(plainPay)
	return text
}

// zipped packs pairs of a name and a content.
func zipped(pairs ...string) string {
	var b bytes.Buffer
	archive := zip.NewWriter(&b)
	for pair := range slices.Chunk(pairs, 2) {
		w, _ := archive.Create(pair[0])
		_, _ = w.Write([]byte(pair[1]))
	}
	_ = archive.Close()
	return b.String()
}

func gzipped(text string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return b.String()
}

// pay reads the table as "age:pay age:pay", or gives the error.
func pay(file string) string {
	s, err := sheet.ReadOne("f.csv", []byte(file), 0)
	if err != nil {
		return err.Error()
	}
	header, rows, err := s.Table()
	if err != nil {
		return err.Error()
	}
	ageColumn, payColumn := 0, 1
	if len(header.Cells) > 0 {
		ageColumn, payColumn = header.Find("âge"), header.Find("net pay")
	}
	var got []string
	for _, row := range rows {
		age, err := s.Whole(row, ageColumn, 0, 120)
		amount, amountErr := s.Number(row, payColumn, 0, 1e9)
		if err = errors.Join(err, amountErr); err != nil {
			return err.Error()
		}
		got = append(got, fmt.Sprint(age, ":", amount))
	}
	return strings.Join(got, " ")
}

const plainPay = "Âge,Net pay\n30,1250.5\n31,1300\n"

func savedPay() map[string]string {
	return map[string]string{
		"plain":              plainPay,
		"byte-order mark":    "\ufeff" + plainPay,
		"UTF-16":             encodedPay(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16, no mark":    encodedPay(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
		"UTF-16, big-endian": encodedPay(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"UTF-32":             encodedPay(utf32.UTF32(utf32.BigEndian, utf32.UseBOM)),
		"Windows-1252":       encodedPay(charmap.Windows1252),
		"CRLF":               strings.ReplaceAll(plainPay, "\n", "\r\n"),
		"CR":                 strings.ReplaceAll(plainPay, "\n", "\r"),
		"decimal commas":     "Âge;Net pay\n30;1.250,5\n31;1.300",
		"quoted commas":      "Âge,Net pay\n30,\"1250,5\"\n31,1300",
		"tabs":               "ÂGE\tnet_pay\n30\t1,250.50\n31\t1,300\n",
		"declared delimiter": "sep=:\nÂge:Net pay\n30:1250.5\n31:1300\n",
		"spaces":             "Âge  Net pay\n30 1,250.5\n31   1,300\n",
		"padding":            " Âge ,\tNet pay,,\n 30,\t1250.5,,\n\"31\" , \" 1300\u00a0\",,\n",
		"title and notes":    "Pay, by age\nMade:,2024-01-05\n\n" + plainPay + ",\nTotal,2550.5\nSource: made up, 2024\n",
		"units and comments": "Âge,Net pay\n(years),[$]\n30,1250.5\n# a rise\nÂge,Net pay\n31,1300\n",
		"other columns":      ",Net pay,Note,Âge\n,1250.5,\"a \"\"good\"\",\nyear\",30\n,1300,5\" tall,31\n",
		"no headings":        "30,1250.5\n31,1300\n",
		"zip":                zipped("read me.txt", "All made up.", "__MACOSX/._p.csv", "\x00\x05", "a/p.csv", plainPay),
		"gzip":               gzipped(plainPay),
	}
}

func TestTheSameTableHoweverItIsSaved(t *testing.T) {
	for name, file := range savedPay() {
		if got := pay(file); got != "30:1250.5 31:1300" {
			t.Errorf("%s: got %s", name, got)
		}
	}
}

func TestFaultsNameFileLineAndCause(t *testing.T) {
	for file, want := range map[string]string{
		" \n,,\n":                                    "f.csv: it is empty",
		"Âge,Net pay\n":                              "f.csv: it has no table of numbers",
		"<!doctype html>":                            "f.csv: it is a web page",
		"\x89PNG\x00\x00\x01\x01":                    "f.csv: it is neither text nor",
		"\xd0\xcf\x11\xe0":                           "save it as .xlsx or .csv",
		zipped("p.csv", plainPay)[:60]:               "f.csv: it is a damaged or incomplete zip",
		gzipped(plainPay)[:30]:                       "f.csv: it cannot be unpacked",
		zipped("mimetype", "x"):                      "f.csv: this kind of document cannot be read",
		zipped("p.csv", plainPay+"x,1"):              `f.csv: p.csv, line 4: "x" is not a number`,
		zipped("p.csv", plainPay, "q.csv", plainPay): "f.csv: it holds 2 tables",
		gzipped(gzipped(gzipped(gzipped(plainPay)))): "packed too many times",
		plainPay + "32,\"1400\n33,1500\n":            "f.csv, line 4: a quotation mark opens here and never closes",
		plainPay + "32,\"1400\n33,\"1500\"\n":        "f.csv, line 4: a quotation mark opens here",
		plainPay + "\n32,1400,5\n":                   "f.csv, line 5: it has 3 cells under 2 headings",
		plainPay + "3z,14oo\n":                       `f.csv, line 4: "3z" is not a number`,
		plainPay + "#REF!,1400\n":                    `f.csv, line 4: "#REF!" is not a number`,
		plainPay + "32.5,1400\n":                     `f.csv, line 4: "32.5" is not a whole number`,
		plainPay + "32\n":                            "f.csv, line 4: column 2 is empty",
		"Âge,Net pay\n3O,1250.5\n31,1300":            `f.csv, line 2: "3O" is not a number`,
		"Âge;Net pay\n30;1.250\n":                    `f.csv, line 2: "1.250" could be 1.25 or 1250`,
	} {
		if got := pay(file); !strings.Contains(got, want) {
			t.Errorf("%q: got %s, want %s", file, got, want)
		}
	}
}

func TestSizeIsCountedUnpacked(t *testing.T) {
	half := strings.Repeat("1,2\n", 150)
	for name, file := range map[string]string{"text": half + half, "gzip": gzipped(half + half), "two files": zipped("a.csv", half, "b.csv", half)} {
		_, err := sheet.Read("f", []byte(file), 1000)
		if fault, ok := errors.AsType[*sheet.Error](err); !ok || fault.Cause != "it is larger than 1 kB when unpacked" {
			t.Errorf("%s: got %v", name, err)
		}
		if _, err := sheet.Read("f", []byte(file), 1200); err != nil {
			t.Errorf("%s, at the limit: %v", name, err)
		}
	}
	if testing.Short() {
		return
	}
	bomb := zipped("a.csv", strings.Repeat("0", sheet.MostBytes+1))
	if _, err := sheet.Read("f", []byte(bomb), 1<<40); err == nil || !strings.Contains(err.Error(), "larger than 50 MB") {
		t.Errorf("got %v", err)
	}
}

func TestCellsSurviveTheStandardWriter(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		cell := rapid.StringMatching(`[a-zé1"]([a-z1,;|" \t\n]{0,6}[a-z1"])?`)
		records := rapid.SliceOfN(rapid.SliceOfN(cell, 1, 4), 1, 6).Draw(t, "records")
		delimiter := rapid.SampledFrom([]rune(",;\t|")).Draw(t, "delimiter")
		file := bytes.NewBufferString("sep=" + string(delimiter) + "\r\n")
		w := csv.NewWriter(file)
		w.Comma, w.UseCRLF = delimiter, rapid.Bool().Draw(t, "crlf")
		_ = w.WriteAll(records)

		s, err := sheet.ReadOne("f", file.Bytes(), 0)
		if err != nil || len(s.Rows) != len(records) {
			t.Fatalf("got %v, %v", s.Rows, err)
		}
		line := 2
		for i, row := range s.Rows {
			if !slices.Equal(row.Cells, records[i]) || row.Line != line {
				t.Fatalf("got %q on line %d, want %q on line %d", row.Cells, row.Line, records[i], line)
			}
			line += 1 + strings.Count(strings.Join(row.Cells, ""), "\n")
		}
	})
}

func FuzzRead(f *testing.F) {
	for _, file := range savedPay() {
		f.Add([]byte(file))
	}
	f.Add([]byte("Date;Rate\n1/2/2024;4,5%\n2024.1;(1 000)\nQ1 2024;1e3\n3 Mar 2024 10:00;$5\n"))
	f.Add([]byte(handMade(`<row r="2"><c r="B2" t="s"><v>0</v></c><c><v>1</v></c></row>`)))
	f.Fuzz(func(t *testing.T, file []byte) { exercise(t, file) })
}

// exercise uses every part of the package on a file, whatever it holds.
func exercise(t *testing.T, file []byte) {
	sheets, err := sheet.Read("f", file, 1<<20)
	if _, explained := errors.AsType[*sheet.Error](err); err != nil && !explained {
		t.Fatalf("unexplained: %v", err)
	}
	for _, s := range sheets {
		_, rows, _ := s.Table()
		for column := -1; column < 3; column++ {
			for _, row := range rows {
				if x, err := s.Number(row, column, -1e9, 1e9); err == nil && !(-1e9 <= x && x <= 1e9) {
					t.Fatalf("%q read as %v", row.Cell(column), x)
				}
			}
			dates, _ := s.Days(rows, column)
			if slices.ContainsFunc(dates, func(d sheet.Date) bool { return d.Year() < 1700 }) {
				t.Fatalf("read %v", dates)
			}
		}
	}
}
