package savingpage

import (
	"regexp"
	"strings"

	"github.com/outlast/outlast/data/sheet"
	"github.com/outlast/outlast/web/internal/pasted"
)

// topic is what a heading says that its column holds.
type topic uint8

// The topics. The first four are in the order of own.Correlations.
const (
	ofGovernment topic = iota
	ofCorporate
	ofStocks
	ofInflation
	ofCash
	ofPay
	ofRaises
	ofContributions
	ofAges
	ofYears
	ofTimeWorked
	// ofSomethingElse is a column that no input takes, and ofNothing one that does not say.
	ofSomethingElse
	ofNothing
)

var topicNames = map[topic]string{
	ofGovernment: "government bonds", ofCorporate: "corporate bonds", ofStocks: "stocks", ofInflation: "inflation", ofCash: "cash",
	ofPay: "the pay", ofRaises: "the raises", ofContributions: "the share saved", ofTimeWorked: "the time worked",
}

// topicWords is tried in order, so that "wage growth" is not pay.
var topicWords = []struct {
	topic
	*regexp.Regexp
}{
	{ofRaises, regexp.MustCompile(`growth|raise|rise|increase`)},
	{ofContributions, regexp.MustCompile(`contrib|saving|saved`)},
	{ofCorporate, regexp.MustCompile(`corp|compan`)},
	{ofGovernment, regexp.MustCompile(`gov|goi|treasur|bond|fixedincome`)},
	{ofStocks, regexp.MustCompile(`stock|equit|shares`)},
	{ofInflation, regexp.MustCompile(`inflation|cpi|prices`)},
	{ofCash, regexp.MustCompile(`cash|bills`)},
	{ofPay, regexp.MustCompile(`wage|pay|salar|income|earning`)},
	{ofAges, regexp.MustCompile(`^(your)?age`)},
	{ofYears, regexp.MustCompile(`^((calendar|plan|tax|fiscal)?(year|yr)s?|fy)$`)},
}

// topicOf goes by any word in a heading.
func topicOf(heading string) topic {
	for _, words := range topicWords {
		if words.MatchString(sheet.Key(heading)) {
			return words.topic
		}
	}
	return ofNothing
}

var (
	timeWorked = regexp.MustCompile(`^(\w+ly |annual |working |work |paid )?(hours|hrs|days)\b`)
	// beforeTax matches the words that describe pay, and would otherwise name another subject.
	beforeTax = regexp.MustCompile(`\b(before|after|pre|post|net of) (income )?\w+|\b(and|plus|with|without|including|excluding|incl|excl) .*|\btax year\b`)
	// otherSubject matches a heading that only mentions a topic, as "Income tax" and "Savings balance" do.
	otherSubject = regexp.MustCompile(`\b(tax|taxes|balances?|employers?|match\w*|bonus\w*|overtime|dates?|grade|frequency|returns?|yields?|fees?|limits?|cumulative|ytd|` +
		`volatility|deductions?|(pension|retirement|rental|investment) income|(fund|investment|portfolio|price|savings?|contribution) (growth|increase|rise))\b|^pay periods?$`)
	growthStocks = regexp.MustCompile(`^growth (stocks?|equit\w+|shares)`)
)

// columnTopic goes by the whole of a heading.
func columnTopic(heading string) topic {
	switch words := pasted.Words(strings.ReplaceAll(heading, "+", " plus ")); {
	case timeWorked.MatchString(words):
		return ofTimeWorked
	case otherSubject.MatchString(beforeTax.ReplaceAllString(words, "")):
		return ofSomethingElse
	case growthStocks.MatchString(words):
		return ofStocks
	}
	return topicOf(heading)
}
