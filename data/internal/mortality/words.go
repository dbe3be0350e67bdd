package mortality

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// Sex is whom a column of rates describes.
type Sex uint8

// Rates that name no sex are for Either.
const (
	Either Sex = iota
	Male
	Female
)

var (
	maleWords   = []string{"male", "males", "man", "men", "m", "männer", "männlich", "homme", "hommes", "hombres"}
	femaleWords = []string{"female", "females", "woman", "women", "f", "frauen", "weiblich", "femme", "femmes", "mujeres"}

	word       = regexp.MustCompile(`\p{Lu}?\p{Ll}+|\pL+`)
	joints     = regexp.MustCompile(`[\s_"]+`)
	strayMarks = regexp.MustCompile(`( [-–—,])+ |\( ?\)`)
	extensions = regexp.MustCompile(`(?i)\.(csv|tsv|txt|xml|xlsx|zip|gz)\b(, sheet)?`)
	baseYear   = regexp.MustCompile(`(?i)base year\D{0,20}(?:\d\d?, )?((?:19|20)\d\d)`)
	namedYears = regexp.MustCompile(`\b((?:19|20)\d\d)(?:[-–](?:19|20)?(\d\d))?\b`)
)

// sexIn returns the one sex that a title or a heading names, and the rest of it.
func sexIn(text string) (sex Sex, rest string) {
	var named []Sex
	rest = word.ReplaceAllStringFunc(text, func(w string) string {
		switch small := strings.ToLower(w); {
		case slices.Contains(maleWords, small):
			named = append(named, Male)
		case slices.Contains(femaleWords, small):
			named = append(named, Female)
		default:
			return w
		}
		return ""
	})
	if len(slices.Compact(named)) != 1 {
		return Either, tidy(text)
	}
	return named[0], tidy(rest)
}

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

// about is what a file says of its table.
type about struct{ name, description string }

// year is the stated base year, or else the middle of the years in the name.
func (a about) year() int {
	if stated := baseYear.FindStringSubmatch(a.description); stated != nil {
		year, _ := strconv.Atoi(stated[1])
		return year
	}
	named := namedYears.FindStringSubmatch(a.name)
	if named == nil {
		return 0
	}
	first, _ := strconv.Atoi(named[1])
	if last, err := strconv.Atoi(named[2]); err == nil && (last-first%100+100)%100 <= 20 {
		return first + (last-first%100+100)%100/2
	}
	return first
}

// column starts a Column. Its sex is the one in the table's name, or else in the file's.
func (a about) column(file string) Column {
	c := Column{File: file, Year: a.year()}
	c.Sex, c.Name = sexIn(a.name)
	fileSex, fileName := sexIn(fileTitle(file))
	if c.Sex == Either {
		c.Sex = fileSex
	}
	if c.Name == "" {
		c.Name = fileName
	}
	return c
}

// deathRates matches those of the Society of Actuaries' content types that hold them.
var deathRates = regexp.MustCompile(`(?i)^$|mortality|life|cso`)
