package sheet

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"math"
	"path"
	"slices"
	"strings"
)

// MostBytes is the size of the largest file that is read, once unpacked.
const MostBytes = 50_000_000

// mostCells bounds memory: a cell takes many times the byte that makes it.
const mostCells = 4_000_000

// deepest allows a workbook in a zip, in a gzip file.
const deepest = 3

// Read finds the tables in a file: one in a text file, one for each worksheet
// of a workbook, and those of each file in a zip. It refuses a file of more
// than limit bytes, packed or unpacked; a limit of 0 means MostBytes. The name
// serves only for messages. Errors are of type *Error.
func Read(name string, content []byte, limit int64) ([]Sheet, error) {
	return newReader(limit).all(name, content)
}

func (r *reader) all(name string, content []byte) ([]Sheet, error) {
	if int64(len(content)) > r.limit {
		return nil, r.tooLarge(name)
	}
	sheets, err := r.read(name, content, 0)
	if err != nil {
		return nil, err
	}
	if sheets = slices.DeleteFunc(sheets, func(s Sheet) bool { return len(s.Rows) == 0 }); len(sheets) == 0 {
		return nil, &Error{File: name, Cause: "it is empty"}
	}
	return sheets, nil
}

// ReadOne is Read for a file that should hold one table. Sheets without
// numbers, such as a cover or notes, do not count.
func ReadOne(name string, content []byte, limit int64) (Sheet, error) {
	return newReader(limit).one(name, content)
}

func (r *reader) one(name string, content []byte) (Sheet, error) {
	sheets, err := r.all(name, content)
	if err != nil {
		return Sheet{}, err
	}
	first := sheets[0]
	switch sheets = slices.DeleteFunc(sheets, func(s Sheet) bool { return !s.hasTable() }); len(sheets) {
	case 0:
		return first, nil
	case 1:
		return sheets[0], nil
	}
	return Sheet{}, &Error{File: name, Cause: fmt.Sprintf("it holds %d tables; save the one you mean as a file of its own", len(sheets))}
}

// reader keeps count of what one file has unpacked to.
type reader struct {
	limit, bytesLeft int64
	cellsLeft        int
	// room is how many more bytes of rows without numbers may be kept.
	room int
	// forPage is set for a table that goes into a page's box.
	forPage bool
}

func newReader(limit int64) *reader {
	if limit <= 0 || limit > MostBytes {
		limit = MostBytes
	}
	return &reader{limit: limit, bytesLeft: limit, cellsLeft: int(min(limit, mostCells)), room: math.MaxInt}
}

func (r *reader) read(name string, content []byte, depth int) ([]Sheet, error) {
	starts := func(magic string) bool { return bytes.HasPrefix(content, []byte(magic)) }
	switch {
	case depth > deepest:
		return nil, &Error{File: name, Cause: "it is packed too many times over; unpack it first"}
	case starts("PK\x03\x04"), starts("PK\x05\x06"):
		return r.readZip(name, content, depth)
	case starts("\x1f\x8b"):
		inner, err := r.unpack(name, func() (io.ReadCloser, error) { return gzip.NewReader(bytes.NewReader(content)) })
		if err != nil {
			return nil, err
		}
		return r.read(name, inner, depth+1)
	case starts("\xd0\xcf\x11\xe0"):
		return nil, &Error{File: name, Cause: "it is an old-style or password-protected Excel workbook; save it as .xlsx or .csv"}
	}
	text, err := Text(name, content)
	if err != nil {
		return nil, err
	}
	s, err := r.readText(name, text)
	return []Sheet{s}, err
}

func (r *reader) readZip(name string, content []byte, depth int) ([]Sheet, error) {
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is written, so any path is safe
		return nil, &Error{File: name, Cause: "it is a damaged or incomplete zip or workbook"}
	}
	for _, file := range archive.File {
		switch file.Name {
		case workbookPart:
			return r.readWorkbook(name, archive)
		case "mimetype", "xl/workbook.bin", "Index/Document.iwa", "word/document.xml":
			return nil, &Error{File: name, Cause: "this kind of document cannot be read; save it as .xlsx or .csv"}
		}
	}
	var sheets []Sheet
	for _, file := range archive.File {
		base := path.Base(file.Name)
		if strings.HasPrefix(base, ".") || !slices.Contains([]string{"", ".csv", ".tsv", ".txt", ".dat", ".xlsx", ".xls", ".zip", ".gz"}, strings.ToLower(path.Ext(base))) {
			continue
		}
		inner, err := r.unpack(name, file.Open)
		if err != nil {
			return nil, err
		}
		found, err := r.read(fmt.Sprintf("%s: %.80s", name, printable(base)), inner, depth+1)
		if err != nil {
			return nil, err
		}
		sheets = append(sheets, found...)
	}
	return sheets, nil
}

// unpack counts the bytes that come out, since a zip's stated sizes may be false.
func (r *reader) unpack(name string, open func() (io.ReadCloser, error)) ([]byte, error) {
	damaged := &Error{File: name, Cause: "it cannot be unpacked: it is damaged, incomplete or protected by a password"}
	packed, err := open()
	if err != nil {
		return nil, damaged
	}
	defer packed.Close()
	content, err := io.ReadAll(io.LimitReader(packed, r.bytesLeft+1))
	if r.bytesLeft -= int64(len(content)); r.bytesLeft < 0 {
		return nil, r.tooLarge(name)
	}
	if err != nil {
		return nil, damaged
	}
	return content, nil
}

func (r *reader) tooLarge(name string) error {
	size := fmt.Sprintf("%.3g MB", float64(r.limit)/1e6)
	if r.limit < 1e6 {
		size = fmt.Sprintf("%.0f kB", float64(r.limit)/1e3)
	}
	return &Error{File: name, Cause: "it is larger than " + size + " when unpacked"}
}

// spend takes n cells from the allowance.
func (r *reader) spend(name string, n int) error {
	if r.cellsLeft -= n; r.cellsLeft < 0 {
		return &Error{File: name, Cause: "it has too many cells; keep only the rows and columns that are needed"}
	}
	return nil
}

// printable keeps a name from inside a file to one line of a message.
func printable(name string) string {
	return strings.Map(func(r rune) rune { return max(r, ' ') }, name)
}
