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
	Name        string `xml:"ContentClassification>TableName"`
	Description string `xml:"ContentClassification>TableDescription"`
	Content     string `xml:"ContentClassification>ContentType"`
	Tables      []struct {
		Scaling string   `xml:"MetaData>ScalingFactor"`
		Axes    []string `xml:"MetaData>AxisDef>ScaleType"`
		// Values is empty in a table of two dimensions, whose axes nest.
		Values []value `xml:"Values>Axis>Y"`
	} `xml:"Table"`
}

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

// readXTbML reads the file's table by age. Of select and ultimate rates, that is the ultimate.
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

	var byAge [][]value
	for _, table := range file.Tables {
		if err := checkContent(s, sheet.Row{}, file.Content, table.Scaling); err != nil {
			return nil, err
		}
		if len(table.Values) > 0 && (len(table.Axes) == 0 || sheet.Key(table.Axes[0]) == "age") {
			byAge = append(byAge, table.Values)
		}
	}
	if len(byAge) != 1 {
		return nil, s.Errorf(sheet.Row{}, needsOneTable, len(byAge))
	}
	rows := make([]sheet.Row, len(byAge[0]))
	for i, v := range byAge[0] {
		rows[i] = sheet.Row(v)
	}
	column := about{file.Name, file.Description}.column(path)
	column.Rates, err = readRates(s, rows, 0, rateColumn{at: 1, per: 1})
	return []Column{column}, err
}

const needsOneTable = "it has %d tables of rates by age alone, and must have one"

// checkContent refuses the Society of Actuaries' tables of things other than death rates.
func checkContent(s sheet.Sheet, row sheet.Row, content, scaling string) error {
	if !deathRates.MatchString(strings.TrimSpace(content)) {
		return s.Errorf(row, "it holds a table of the kind %q, not death rates", tidy(content))
	}
	if strings.Trim(scaling, "0.,+ \n\t") != "" {
		return s.Errorf(row, "its scaling factor is %q; give the rates unscaled, with a factor of 0", tidy(scaling))
	}
	return nil
}
