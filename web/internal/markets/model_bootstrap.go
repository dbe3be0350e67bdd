package markets

import (
	"context"
	"fmt"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/bootstrap"
)

// Block is the length of the bootstrap's runs of years.
var Block = form.Field{
	Name: "block", Label: "Years drawn together", Unit: form.Years, Whole: true, Min: 1, Max: 30, Default: "4",
	Help: "The bootstrap draws this many years of history in a row. Longer runs keep more of its long spells of inflation.",
}

func bootstrapModel() Model {
	return Model{
		ID: "bootstrap", Name: "Bootstrap", Label: "Bootstrap: history, reshuffled", US: true,
		Good:     "It keeps history's crashes and what went with them, in any number of new orders.",
		Bad:      "It forgets everything between one run of years and the next, and has no kind of year that is not on record.",
		StandIns: drawnStandIns,
		Own:      []form.Field{Match, Block},
		takes:    takesAsMatched, why: whyAsMatched,
		build: func(ctx context.Context, m Markets, v form.Values) (economy.Generator, error) {
			if !matched(v) {
				return bootstrap.New(m.Record(), v.Int(Block), m.today(v))
			}
			target, err := m.measure(ctx, v)
			if err != nil {
				return nil, err
			}
			return bootstrap.Matched(m.Record(), v.Int(Block), target.moments, target.today)
		},
		assumes: func(m Markets, v form.Values) (string, []string) {
			return m.assumesAsMatched(v, fmt.Sprintf("They reshuffle history, %s at a time", units.Years.Format(v.Number(Block))))
		},
	}
}
