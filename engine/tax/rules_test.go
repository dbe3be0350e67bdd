package tax_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/outlast/outlast/engine/internal/check"
	"github.com/outlast/outlast/engine/tax"
)

func TestPayrollSurchargesAndLosses(t *testing.T) {
	law := law2026()
	single, joint := law.Schedule(tax.Filer{Year: 2026}), law.Schedule(tax.Filer{Year: 2026, Joint: true})
	for name, c := range map[string]struct{ got, want float64 }{
		"payroll":                   {single.Payroll([2]float64{100000}, 1), 7650},
		"payroll above the base":    {single.Payroll([2]float64{300000}, 1), 11439 + 4350 + 900},
		"a base for each":           {joint.Payroll([2]float64{150000, 150000}, 1), 22950 + 450},
		"0.9% is not indexed":       {joint.Payroll([2]float64{150000, 150000}, 2), 22950 + 1575},
		"at the first tier":         {single.Surcharge(109000, 1), 0},
		"above it":                  {single.Surcharge(109001, 1), 12 * 95.70},
		"but prices rose":           {single.Surcharge(114000, 1.05), 0},
		"a couple's second tier":    {joint.Surcharge(300000, 1), 12 * 240.40},
		"below the top tier":        {joint.Surcharge(749999, 1), 12 * 529.60},
		"at the top tier":           {joint.Surcharge(750000, 1), 12 * 578},
		"a loss carried forward":    {single.CarriedLoss(-10000, 2), 8500},
		"a loss used up":            {single.CarriedLoss(-2000, 1), 0},
		"born 1959, at 72":          {tax.RequiredShare(1959, 2031), 0},
		"born 1959, at 73":          {tax.RequiredShare(1959, 2032), 1 / 26.5},
		"born 1960, at 74":          {tax.RequiredShare(1960, 2034), 0},
		"born 1960, at 75":          {tax.RequiredShare(1960, 2035), 1 / 24.6},
		"born 1936, at 90":          {tax.RequiredShare(1936, 2026), 1 / 12.2},
		"past the end of the table": {tax.Divisor(125), 2},
		"a QLAC":                    {law.MostPremium(1961, 65, 85), 210000},
		"too late for one":          {law.MostPremium(1961, 65, 86), 0},
	} {
		check.Near(t, name, c.got, c.want, 1e-9)
	}
	if !math.IsInf(law.MostPremium(1961, 65, 75), 1) || !math.IsInf(law.MostPremium(1936, 90, 90), 1) {
		t.Error("an annuity that starts in time, or at once, is limited")
	}
}

func TestEveryReferenceMultiple(t *testing.T) {
	for _, row := range reference(t, "annuity-multiples.csv", 41) {
		age := int(number(row[0]))
		check.Near(t, "Table V at "+row[0], tax.Annuity{Age: age}.Exclusion().Multiple, number(row[1]), 1e-9)
		for i, cell := range row[2:] {
			a := tax.Annuity{Age: age, PartnerAge: 50 + i, Survivor: 1}
			check.Near(t, fmt.Sprint("Table VI for ", a), a.Exclusion().Multiple, number(cell), 1e-9)
		}
	}
}

// The figures are from the tables and examples of 26 CFR 1.72-5, -7 and -9.
func TestTheRegulationsExamples(t *testing.T) {
	for _, c := range []struct {
		annuity          tax.Annuity
		multiple, refund float64
	}{
		{tax.Annuity{Age: 66}, 19.2, 0},
		{tax.Annuity{Age: 90}, 5, 0},
		{tax.Annuity{Age: 65, Guarantee: 18}, 20, 0.15},
		{tax.Annuity{Age: 50, Guarantee: 15}, 33.1, 0.03},
		{tax.Annuity{Age: 70, Guarantee: 10}, 16, 0.11},
		{tax.Annuity{Age: 60, Guarantee: 20}, 24.2, 0.11},
		{tax.Annuity{Age: 65, PartnerAge: 65, Survivor: 1}, 25, 0},
		{tax.Annuity{Age: 73, PartnerAge: 70, Survivor: 1, Guarantee: 10}, 19.4, 0.02},
	} {
		e := c.annuity.Exclusion()
		check.Near(t, fmt.Sprint("the multiple of ", c.annuity), e.Multiple, c.multiple, 1e-9)
		check.Near(t, fmt.Sprint("the refund of ", c.annuity), e.Refund, c.refund, 1e-9)
	}
	check.Near(t, "two lives", tax.Annuity{Age: 70, PartnerAge: 67, Survivor: 0.75}.Exclusion().Ratio(17887, 1200), 0.761, 0.0005)
	check.Near(t, "a guarantee", tax.Annuity{Age: 65, Guarantee: 18}.Exclusion().Ratio(21053, 1200), 17895.0/24000, 1e-5)
}

func TestExclusionAtEveryAge(t *testing.T) {
	before := math.Inf(1)
	for age := 18; age <= 125; age++ {
		e := tax.Annuity{Age: age, Guarantee: 10}.Exclusion()
		if ratio := e.Ratio(100000, 7000); !(e.Multiple > 0 && e.Multiple <= before && ratio > 0 && ratio <= 1) || e.Ratio(0, 0) != 0 {
			t.Errorf("at %d: %+v gives %v", age, e, ratio)
		}
		before = e.Multiple
	}
}
