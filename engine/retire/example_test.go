package retire_test

import (
	"context"
	"fmt"
	"log"

	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/cascade"
	"github.com/outlast/outlast/engine/life"
	"github.com/outlast/outlast/engine/retire"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

// A man of 60 spends 4% of his million a year, and puts a quarter into an annuity.
func Example() {
	ctx, library := context.Background(), must(data.NewLibrary())
	calibration, _ := library.Calibration("paper")
	table, _ := library.Table("pri2012")

	sample := economy.Sample{Generator: must(cascade.New(calibration.Cascade)), Seed: 1, Paths: 10_000}
	book := must(retire.NewBook(ctx, sample, retire.Plan{
		Savings:  1_000_000,
		People:   []retire.Person{{Age: 60, Survival: must(table.Survival(life.Person{Age: 60}))}},
		Spending: retire.Spending{Medical: 0.2},
		Annuity:  retire.Annuity{Price: 190.939},
	}))

	outcome := must(book.Outcome(ctx, retire.Question{Choice: retire.Choice{Rate: 0.04, Share: 0.25}, Risk: 0.1}))
	fmt.Printf("The annuity pays $%.0f a month.\n", outcome.AnnuityMonthly)
	fmt.Printf("The plan fails in %.0f of 100 futures.\n", 100*outcome.Failure)
	fmt.Printf("At a risk of 10%% he could spend %.1f%%.\n", 100*outcome.SafeRate)
	// Output:
	// The annuity pays $1309 a month.
	// The plan fails in 2 of 100 futures.
	// At a risk of 10% he could spend 5.2%.
}
