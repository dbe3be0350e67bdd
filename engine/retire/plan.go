// Package retire answers whether a household's money outlasts it.
//
// Each month the annuity and other income come in, spending and costs go out,
// and what is left earns the portfolio's return y:
//
//	vₜ = (vₜ₋₁ + incomeₜ − outgoingsₜ) · yₜ
//
// The plan fails if someone is alive at the start of a month that cannot be paid
// for. Savings never go below zero, and a surplus is invested.
//
// A Plan holds everything about the household except the two things people try
// out most, which are a Choice. NewBook runs a plan through the simulated futures
// once; the Book then gives the Outcome of any choice, or a Surface of them all.
//
// Rates and shares are fractions, ages are whole years, and amounts are in
// today's money unless they say otherwise.
package retire

import (
	"github.com/outlast/outlast/engine/annuity"
	"github.com/outlast/outlast/engine/life"
)

// Plan describes a household. Only Savings, People and Annuity.Price are
// required; the rest of the zero Plan is all in stocks with fixed spending.
type Plan struct {
	Savings float64
	// People is one person or a couple. The money must last until the last death.
	// The plan's ages are those of the first, unless they say otherwise.
	People    []Person
	Spending  Spending
	Portfolio Portfolio
	Annuity   Annuity
	Incomes   []Income
	Expenses  []Expense
	Care      Care
}

// Choice is how much to spend and how much to annuitise.
type Choice struct {
	// Rate is the first year's spending over savings. The annuity and other income
	// pay for it first, and savings for the rest.
	Rate float64
	// Share is the part of savings that buys the annuity today.
	Share float64
}

// Person is a member of the household.
type Person struct {
	Age int
	// Survival comes from a life table, or from life.Certain to plan to a set age.
	Survival       life.Survival
	SocialSecurity SocialSecurity
}

// Spending is how living costs move after the first year. They follow consumer
// prices month by month, but for the part that follows medical prices.
type Spending struct {
	Medical float64
	// Drop is the share of spending that ends at a couple's first death.
	Drop float64
	// Decline is the yearly fall in spending on each birthday after DeclineFrom.
	Decline     float64
	DeclineFrom int

	Rule Rule
	// A flexible Rule fails when spending falls below its floor: Floor a month, or
	// FloorShare of the first year's spending if that is more. The floor follows
	// prices, Drop and Decline as spending does.
	Floor, FloorShare float64
	// Hold stops the rule's cuts at the floor, so that only an empty purse can breach it.
	Hold bool
}

// Mix is the share of a portfolio in bonds and in cash. The rest is in stocks.
type Mix struct{ Bonds, Cash float64 }

// Portfolio is how savings are invested. It is rebalanced once a year.
type Portfolio struct {
	Mix
	// If GlideYears is above zero, the mix moves in equal yearly steps to Final.
	Final      Mix
	GlideYears int
	// Fee is the share of the portfolio charged over a year.
	Fee float64
}

// Annuity is what Choice.Share buys. Its buyer is the first person.
type Annuity struct {
	annuity.Contract
	// Price is the cost of 1 a month, from an annuity.Pricer or an insurer's quote.
	Price float64
}

// Expense is a cost on top of spending. It is spread over the year it falls in.
type Expense struct {
	// Amount is the cost each time.
	Amount float64
	// It falls at age From and then, if Every is above zero, every so many years
	// before age To. A To of zero means for life.
	From, To, Every int
	// Medical makes it follow medical prices in place of consumer prices.
	Medical bool
}

// Care is the cost of care at the end of life, which follows medical prices.
type Care struct {
	// Chance is each person's chance of needing it.
	Chance float64
	// Yearly is its cost in each of the last Years of that person's life.
	Yearly float64
	Years  int
}

func (p Portfolio) mixIn(year int) Mix {
	if p.GlideYears == 0 {
		return p.Mix
	}
	along := min(float64(year)/float64(p.GlideYears), 1)
	return Mix{p.Bonds + along*(p.Final.Bonds-p.Bonds), p.Cash + along*(p.Final.Cash-p.Cash)}
}

func (e Expense) fallsAt(age int) bool {
	if e.Every == 0 {
		return age == e.From
	}
	return between(age, e.From, e.To) && (age-e.From)%e.Every == 0
}

// between says whether age is from or later, and before to unless that is zero.
func between(age, from, to int) bool { return age >= from && (to == 0 || age < to) }
