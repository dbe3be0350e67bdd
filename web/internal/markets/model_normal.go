package markets

import (
	"context"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/moments"
	"github.com/outlast/outlast/engine/economy/normal"
)

func normalModel() Model {
	return Model{
		ID: "normal", Name: "Normal", Label: "Normal: the bell curve", US: true,
		Good:     "It is simple, and is what most planners use, so it is the one to compare with theirs.",
		Bad:      "Each year forgets the last, so it has no long spells of inflation, and too few crashes.",
		StandIns: drawnStandIns,
		Own:      []form.Field{Match},
		takes:    takesAsMatched, why: whyAsMatched,
		build: func(ctx context.Context, m Markets, v form.Values) (economy.Generator, error) {
			if !matched(v) {
				return normal.New(moments.Of(m.Record().Changes()), m.today(v))
			}
			target, err := m.measure(ctx, v)
			if err != nil {
				return nil, err
			}
			return normal.Matched(target.moments, target.today)
		},
		assumes: func(m Markets, v form.Values) (string, []string) {
			return m.assumesAsMatched(v, "They draw each year afresh from a bell curve")
		},
	}
}
