package savingpage

import (
	"regexp"

	"github.com/outlast/outlast/data/sheet"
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
	ofNothing
)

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
	{ofYears, regexp.MustCompile(`^(calendar|plan)?(year|yr)s?$`)},
}

func topicOf(heading string) topic {
	for _, words := range topicWords {
		if words.MatchString(sheet.Key(heading)) {
			return words.topic
		}
	}
	return ofNothing
}
