package mortality

import (
	"cmp"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

var (
	joints     = regexp.MustCompile(`[\s_"]+`)
	strayMarks = regexp.MustCompile(`( [-–—,])+ |\( ?\)`)
	extensions = regexp.MustCompile(`(?i)\.(csv|tsv|txt|xml|xlsx|zip|gz)\b(, sheet)?`)
	namedYears = regexp.MustCompile(`\b((?:19|20)\d\d)(?:[-–](?:19|20)?(\d\d))?\b`)
)

// tidy makes a short label of one line.
func tidy(text string) string {
	text = strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return ' '
		}
		return r
	}, text)
	text = joints.ReplaceAllString(strayMarks.ReplaceAllString(joints.ReplaceAllString(text, " "), " "), " ")
	letters := []rune(strings.Trim(text, " -–—,.:"))
	return string(letters[:min(len(letters), 80)])
}

// yearIn is the middle of the first years that a name gives, or 0.
func yearIn(name string) int {
	named := namedYears.FindStringSubmatch(name)
	if named == nil {
		return 0
	}
	first, _ := strconv.Atoi(named[1])
	if last, err := strconv.Atoi(named[2]); err == nil && (last-first%100+100)%100 <= 20 {
		return first + (last-first%100+100)%100/2
	}
	return first
}

var spanMarks = strings.NewReplacer(" to ", "-", "/", "-", " - ", "-", " – ", "-")

// numbering matches a table's number in its publication, or its date of issue, in which the two sexes' may differ.
var numbering = regexp.MustCompile(`(?i)\b(table|tab\.?|exhibit|appendix) ?[a-z]?[\d.-]*\d[a-z]?\b|\blast modified.*`)

// withoutSex reduces a title to what both sexes' tables share.
func withoutSex(title string) string {
	return word.ReplaceAllStringFunc(numbering.ReplaceAllString(title, ""), func(w string) string {
		if inLabels.sexOf(w) != Either {
			return ""
		}
		return w
	})
}

// inFile starts a Column named for its file, whose name or folder may give its sex.
func inFile(file string) Column {
	c := Column{File: file, Sex: cmp.Or(inLabels.sexOf(fileTitle(file)), bareSex(filepath.Base(filepath.Dir(file))))}
	_, c.Name = inNames.sexIn(fileTitle(file))
	return c
}
