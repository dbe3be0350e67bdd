// Package components renders pages and the fragments that update them. It
// knows how an answer looks, and nothing of how one is worked out.
package components

import (
	"cmp"
	"slices"
	"strings"

	"github.com/a-h/templ"

	"github.com/outlast/outlast/components/charts"
	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/components/units"
)

// Answer is all that a page says for one set of inputs.
type Answer struct {
	Headline string
	Lines    []string // what follows from the headline
	Notes    []string // in smaller type
	Warnings []string
	Cards    []Card
	Figures  []charts.Figure
	// Steps follow the Lead figure and the cards.
	Steps    []Step
	Sections []Section
	Offer    Offer
	// Assumptions is what the answer rests on, gathered under its figures.
	Assumptions []Assumption

	// Captions stand under the sliders, and Sliders replace their ranges, by name.
	Captions map[string]string
	Sliders  map[string]form.Slider
	// Fill gives the inputs that follow from others their text, by name.
	Fill map[string]string
	// Currency is what the amounts typed into the form are in. Dollars if unset.
	Currency units.Unit

	// Pending says what is still being worked out. It is empty in a final answer.
	Pending string
	// Progress is the share of the pending work that is done.
	Progress float64
	// Rough marks an answer whose headline will change.
	Rough bool
	// Busy marks an answer that lacks a part for which the server had no room.
	Busy bool
}

// Card is one figure that stands by itself.
type Card struct {
	Label, Value, Note string
	// Small follows in smaller type.
	Small  string
	Action Action
	// Later is the address of the card's finished contents, for the browser to fetch.
	Later string
}

// Assumption is a topic, and a sentence or two that give its values.
type Assumption struct {
	Topic, Text string
	// Chief ones go with a chart that is shown alone.
	Chief bool
}

// Action is a button that sets Inputs, a query string. With a Path, relative to
// the page, it is a link that takes them to another page.
type Action struct{ Label, Inputs, Path string }

func (a Action) href() string {
	if strings.HasPrefix(a.Path, "#") {
		return a.Path
	}
	return a.Path + "?" + a.Inputs
}

// Offer is a sentence under the warnings, and a link to the same page with other inputs.
type Offer struct{ Text, Label, Query string }

// Section is a titled run of paragraphs, a table and any other content.
type Section struct {
	ID, Title string
	Text      []string
	Table     charts.Table
	Body      templ.Component
	Folded    bool
}

// ClickToTry ends the help of a map. Paper leaves it out.
const ClickToTry = " Click or tap one to try it."

// NotAdvice goes wherever an answer does.
const NotAdvice = "An educational model, not financial advice."

// Disclaimer is NotAdvice for a plan whose taxes are not worked out.
const Disclaimer = NotAdvice + " Spending includes your taxes."

// The two words that a newcomer meets first, for the notes of the pages that use them.
const (
	FutureMeans  = "A future is one way that markets and your life could go."
	AnnuityMeans = "An annuity is an income for life, bought from an insurer."
)

// Final reports whether asking again would give the same answer.
func (a Answer) Final() bool { return a.Pending == "" && !a.Busy }

// Money is the answer's currency.
func (a Answer) Money() units.Unit { return cmp.Or(a.Currency, units.USD) }

// SmallPrint is the notes and the assumptions, or only the chief ones, as plain sentences.
func (a Answer) SmallPrint(chiefOnly bool) []string {
	sentences := slices.Clone(a.Notes)
	for _, assumption := range a.Assumptions {
		if assumption.Chief || !chiefOnly {
			sentences = append(sentences, assumption.Text)
		}
	}
	return sentences
}

// Table finds the numbers of one of the answer's figures or sections.
func (a Answer) Table(id string) (charts.Table, bool) {
	if figure, found := a.Figure(id); found {
		return figure.Chart.Table(), true
	}
	for _, section := range a.Sections {
		if section.ID == id && len(section.Table.Rows) > 0 {
			return section.Table, true
		}
	}
	return charts.Table{}, false
}

// Figure finds one of the answer's figures.
func (a Answer) Figure(id string) (charts.Figure, bool) {
	for _, figure := range a.Figures {
		if figure.ID == id {
			return figure, true
		}
	}
	return charts.Figure{}, false
}
