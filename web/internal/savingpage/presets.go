package savingpage

import "github.com/outlast/outlast/components/form"

// presets lists the published cases. Each gives every input that its published
// figures depend on, so that they outlive any change of defaults.
func presets() []form.Preset {
	return []form.Preset{{
		Name: "nps", Label: "India's National Pension System",
		Help: "penCalc's saver: ₹25,000 a month at 25, and a fifth of it saved to the end of age 60.",
		Inputs: "age=25&retire=61&salary=300000&savings=0&contribution=20&employer=0&growth=8&pay_follows=nothing" +
			"&mix=life-cycle&fee=1&flat_fee=100&annuity=40&price=4087&price_per=day&target=30000&confidence=80&spending=50000" +
			"&economy=own&inflation=4&inflation_volatility=0&government_mean=7&government_volatility=0" +
			"&corporate_mean=10&corporate_volatility=0&stock_mean=16&volatility=25" +
			"&persistence=0&reversion=0&jumps=0&corporate_default=0&government_default=0" +
			"&currency=inr&money=today&arithmetic=pencalc",
	}, {
		Name: "target-date", Label: "Forty years in a target-date fund",
		Help: "Moore and Pedersen's saver: $30,000 a year, 6% saved and 4% matched, in future money.",
		Inputs: "age=25&retire=65&salary=30000&savings=0&contribution=6&employer=4&employer_rate=100&growth=1&pay_follows=prices" +
			"&mix=target-date&fee=0&flat_fee=0&annuity=50&target=1000&confidence=80&spending=1500" +
			"&economy=macro&match=macro&currency=usd&money=future&arithmetic=exact",
	}}
}
