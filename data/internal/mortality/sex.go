package mortality

import (
	"regexp"
	"slices"
	"strings"

	"github.com/outlast/outlast/data/sheet"
)

// Sex is whom a column of rates describes.
type Sex uint8

// Rates that name no sex are for Either.
const (
	Either Sex = iota
	Male
	Female
)

// vocabulary is the words for men and for women.
type vocabulary struct{ male, female []string }

var (
	// inNames is the words that are taken out of a table's name. Ids are made from names, so it must not change.
	inNames = vocabulary{
		[]string{"male", "males", "man", "men", "m", "männer", "männlich", "homme", "hommes", "hombres"},
		[]string{"female", "females", "woman", "women", "f", "frauen", "weiblich", "femme", "femmes", "mujeres"},
	}
	// inLabels is those of a heading, a cell or a file's name. The Human Mortality Database's are mltper and fltper.
	inLabels = vocabulary{
		append(strings.Fields("mens gentlemen maenner maennlich masculin masculino varones homens maschi uomini mannen män mænd menn miehet mężczyźni 男 男性 mltper qxm qm"), inNames.male...),
		append(strings.Fields("womens ladies fem féminin feminin femenino feminino mulheres femmine donne vrouwen kvinnor kvinder kvinner naiset kobiety 女 女性 fltper qxf qf"), inNames.female...),
	}
	// inProse has no initials, which in a sentence are more often a name's than a sex's.
	inProse = vocabulary{withoutInitials(inLabels.male), withoutInitials(inLabels.female)}

	word      = regexp.MustCompile(`\p{Lu}?\p{Ll}+|\pL+`)
	unisex    = regexp.MustCompile(`(?i)unisex|\bblend(ed)?\b|(sex|gender).neutral`)
	bothSexes = regexp.MustCompile(`^(both|total|all|unisex|persons|t|bothsexes|allpersons|insgesamt|ensemble)$`)
	everyone  = regexp.MustCompile(`(?i)\b(both|total|all|persons|unisex|combined)\b`)
	isleOfMan = regexp.MustCompile(`(?i)isle of man`)
)

func withoutInitials(words []string) []string {
	return slices.DeleteFunc(slices.Clone(words), func(w string) bool { return len(w) == 1 })
}

// sexIn returns the one sex that a text names, and the rest of it.
func (v vocabulary) sexIn(text string) (sex Sex, rest string) {
	var named []Sex
	rest = word.ReplaceAllStringFunc(text, func(w string) string {
		switch small := strings.ToLower(w); {
		case slices.Contains(v.male, small):
			named = append(named, Male)
		case slices.Contains(v.female, small):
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

func (v vocabulary) sexOf(text string) Sex {
	sex, _ := v.sexIn(isleOfMan.ReplaceAllString(text, ""))
	return sex
}

// bareSex is the sex that a text names, if it says nothing else.
func bareSex(text string) Sex {
	if sex, rest := inLabels.sexIn(text); slices.Contains([]string{"", "s", "sex", "gender", "only", "lives"}, sheet.Key(rest)) {
		return sex
	}
	return Either
}

func textOf(rows ...sheet.Row) string {
	var cells []string
	for _, row := range rows {
		cells = append(cells, row.Cells...)
	}
	return strings.Join(cells, " ")
}

var (
	footnote   = regexp.MustCompile(`(?i)^\W*(notes?|see|sources?)\b`)
	statesFact = regexp.MustCompile(`(?i)^\W*(sex|gender|source)\b`)
)

// sexInTitle is the sex that the rows above a table name. Where they name both, as a
// chapter's title and the notes to another table may, the nearest decides.
func sexInTitle(rows []sheet.Row) Sex {
	if sex := inProse.sexOf(textOf(rows...)); sex != Either && !unisex.MatchString(textOf(rows...)) {
		return sex
	}
	for _, row := range slices.Backward(rows) {
		if sex := bareSex(textOf(row)); sex != Either {
			return sex
		}
	}
	for _, row := range slices.Backward(rows) {
		if sex := inProse.sexOf(textOf(row)); sex != Either && !footnote.MatchString(textOf(row)) && !unisex.MatchString(textOf(rows...)) {
			return sex
		}
	}
	return Either
}
