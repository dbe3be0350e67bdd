package mortality

import (
	"slices"

	"github.com/outlast/outlast/data/sheet"
)

// block is one of the tables that stand one under another in a sheet.
type block struct {
	title []sheet.Row
	// headings is the rows of headings, from the top down. Among them, header has the ages'.
	headings []sheet.Row
	header   sheet.Row
	rows     []sheet.Row
}

// readBlocks reads the tables in a sheet whose first header is s.Rows[at].
func readBlocks(s sheet.Sheet, at int) ([]Column, error) {
	blocks := divide(s, at)
	var columns []Column
	for i, b := range blocks {
		start := titled(s, b.title)
		if len(blocks) > 1 {
			start.Detail = b.name()
		}
		// What a later block's title does not say, the sheet's does.
		if i > 0 && start.Sex == Either && !everyone.MatchString(textOf(b.title...)) {
			start.Sex = sexInTitle(blocks[0].title)
		}
		if i > 0 {
			b.title = slices.Concat(b.title, blocks[0].title)
		}
		more, err := b.read(s, start, len(blocks) > 1)
		if err != nil {
			return nil, err
		}
		columns = append(columns, more...)
	}
	return columns, nil
}

// divide starts a new block where rows of words bring another sex, or the ages start again.
func divide(s sheet.Sheet, at int) []block {
	age := slices.IndexFunc(s.Rows[at].Cells, isAgeHeading)
	var blocks []block
	words, seen := slices.Clone(s.Rows[:at+1]), map[string]bool{}
	for _, row := range s.Rows[at+1:] {
		if _, _, isAge := readAge(s, row.Cell(age)); !isAge && (!hasNumber(row) || isTitleWithYear(row)) || isHeader(row) {
			words = append(words, row)
			continue
		}
		if len(blocks) == 0 {
			blocks = append(blocks, block{}.next(words))
		} else if len(words) > 0 {
			last := blocks[len(blocks)-1]
			if next := last.next(words); next.differsFrom(last, seen[row.Cell(age)]) {
				blocks, seen = append(blocks, next), map[string]bool{}
			}
		}
		last := &blocks[len(blocks)-1]
		last.rows, words, seen[row.Cell(age)] = append(last.rows, row), nil, true
	}
	if len(blocks) == 0 {
		return []block{block{}.next(words)}
	}
	return blocks
}

// isTitleWithYear reports a row whose only number is a year, as in a title that spaces have divided.
func isTitleWithYear(row sheet.Row) bool {
	return inProse.sexOf(textOf(row)) != Either && !slices.ContainsFunc(row.Cells, func(cell string) bool { return sheet.IsNumber(cell) && yearIn(cell) == 0 })
}

func (b block) differsFrom(last block, ageRepeats bool) bool {
	sex := sexInTitle(b.title)
	sameHeadings := slices.EqualFunc(b.headings, last.headings, func(a, b sheet.Row) bool { return slices.Equal(a.Cells, b.Cells) })
	return ageRepeats && (len(b.title) > 0 || !sameHeadings) || sex != Either && sexInTitle(last.title) != Either && sex != sexInTitle(last.title)
}

// next makes a block of the rows of words above it. If they have no headings, it has b's.
func (b block) next(words []sheet.Row) block {
	at := slices.IndexFunc(words, isHeader)
	if at < 0 {
		return block{title: words, headings: b.headings, header: b.header}
	}
	next := block{title: slices.Clone(words[:at]), header: words[at]}
	for _, row := range words[max(at-2, 0):at] {
		if spans(row) {
			next.headings = append(next.headings, row)
			next.title = slices.DeleteFunc(next.title, func(title sheet.Row) bool { return title.Line == row.Line })
		}
	}
	next.headings = append(next.headings, words[at])
	for _, row := range words[at+1:] {
		if len(row.Cells) > 1 && bareSex(textOf(row)) == Either && row.Cells[0] != "#" {
			next.headings = append(next.headings, row)
		} else {
			next.title = append(next.title, row)
		}
	}
	return next
}

// spans reports whether a row above the header heads groups of columns, and is no title.
func spans(row sheet.Row) bool {
	filled := slices.DeleteFunc(slices.Clone(row.Cells), func(cell string) bool { return cell == "" })
	return len(sexLabels(row)) > 0 || len(filled) > 1 && row.Cell(0) == "" && !hasNumber(row)
}

// name tells a block from the others of its sex.
func (b block) name() string {
	for _, row := range slices.Backward(b.title) {
		if text := textOf(row); !footnote.MatchString(text) {
			_, rest := inProse.sexIn(numbering.ReplaceAllString(text, ""))
			return rest
		}
	}
	return ""
}
