package economy

// Series is a set of the series that a Path can hold.
type Series uint16

// The series, which combine with |.
const (
	CPI Series = 1 << iota
	Medical
	Wages
	Stocks
	Bonds
	Cash
	Curves
	InternationalStocks
	InternationalBonds
	// Cycle is the phase of the business cycle, in a model that has one.
	Cycle
	Corporate

	// Standard is what every generator fills.
	Standard = CPI | Medical | Wages | Stocks | Bonds | Cash | Curves
)

// Path is one future, month by month. Element 0 is today. A series that was
// not asked for is nil.
type Path struct {
	// Months is the horizon: each series has Months+1 elements.
	Months int

	// Price and wage indexes, 1 today.
	CPI, Medical, Wages []float64
	// Total-return indexes in future money, 1 today. Month t's gross return is
	// element t over element t−1.
	Stocks, Bonds, Cash []float64
	// Curves holds the yield curve at the end of each month.
	Curves []Curve
	// YearlyCurves lets a generator skip the Curves of the months that end no year.
	YearlyCurves bool
	// Contraction tells whether the economy shrank during each month.
	Contraction []bool
	// Total-return indexes of other countries' markets, in the home currency.
	InternationalStocks, InternationalBonds []float64
	// Corporate is the total-return index of corporate bonds, after defaults.
	Corporate []float64
}

// NewPath makes room for the wanted series. Generators skip the others, so
// asking for less is quicker.
func NewPath(months int, want Series) *Path {
	index := func(s Series) []float64 { return room[float64](months, want&s != 0) }
	return &Path{
		Months: months,
		CPI:    index(CPI), Medical: index(Medical), Wages: index(Wages),
		Stocks: index(Stocks), Bonds: index(Bonds), Cash: index(Cash),
		Curves:      room[Curve](months, want&Curves != 0),
		Contraction: room[bool](months, want&Cycle != 0),

		InternationalStocks: index(InternationalStocks), InternationalBonds: index(InternationalBonds),
		Corporate: index(Corporate),
	}
}

func room[T float64 | bool | Curve](months int, wanted bool) []T {
	if !wanted {
		return nil
	}
	return make([]T, months+1)
}
