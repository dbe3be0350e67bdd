package save_test

import (
	"context"
	"fmt"
	"slices"

	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/own"
	"github.com/outlast/outlast/engine/save"
)

// Thirty years of saving a tenth of 5,000 a month, with no growth and no luck.
func Example() {
	still, _ := own.New(own.Assumptions{})
	plan := save.Plan{
		Years:   slices.Repeat([]save.Year{{Pay: 5000, Contribution: 0.1, Mix: save.Mix{Stocks: 1}}}, 30),
		Annuity: save.Annuity{Share: 0.5, Price: 180},
		Target:  save.Target{Pension: 750, Confidence: 0.9},
	}
	result, _ := save.Run(context.Background(), economy.Sample{Generator: still, Paths: 100}, plan, nil)
	fmt.Printf("balance %.0f, pension %.0f; the target needs %.0f%% of pay\n", result.Balance.P50, result.Pension.P50, 100*result.Needed)
	// Output: balance 180000, pension 500; the target needs 15% of pay
}
