package household

import (
	"github.com/outlast/outlast/components/form"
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
