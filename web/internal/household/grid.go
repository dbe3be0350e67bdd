package household

import "github.com/outlast/outlast/components/form"

// ratesFor lists the map's spending rates. The spans are fixed, so that a slider
// seldom changes the map: the usual one, the wide one, one down to zero, and beyond
// 20% each twice the last.
func ratesFor(v form.Values) []float64 {
	switch rate := v.Number(Rate); {
	case rate < 1:
		return tenths(0, 80, 1)
	case rate >= 2 && rate <= 10 && v.Text(Span) != "wide":
		return tenths(20, 100, 1)
	case rate <= 20:
		return tenths(10, 200, 1)
	}
	scale := 1
	for v.Number(Rate) > 40*float64(scale) {
		scale *= 2
	}
	scale = min(scale, int(Rate.Max)/50)
	return tenths(100*scale, 500*scale, 5*scale)
}

// rowsFor lists the values up the map's side.
func rowsFor(v form.Values, axis string) []float64 {
	switch axis {
	case Stocks.Name:
		return tenths(0, int(10*(100-v.Number(cash))), 50)
	case AnnuityStart.Name:
		last := min(max(v.Int(Age)+20, v.Int(AnnuityStart)), int(AnnuityStart.Max))
		return tenths(10*v.Int(Age), 10*last, 10)
	}
	return tenths(0, 1000, 50)
}

// tenths counts in whole tenths, so that each value is the one that typing it gives.
func tenths(from, to, step int) []float64 {
	values := make([]float64, 0, max(to-from, 0)/step+1)
	for i := from; i <= to; i += step {
		values = append(values, float64(i)/10)
	}
	return values
}

// Fractions turns percentages into fractions, as form.Values.Fraction does.
func Fractions(percentages []float64) []float64 {
	fractions := make([]float64, len(percentages))
	for i, percentage := range percentages {
		fractions[i] = percentage / 100
	}
	return fractions
}
