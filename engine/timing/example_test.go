package timing_test

import (
	"context"
	"fmt"

	"github.com/outlast/outlast/engine/annuity"
	"github.com/outlast/outlast/engine/economy"
	"github.com/outlast/outlast/engine/economy/supa"
	"github.com/outlast/outlast/engine/life"
	"github.com/outlast/outlast/engine/retire"
	"github.com/outlast/outlast/engine/timing"
)

// The paper's retiree, if so cautious as to take a sure A$20,000 over an even chance of A$1 million.
func Example() {
	problem := timing.Problem{
		Plan: retire.Plan{
			Savings: 1_000_000,
			People:  []retire.Person{{Age: 65, Survival: life.Certain(360)}},
			Annuity: retire.Annuity{Contract: annuity.Contract{Linked: true}},
		},
		Rate: 0.042254, YearEnd: true, Aversion: timing.AversionFor(0.02, 1),
	}
	result, err := timing.Solve(context.Background(), economy.Sample{Generator: supa.New(), Seed: 1, Paths: 1000}, problem, nil)
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Printf("At %d, spend A$%.0f on A$%.0f a year.\n", result.Now.Age, result.Now.Cost, 12*result.Now.Monthly)
	// Output: At 65, spend A$845080 on A$42254 a year.
}
