package mortality

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"github.com/outlast/outlast/data/sheet"
)

// xtbml is the part of an XTbML file that a life table needs.
type xtbml struct {
	XMLName     xml.Name
	Name        string   `xml:"ContentClassification>TableName"`
	Description string   `xml:"ContentClassification>TableDescription"`
	Content     string   `xml:"ContentClassification>ContentType"`
	Comments    string   `xml:"ContentClassification>Comments"`
	Keywords    []string `xml:"ContentClassification>KeyWord"`
	Tables      []struct {
		Description string `xml:"MetaData>TableDescription"`
		Scaling     string `xml:"MetaData>ScalingFactor"`
		Axes        []axis `xml:"MetaData>AxisDef"`
		// Values is empty in a table of two dimensions, whose axes nest.
		Values []value `xml:"Values>Axis>Y"`
	} `xml:"Table"`
}

// axis is one dimension of a table.
type axis struct{ ScaleType, AxisName string }

// isAge also goes by the name, since some files give their ages the type "Dates".
func (a axis) isAge() bool { return sheet.Key(a.ScaleType) == "age" || isAgeHeading(a.AxisName) }

// value is an age and its rate, as a row that knows its line.
type value sheet.Row

func (v *value) UnmarshalXML(d *xml.Decoder, start xml.StartElement) error {
	var y struct {
		Age  string `xml:"t,attr"`
		Rate string `xml:",chardata"`
	}
	v.Line, _ = d.InputPos()
	err := d.DecodeElement(&y, &start)
	v.Cells = []string{strings.TrimSpace(y.Age), strings.TrimSpace(y.Rate)}
	return err
}

// readXTbML reads the file's tables by age. Of select and ultimate rates, that is the ultimate.
func readXTbML(path, text string) ([]Column, error) {
	s := sheet.Sheet{Name: path}
	decoder := xml.NewDecoder(strings.NewReader(text))
	decoder.Entity = xml.HTMLEntity
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	var file xtbml
	err := decoder.Decode(&file)
	if file.XMLName.Local != "" && !strings.EqualFold(file.XMLName.Local, "XTbML") {
		return nil, s.Errorf(sheet.Row{}, "it is a web page or XML, but not a life table in XTbML")
	} else if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		return nil, s.Errorf(sheet.Row{Line: syntax.Line}, "the XML is damaged: %s", tidy(syntax.Msg))
	} else if err != nil {
		return nil, s.Errorf(sheet.Row{}, "the XML is damaged: %s", tidy(err.Error()))
	}

	described := facts{file.Name, file.Description, strings.Join(file.Keywords, " "), file.Comments}
	var tables []soaTable
	for _, table := range file.Tables {
		if err := checkContent(s, file.Content, table.Scaling); err != nil {
			return nil, err
		}
		if len(table.Values) == 0 || len(table.Axes) > 0 && !table.Axes[0].isAge() {
			continue
		}
		rows := make([]sheet.Row, len(table.Values))
		for i, v := range table.Values {
			rows[i] = sheet.Row(v)
		}
		tables = append(tables, soaTable{table.Description, rows, 0})
	}
	return described.read(s, tables)
}
