package save

import (
	"math"

	"github.com/outlast/outlast/engine/economy/own"
)

// Exact is the mean and standard deviation of the balance at retirement, with
// no simulation. For a month's gross return y, independent of the balance B
// before it, and a contribution c:
//
//	E[B′] = E[y]·E[B] + c
//	Var[B′] = E[y²]·Var[B] + Var[y]·E[B]²
//
// It reports false where that does not hold: unless the plan is valid and
// follows PenCalc, the assumptions are Independent, and each year's
// contributions are at least twice its flat fee, so that the fee is always paid.
func Exact(plan Plan, a own.Assumptions) (mean, sd float64, ok bool) {
	if !plan.PenCalc || !a.Independent() || plan.validate() != nil {
		return 0, 0, false
	}
	inflation, prices := a.Inflation.Mean, math.Pow(1+a.Inflation.Mean/12, 12)
	if !plan.FutureMoney {
		prices = 1
	}
	mean = plan.Opening
	variance, indexed := 0.0, 1.0
	for y, year := range plan.Years {
		rate, risk := yearlyMoments(year.Mix, a)
		if !plan.FutureMoney {
			rate -= inflation
		}
		gross, paid := 1+(rate-plan.Fee)/12, plan.Match.Total(year.Contribution)*year.Pay*indexed
		if 12*paid < 2*plan.FlatFee {
			return 0, 0, false
		}
		for range 12 {
			mean, variance = gross*mean+paid, (gross*gross+risk/12)*variance+risk/12*mean*mean
		}
		mean -= plan.FlatFee
		switch {
		case plan.Indexation == Wages:
			indexed *= prices * (1 + a.RealWages)
		case plan.Indexation == Prices:
			indexed *= prices
		case !plan.FutureMoney:
			indexed *= plan.deflation(y, inflation)
		}
	}
	return mean, math.Sqrt(variance), true
}

func yearlyMoments(mix Mix, a own.Assumptions) (mean, variance float64) {
	rates, shares := [...]own.Rate{a.Government, a.Corporate, a.Stocks}, mix.shares()
	mean = mix.Cash * a.Cash
	for i, rate := range rates {
		mean += shares[i] * rate.Mean
		risk := shares[i] * rate.Volatility
		variance += risk * risk
		for j, other := range rates[:i] {
			variance += 2 * risk * a.Correlations[i][j] * shares[j] * other.Volatility
		}
	}
	return mean, max(variance, 0)
}
