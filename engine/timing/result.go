package timing

// Result is the rule, and how it and its rivals do on futures that none of them has
// seen. Amounts are in today's money.
type Result struct {
	// Never buys nothing. BestToday makes the best single purchase now, BestFixed the
	// best single purchase at any set age, and Dynamic decides anew each year.
	Never, BestToday, BestFixed, Dynamic Score
	// TodayGain is the Equivalent of BestToday less that of Never, on the same futures.
	TodayGain Estimate
	// Today and Fixed are those single purchases, and Now is the dynamic rule's first.
	Today, Fixed, Now Purchase
	// Adapts is false if no rule beat the fixed purchase in training. The dynamic rule
	// is then that purchase.
	Adapts bool
	// Buys is the chance that the rule buys at some time, and FirstAge the median age
	// at which it first does, or 0 if it never does.
	Buys     float64
	FirstAge int
	// MostMonthly is the annuity income beyond which no strategy buys.
	MostMonthly float64
	// Abroad is the share of stocks to hold abroad this year.
	Abroad float64

	// Low, Usual and High show the rule at the 10th, 50th and 90th percentile of each
	// year's annuity price or, if prices follow the schedule, of last year's return.
	Low, Usual, High  Map
	Boom, Flat, Slump Story

	// Training is the number of futures behind each stage of learning, and Paths the
	// number behind the scores.
	Training, Paths int
}

// Purchase is a single purchase. One that is not made has a Share of zero.
type Purchase struct {
	Age int
	// Share is the part of savings at that age that is spent, as far as the Reserve
	// and Result.MostMonthly allow.
	Share float64
	// Cost and Monthly are the price and the income, for a purchase today.
	Cost, Monthly float64
}

// Estimate is a simulated figure with its standard error.
type Estimate struct{ Value, SE float64 }

// Score is how a strategy does.
type Score struct {
	// Shortfall is the chance that someone lives to see spending go unpaid.
	Shortfall Estimate
	// Equivalent is the certainty equivalent: the sure final wealth that is as good.
	Equivalent Estimate
	// Behind is the dynamic rule's Equivalent less this one, on the same futures.
	Behind Estimate
	// Effective is the number of futures that Equivalent in effect rests on. High
	// aversion puts all the weight on the worst few, and errors are then too small.
	Effective float64
	// Final holds the percentiles of final wealth, from the 1st to the 99th.
	Final [99]float64
}

// Map shows the rule for a household that has bought nothing so far.
type Map struct {
	// Payouts holds, for each of the Ages, the yearly income offered over its price.
	Ages    []int
	Payouts []float64
	Savings []float64
	// Shares[i][j] is the part of Savings[i] to spend at Ages[j]. Smoothed is the same, but
	// a cell that differs from its neighbours only by noise has their median.
	Shares, Smoothed [][]float64
}

// Story follows the rule through one future, with everyone alive.
type Story struct {
	// Return is the portfolio's yearly return after inflation over the first Span years.
	Return float64
	Span   int
	Years  []Holding
}

// Holding is the position at the start of a year, just after its purchase.
type Holding struct {
	Age int
	// Abroad is the part of Savings that is in international stocks.
	Savings, Abroad float64
	// Spent is the year's purchase, and Monthly the income from all purchases so far.
	Spent, Monthly float64
	// Unpaid is the spending so far that there was no money for.
	Unpaid float64
}
