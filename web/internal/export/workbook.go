package export

import (
	"bytes"
	"errors"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/outlast/outlast/components"
	"github.com/outlast/outlast/components/charts"
	"github.com/outlast/outlast/web/internal/planfile"
)

// planSheet holds the plan file, a line to a row, so that the workbook can be
// opened in Outlast again.
const planSheet = "Plan file"

// Workbook writes the whole of an answer as xlsx: its sentences, its inputs,
// and a sheet for each chart and table.
func Workbook(plan planfile.Plan, answer components.Answer, link string) ([]byte, error) {
	saved, err := planfile.Write(plan)
	if err != nil {
		return nil, err
	}
	book := newBook()
	defer book.file.Close()

	book.sheet("Answer", plan.Name, summary(answer, link))
	book.sheet("Inputs", "Every input", inputs(plan, answer))
	for _, figure := range answer.Figures {
		book.sheet(figure.ID, figure.Title, figure.Chart.Table())
	}
	for _, section := range answer.Sections {
		if len(section.Table.Rows) > 0 {
			book.sheet(section.ID, section.Title, section.Table)
		}
	}
	book.sheet(planSheet, "Outlast reads this sheet when you open the workbook as a plan.", lines("", strings.Split(string(saved), "\n")))

	var out bytes.Buffer
	book.note(book.file.Write(&out))
	return out.Bytes(), book.err
}

func lines(heading string, texts []string) charts.Table {
	table := charts.Table{Columns: []string{heading}}
	for _, text := range texts {
		table.Rows = append(table.Rows, []charts.Cell{charts.Words(text)})
	}
	return table
}

func summary(answer components.Answer, link string) charts.Table {
	table := lines(answer.Headline, slices.Concat(answer.Lines, answer.SmallPrint(false), answer.Warnings, []string{""}))
	for _, card := range answer.Cards {
		table.Rows = append(table.Rows, []charts.Cell{charts.Words(card.Label), charts.Words(card.Value), charts.Words(card.Note)})
	}
	table.Rows = append(table.Rows, lines("", []string{"", components.NotAdvice, link}).Rows...)
	return table
}

func inputs(plan planfile.Plan, answer components.Answer) charts.Table {
	table := charts.Table{Columns: []string{"Input", "Value", "Name in links"}}
	for _, field := range plan.Values.Fields() {
		if !plan.Values.InEffect(field) {
			continue
		}
		for line := range strings.SplitSeq(plan.Values.Describe(field, answer.Money()), "\n") {
			table.Rows = append(table.Rows, []charts.Cell{charts.Words(field.Label), charts.Words(line), charts.Words(field.Name)})
		}
	}
	return table
}

// IsWorkbook reports whether a file looks like xlsx.
func IsWorkbook(file []byte) bool { return bytes.HasPrefix(file, []byte("PK\x03\x04")) }

// mostUnpacked bounds a workbook that is opened again.
const mostUnpacked = 16 << 20

// PlanIn returns the plan file that Workbook put in a workbook.
func PlanIn(workbook []byte) ([]byte, error) {
	file, err := excelize.OpenReader(bytes.NewReader(workbook), excelize.Options{UnzipSizeLimit: mostUnpacked, UnzipXMLSizeLimit: mostUnpacked})
	if err != nil {
		return nil, errors.New("it is a damaged workbook, or one over 16 MB unpacked")
	}
	defer file.Close()
	rows, err := file.Rows(planSheet)
	if err != nil {
		return nil, errors.New("it is a workbook with no sheet called “" + planSheet + "”")
	}
	defer rows.Close()
	var text bytes.Buffer
	for row := 1; rows.Next() && row < 10_000 && text.Len() < mostUnpacked; row++ {
		if cells, err := rows.Columns(); err == nil && row > headingRow && len(cells) > 0 {
			text.WriteString(cells[0] + "\n")
		}
	}
	return text.Bytes(), nil
}
