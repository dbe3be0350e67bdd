package pasted

import (
	"cmp"
	"testing"
)

// yearly is how many times a number a unit makes a year's amount, taking no period for a year.
func yearly(u Unit) float64 { return cmp.Or(u.Scale.Times, 1) * cmp.Or(u.Period.PerYear, 1) }

func TestUnitsInHeadings(t *testing.T) {
	for want, headings := range map[float64][]string{
		1: {
			"Benefits", "Benefits ($)", "Salary ($/yr)", "Pay p.a.", "AnnualSalary", "Annual salary (paid monthly)", "401(k) pay", "Plan B", "Benefit B",
			"Payments in 2000", "Benefits over $10,000", "Pay by year", "Payments (USD)",
		},
		1e3: {
			"Benefits ($000)", "Benefits ($000s)", "Benefits ($'000)", "Benefits (’000)", "Benefits $000's", "Benefits (000s)", "Benefits (thousands)", "benefits_thousands",
			"Benefits in $1,000s", "Benefits (x1000)", "Benefits (× 1,000)", "Benefits ($1,000)", "Pay ($k)", "Pay (K)", "Pay, k$", "Benefits USD 000", "Benefits 000s", "Salary ($k/yr)",
		},
		1e6:  {"Benefits ($m)", "Benefits ($MM)", "Benefits, $ millions", "Benefits (USD mn)", "Benefits (millions of dollars)", "Benefits ($000,000)", "benefits_usd_m", "Benefits (US$M)"},
		1e9:  {"Benefits ($bn)", "Benefits ($B)", "Benefits in billions"},
		1e5:  {"Salary (₹ lakh p.a.)"},
		12:   {"Monthly pay", "Pay/mo", "Pay a month", "Pay (per month)", "pay_month", "Pay p.m.", "Monthly pay, by year", "Pay per calendar month"},
		12e3: {"Monthly benefits ($000)"},
		4:    {"Quarterly pay"},
		24:   {"Semi-monthly pay", "Pay, twice a month"},
		26:   {"Biweekly pay", "Bi-weekly pay", "Pay per fortnight", "Pay every two weeks"},
		52:   {"Weekly pay", "Pay ($/wk)", "Pay p/w"},
		260:  {"Daily rate", "Day rate"},
		2080: {"Hourly wage", "Pay ($/hr)", "Wage per hour", "Hourly pay (30 hours a week)"},
	} {
		for _, heading := range headings {
			if u, _, err := unitIn(heading, inHeading); err != nil || yearly(u) != want {
				t.Errorf("%q: %+v, %v; want %g", heading, u, err, want)
			}
		}
	}
	for _, heading := range []string{"Bimonthly pay", "Pay per paycheck", "Pay per pay period", "Benefit per participant", "Weekly or monthly pay", "Pay ($/m)", "Benefits ($000 or $m)"} {
		if u, _, err := unitIn(heading, inHeading); err == nil {
			t.Errorf("%q is read as %+v", heading, u)
		}
	}
}

func TestUnitsInTitles(t *testing.T) {
	for want, notes := range map[float64][]string{
		1: {
			"Acme's $250 million plan", "A plan of 12,000 members", "Pay rises 1% a month", "Monthly report on benefits", "Prepared by M. Smith", "Plan B",
			"Thousands retire each year", "Participants in thousands", "Benefits capped at $1,000", "Updated quarterly", "Benefits are paid monthly", "Note: a typical benefit is $1,200 a month",
			"Source: Hourly Employees Pension Plan", "Hourly plan benefit payments",
		},
		1e3: {"(in thousands)", "Dollars in thousands", "Amounts in $000s", "$000,,", "Units:,thousands", "Note: all figures are in thousands of dollars.", "Benefit payments ($ thousands)"},
		1e6: {"Expected benefit payments, $ millions", "($ in millions)", "# USD m"},
		52:  {"Weekly pay by age", "Pay per week", "Weekly pay with 3% raises a year", "All amounts are weekly"},
	} {
		for _, note := range notes {
			if u, err := noteUnit(note); err != nil || yearly(u) != want {
				t.Errorf("%q: %+v, %v; want %g", note, u, err, want)
			}
		}
	}
}
