package web_test

import (
	"archive/zip"
	"net/http"
	"strings"
	"testing"

	"github.com/outlast/outlast/web/internal/webtest"
)

func workbook(t *testing.T) string {
	t.Helper()
	var file strings.Builder
	archive := zip.NewWriter(&file)
	for name, content := range map[string]string{
		"xl/workbook.xml":            `<workbook xmlns:r="r"><sheets><sheet name="Pay" r:id="one"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="one" Target="worksheets/sheet1.xml"/></Relationships>`,
		"xl/worksheets/sheet1.xml": `<worksheet><sheetData>
			<row r="1"><c r="A1" t="inlineStr"><is><t>Age</t></is></c><c r="B1" t="inlineStr"><is><t>Pay, a month</t></is></c></row>
			<row r="2"><c r="A2"><v>25</v></c><c r="B2"><v>3.125</v></c></row>
			<row r="3"><c r="A3" s="1"><v>50</v></c><c r="B3" s="2"><v>47200000</v></c></row></sheetData></worksheet>`,
		"xl/styles.xml": `<styleSheet><numFmt numFmtId="164" formatCode="#,##0,"/><cellXfs><xf numFmtId="0"/><xf numFmtId="5"/><xf numFmtId="164"/></cellXfs></styleSheet>`,
	} {
		part, _ := archive.Create(name)
		_, _ = part.Write([]byte(content))
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return file.String()
}

func TestUploadsComeBackAsText(t *testing.T) {
	site := webtest.Start(t)
	for name, c := range map[string]struct {
		file   string
		status int
		want   string
	}{
		"European CSV": {"\ufeffAge;Pay\r\n\r\n25;1.234,5;;\r\n", http.StatusOK, "Age;Pay\n25;1.234,5"},
		"UTF-16":       {"\xff\xfe1\x00\t\x002\x00", http.StatusOK, "1\t2"},
		"workbook":     {workbook(t), http.StatusOK, "Age,\"Pay, a month\"\n25,3.125"},
		"spaces":       {"Year Expected pay ($000)\n1 20\n2 30", http.StatusOK, "Year\tExpected pay ($000)\n1\t20"},
		"formats":      {workbook(t), http.StatusOK, "$50,47200k"},
		"empty":        {"", http.StatusUnprocessableEntity, "pay.csv: it is empty"},
		"cut short":    {workbook(t)[:200], http.StatusUnprocessableEntity, "damaged"},
		"open quote":   {"1,2\n\"3,4\n", http.StatusUnprocessableEntity, "pay.csv, line 2"},
		"many rows":    {strings.Repeat("1,2\n", 5000), http.StatusUnprocessableEntity, "fits in a link"},
		"huge":         {strings.Repeat("1", 1<<20+1), http.StatusRequestEntityTooLarge, "over 1 MB"},
	} {
		got := site.Send(http.MethodPost, "/sheet?name=pay.csv", c.file)
		if got.Status != c.status || !strings.Contains(got.Body, c.want) || !strings.HasPrefix(got.Header.Get("Content-Type"), "text/plain") {
			t.Errorf("%s: status %d, %q; want %d, %q", name, got.Status, got.Body, c.status, c.want)
		}
	}
}
