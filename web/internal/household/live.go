package household

import (
	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/web/internal/markets"
)

// FromHistory is the value of Live that replays the record from LiveYear.
const FromHistory = "history"

// Which future is played and set out year by year.
var (
	Live = form.Field{
		Name: "live", Label: "Future to live", Kind: form.Choice, Default: "middle",
		Choices: []form.Option{
			{Value: "poor", Label: "Poor"}, {Value: "middle", Label: "Middle"}, {Value: "good", Label: "Good"},
			{Value: FromHistory, Label: "A year from history"},
		},
		Help: "The one future that is played and set out year by year. 1 in 20 is worse than the poor one, and 1 in 4 is better than the good one.",
	}
	LiveYear = form.Field{
		Name: "live_year", Label: "Starting in", Whole: true, Min: markets.LastStart.Min, Max: markets.LastStart.Max, Default: "1966",
		When: form.Condition{Field: Live.Name, Is: []string{FromHistory}},
		Help: "Your plan meets the markets and prices that followed the start of this year.",
	}
)
