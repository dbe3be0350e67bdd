package mortality

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/outlast/outlast/data/sheet"
)

// facts is what one of the Society of Actuaries' files says of its tables.
type facts struct{ name, description, keywords, comments string }

// soaTable is one of such a file's tables by age alone. Its rates follow its ages.
type soaTable struct {
	description string
	rows        []sheet.Row
	age         int
}

var (
	baseYear = regexp.MustCompile(`(?i)base year\D{0,20}(?:\d\d?, )?((?:19|20)\d\d)`)
	// deathRates matches those of the Society's content types that hold them.
	deathRates = regexp.MustCompile(`(?i)^$|mortality|life|cso`)
	// ageRange matches the end of a description, which gives the table's ages.
	ageRange   = regexp.MustCompile(`(?i)\b(minimum|maximum|ages? \d|base year).*`)
	wordOrYear = regexp.MustCompile(`[\pL\d]+`)
)

func (f facts) read(s sheet.Sheet, tables []soaTable) ([]Column, error) {
	const needsOne = "it has %d tables of rates by age alone, and must have one, or describe each"
	if len(tables) == 0 {
		return nil, s.Errorf(sheet.Row{}, needsOne, 0)
	}
	var columns []Column
	for _, table := range tables {
		c := f.column(s.Name, table.description, len(tables) > 1)
		if slices.ContainsFunc(columns, func(other Column) bool { return other.Detail == c.Detail && other.Sex == c.Sex }) {
			return nil, s.Errorf(sheet.Row{}, needsOne, len(tables))
		}
		columns = append(columns, c.read(s, table.rows, rateColumn{age: table.age, at: table.age + 1}))
	}
	return columns, nil
}

// column starts a Column, with the sex that the file states most plainly, and with
// its stated base year or else the middle of the years in its name.
func (f facts) column(file, description string, several bool) Column {
	c := inFile(file)
	if _, name := inNames.sexIn(f.name); name != "" {
		c.Name = name
	}
	c.Year, c.title = yearIn(f.name), withoutSex(f.description)
	if stated := baseYear.FindStringSubmatch(f.description); stated != nil {
		c.Year, _ = strconv.Atoi(stated[1])
		c.yearStated = true
	}
	named, own := inLabels.sexOf(f.name), inProse.sexOf(description)
	described := cmp.Or(own, inProse.sexOf(f.description), inProse.sexOf(f.keywords))
	switch {
	case several:
		c.Sex, c.Detail = cmp.Or(own, named, described, c.Sex), f.beyondName(description)
	case named != Either:
		c.Sex = named
	case unisex.MatchString(f.name + " " + f.description), described != Either && described == c.Sex:
	case described != Either:
		c.Sex, c.Detail = described, f.beyondName(cmp.Or(description, f.description))
	case c.Sex == Either && !mentionsSex(f.name+" "+f.description) && !unisex.MatchString(f.comments):
		c.Sex = inProse.sexOf(f.comments)
	}
	return c
}

func mentionsSex(text string) bool {
	return slices.ContainsFunc(word.FindAllString(text, -1), func(w string) bool { return inProse.sexOf(w) != Either })
}

// beyondName is the words of a description that are not in the name, and are no sex.
func (f facts) beyondName(description string) string {
	inName := wordOrYear.FindAllString(strings.ToLower(f.name), -1)
	words := wordOrYear.FindAllString(numbering.ReplaceAllString(ageRange.ReplaceAllString(description, ""), ""), -1)
	return tidy(strings.Join(slices.DeleteFunc(words, func(w string) bool {
		return slices.Contains(inName, strings.ToLower(w)) || inProse.sexOf(w) != Either
	}), " "))
}

// checkContent refuses the Society's tables of things other than death rates.
func checkContent(s sheet.Sheet, content, scaling string) error {
	if !deathRates.MatchString(strings.TrimSpace(content)) {
		return s.Errorf(sheet.Row{}, "it holds a table of the kind %q, not death rates", tidy(content))
	}
	if strings.Trim(scaling, "0.,+ \n\t") != "" {
		return s.Errorf(sheet.Row{}, "its scaling factor is %q; give the rates unscaled, with a factor of 0", tidy(scaling))
	}
	return nil
}

func startsSOATable(row sheet.Row) bool { return strings.HasPrefix(row.Cell(0), "Table #") }

// fact is the value beside the first of the rows that has a label.
func fact(rows []sheet.Row, label string) string {
	if i := slices.IndexFunc(rows, func(row sheet.Row) bool { return row.Find(label) == 0 }); i >= 0 {
		return rows[i].Cell(1)
	}
	return ""
}

// readSOA reads the Society's CSV export: a block of labelled facts, and then each
// table under a block of its own.
func readSOA(s sheet.Sheet) ([]Column, error) {
	if err := checkContent(s, fact(s.Rows, "Content Type"), fact(s.Rows, "Scaling Factor")); err != nil {
		return nil, err
	}
	var tables []soaTable
	for start := slices.IndexFunc(s.Rows, startsSOATable); start < len(s.Rows); {
		part := s
		part.Rows = s.Rows[start+1:]
		if next := slices.IndexFunc(part.Rows, startsSOATable); next >= 0 {
			part.Rows = part.Rows[:next]
		}
		start += 1 + len(part.Rows)
		// Select rates have a column for each year since the policy began.
		at := slices.IndexFunc(part.Rows, isHeader)
		if at < 0 || sheet.IsNumber(part.Rows[at].Cell(2)) {
			continue
		}
		rows, err := part.Under(at)
		if err = cmp.Or(err, checkContent(s, "", fact(part.Rows, "Scaling Factor"))); err != nil {
			return nil, err
		}
		tables = append(tables, soaTable{fact(part.Rows, "Table Description"), rows, slices.IndexFunc(part.Rows[at].Cells, isAgeHeading)})
	}
	return facts{fact(s.Rows, "Table Name"), fact(s.Rows, "Table Description"), fact(s.Rows, "Keywords"), fact(s.Rows, "Comments")}.read(s, tables)
}
