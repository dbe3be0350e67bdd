package household

import (
	"github.com/outlast/outlast/components"
	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/engine/retire"
)

// LeastBad finds the map's annuity share, in percent, whose highest chance of
// failure in any of the grids is lowest at the plan's rate; the smallest if
// several tie. It also gives that chance.
func LeastBad(v form.Values, grids []Grid) (share, failure float64) {
	shares := Shares(v)
	byShare := make([][]float64, len(shares))
	for i, candidate := range shares {
		for _, g := range grids {
			byShare[i] = append(byShare[i], g.At(v.Number(Rate), candidate))
		}
	}
	best, failure := retire.Minimax(byShare)
	return shares[max(best, 0)], failure
}

// LeastBadCard shows LeastBad. With no grids yet, it holds the card's place.
func LeastBadCard(v form.Values, grids []Grid) components.Card {
	card := components.Card{Label: "Best share across models", Value: "…", Note: "At worst, fails in … of 100."}
	if NoSavings(v) {
		return components.Card{Label: card.Label, Value: "None", Note: NothingToBuyWith}
	}
	if len(grids) == 0 {
		return card
	}
	share, failure := LeastBad(v, grids)
	card.Value, card.Note = units.Percent.Format(share/100), "At worst, fails in "+units.InHundred(failure)+" of 100."
	if share != v.Number(Annuity) {
		card.Action = components.Action{Label: "Try it", Inputs: Annuity.Name + "=" + units.Decimal(share, 0)}
	}
	return card
}
