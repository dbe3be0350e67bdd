package sheet

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// Text decodes a text file to UTF-8 with plain line ends. It knows UTF-8, UTF-16
// and UTF-32, and reads anything else as Windows-1252: code pages agree on
// digits and punctuation, so a wrong one can garble only a title.
func Text(name string, content []byte) (string, error) {
	if from := encodingOf(content); from != nil {
		var err error
		if content, err = from.NewDecoder().Bytes(content); err != nil {
			return "", &Error{File: name, Cause: "its text cannot be decoded; save it as UTF-8"}
		}
	}
	content = bytes.TrimRight(content, "\x00")
	if bytes.IndexByte(content, 0) >= 0 || bytes.HasPrefix(content, []byte("%PDF-")) {
		return "", &Error{File: name, Cause: "it is neither text nor an .xlsx workbook"}
	}
	return lineEnds.Replace(strings.TrimLeft(string(content), "\ufeff")), nil
}

// encodingOf returns nil for UTF-8.
func encodingOf(content []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(content, []byte(mark)) }
	// UTF-16 without a byte-order mark shows in the zero half of each ASCII letter.
	var zeros [2]int
	head := content[:min(len(content), 512)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe"), zeros[1] > len(head)/4 && zeros[0] < zeros[1]/8:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case starts("\xfe\xff"), zeros[0] > len(head)/4 && zeros[1] < zeros[0]/8:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case utf8.Valid(content):
		return nil
	case starts("\ufeff"):
		return unicode.UTF8
	}
	return charmap.Windows1252
}
