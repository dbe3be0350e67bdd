package fundingpage

import (
	"regexp"
	"slices"
	"strings"
)

var (
	// oneAmount is a line that holds one number, perhaps grouped in thousands or with a unit.
	oneAmount = regexp.MustCompile(`^\$?(\d+|[1-9]\d{0,2}([, ]\d{3})+)(\.\d+)?( ?[\pL/][\pL/ .]*)?$`)
	// firstYear is such a line that more likely holds year 1 and its payment.
	firstYear    = regexp.MustCompile(`^1[, ]\d{3}(\.\d+)?$`)
	endsInNumber = regexp.MustCompile(`(^| )\$?[1-9][\d.]*$`)
	ungroup      = strings.NewReplacer(",", "", " ", "")
)

// ungroupAmounts rewrites a single column of dollar amounts such as 47,200,000
// without their commas or spaces, which would be taken to divide cells. It
// reports false for a lone line of that kind, which could as well be a row.
func ungroupAmounts(text string) (string, bool) {
	lines := strings.Split(text, "\n")
	var amounts []string
	for i, line := range lines {
		line = strings.TrimSpace(line)
		switch parts := oneAmount.FindStringSubmatch(line); {
		case parts != nil:
			number := strings.TrimSuffix(line, parts[4])
			amounts, lines[i] = append(amounts, number), ungroup.Replace(number)+parts[4]
		case len(amounts) == 0 && !strings.ContainsAny(line, ",;\t") && !endsInNumber.MatchString(line): // a title or a heading
		case strings.ContainsAny(line, "0123456789,;\t"):
			return text, true
		}
	}
	grouped := func(amount string) bool { return strings.ContainsAny(amount, ", ") }
	if !slices.ContainsFunc(amounts, grouped) || len(amounts) > 1 && firstYear.MatchString(amounts[0]) {
		return text, true
	}
	return strings.Join(lines, "\n"), len(amounts) > 1
}
