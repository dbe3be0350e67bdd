// Package taxview works out one federal return, so that the tax inside a plan
// can be checked. It is a view with no page.
package taxview

import (
	"context"
	"math"
	"strconv"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/data"
	"github.com/outlast/outlast/engine/tax"
	"github.com/outlast/outlast/web/internal/view"
)

const mostMoney = 1e9

var (
	filing = form.Field{
		Name: "filing", Label: "Filing status", Kind: form.Choice, Default: "single",
		Choices: []form.Option{{Value: "single", Label: "Single"}, {Value: "joint", Label: "Married, filing jointly"}},
		Help:    "Whose income the return covers: one person's, or a married couple's.",
	}
	age = form.Field{
		Name: "age", Label: "Age", Whole: true, Min: 18, Max: 120, Default: "65",
		Help: "Your age at the end of the year.",
	}
	partnerAge = form.Field{
		Name: "partner_age", Label: "Spouse's age", Whole: true, Max: 120, Default: "0",
		Help: "Your spouse's age at the end of the year, or 0 on a single return.",
	}
	wages     = money("wages", "Wages", "The year's pay. Payroll tax is not among the results.")
	pension   = money("pension", "Pensions", "Pensions, and withdrawals from traditional accounts that pay no penalty.")
	interest  = money("interest", "Interest", "Taxable interest.")
	dividends = money("qualified_dividends", "Qualified dividends", "Dividends that are taxed as gains are.")
	benefits  = money("social_security", "Social Security", "The whole year's benefits, for everyone on the return.")
	gains     = form.Field{
		Name: "long_term_gains", Label: "Long-term gains", Unit: form.Money, Min: -mostMoney, Max: mostMoney, Default: "0",
		Help: "Gains less losses. A net loss is negative.",
	}
)

func money(name, label, help string) form.Field {
	return form.Field{Name: name, Label: label, Unit: form.Money, Max: mostMoney, Default: "0", Help: help}
}

func yearField(library *data.Library) form.Field {
	year := form.Field{
		Name: "year", Label: "Tax year", Kind: form.Choice, Default: strconv.Itoa(library.LatestLaw().Year),
		Help: "The year whose law applies. The default is the latest.",
	}
	for _, each := range library.LawYears() {
		year.Choices = append(year.Choices, form.Option{Value: strconv.Itoa(each), Label: strconv.Itoa(each)})
	}
	return year
}

// result is in dollars.
type result struct {
	AGI                   float64 `json:"agi"`
	TaxableSocialSecurity float64 `json:"taxable_social_security"`
	TaxableIncome         float64 `json:"taxable_income"`
	FederalTax            float64 `json:"federal_tax"`
}

// New declares the view and its inputs.
func New(env view.Env) view.Page {
	year := yearField(env.Library)
	fields := []form.Field{year, filing, age, partnerAge, wages, pension, interest, dividends, gains, benefits}
	return view.Page{
		Name: "tax", Family: "tax", Path: "api/v1/tax",
		Form: form.Form{Groups: []form.Group{{Fields: fields, Settle: warnOfSpouse}}},
		Views: []view.View{view.JSON("tax",
			"One federal return, with the standard deduction and no credits or AMT. Its tax is income tax and the net investment income tax.",
			func(_ context.Context, values form.Values) (result, error) {
				number, _ := strconv.Atoi(values.Text(year)) // the choices are the library's years
				law, _ := env.Library.Law(number)
				return workOut(&law.Law, values), nil
			})},
	}
}

func joint(values form.Values) bool { return values.Text(filing) == "joint" }

func warnOfSpouse(values form.Values) (form.Values, error) {
	switch given := values.Int(partnerAge) > 0; {
	case given && !joint(values):
		return values.Warning("The spouse's age changes nothing on a single return."), nil
	case !given && joint(values):
		return values.Warning("The spouse's age is not given, so they are taken to be under 65."), nil
	}
	return values, nil
}

func workOut(law *tax.Law, values form.Values) result {
	filer := tax.Filer{Year: law.Year, Joint: joint(values)}
	if values.Int(age) >= tax.SeniorAge {
		filer.Seniors++
	}
	if filer.Joint && values.Int(partnerAge) >= tax.SeniorAge {
		filer.Seniors++
	}
	schedule := law.Schedule(filer)
	r := schedule.Return(&tax.Income{
		Ordinary: values.Number(wages) + values.Number(pension), Interest: values.Number(interest),
		Dividends: values.Number(dividends), Gains: values.Number(gains), SocialSecurity: values.Number(benefits),
	}, 1)
	return result{exact(r.AGI), exact(r.TaxableBenefits), exact(r.TaxableIncome), exact(r.Federal)}
}

// exact drops the error of binary arithmetic, and keeps fractions of a cent.
func exact(dollars float64) float64 { return math.Round(1e6*dollars) / 1e6 }
