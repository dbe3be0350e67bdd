// Package retire answers whether a household's money outlasts it.
//
// Each month the annuity and other income come in, spending, costs and tax go out,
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
	"cmp"

	"github.com/outlast/outlast/engine/household"
	"github.com/outlast/outlast/engine/internal/bounds"
)

// A Plan and its parts, which package household describes. Work, taxes, windfalls and
// the ladder have their names there alone.
type (
	// Plan describes a household.
	Plan = household.Plan
	// Person is a member of the household.
	Person = household.Person
	// SocialSecurity is someone's US retirement benefit.
	SocialSecurity = household.SocialSecurity
	// Spending is how living costs move after the first year.
	Spending = household.Spending
	// Rule is how spending responds to fortune.
	Rule = household.Rule
	// Portfolio is how savings are invested.
	Portfolio = household.Portfolio
	// Mix is the share of a portfolio in bonds and in cash.
	Mix = household.Mix
	// Annuity is what Choice.Share buys.
	Annuity = household.Annuity
	// Income is a pension, wage, rent or other stream of payments.
	Income = household.Income
	// Raise is how an income grows.
	Raise = household.Raise
	// Expense is a cost on top of spending.
	Expense = household.Expense
	// Care is the cost of care at the end of life.
	Care = household.Care
)

// The rules of spending, and the limits of a plan.
const (
	Fixed              = household.Fixed
	Guardrails         = household.Guardrails
	VariablePercentage = household.VariablePercentage

	MaxItems     = household.MaxItems
	MaxCareYears = household.MaxCareYears
)

// Choice is how much to spend and how much to annuitise.
type Choice struct {
	// Rate is the first year's spending over savings, as Plan.Rate gives it. The
	// annuity and other income pay for it first, and savings for the rest.
	Rate float64
	// Share is the part of savings that buys the annuity, at retirement.
	Share float64
}

func (c Choice) validate() error {
	return cmp.Or(bounds.Within("the spending rate", c.Rate, 0, 1e15), bounds.Within("the annuity's share", c.Share, 0, 1))
}

// Question is a choice to be judged.
type Question struct {
	Choice
	// Risk is the accepted chance of failure, which sets the safe rate.
	Risk float64
	// FutureMoney gives amounts in the money of their own day.
	FutureMoney bool
}

func (q Question) validate() error {
	return cmp.Or(q.Choice.validate(), bounds.Within("the accepted risk", q.Risk, 0, 1))
}
