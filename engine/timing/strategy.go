package timing

// shareSteps is the number of sizes of purchase: 5% of savings, 10% and so on.
const shareSteps = 20

// A strategy says what share of savings to spend on an annuity in a given year. All
// that it knows is in its arguments, so it cannot look ahead.
type strategy interface {
	share(year int, wealth, cover float64, o offer) float64
}

// once buys with a set share of whatever savings there are in one set year.
type once struct{ year, steps int }

func (s once) share(year int, _, _ float64, _ offer) float64 {
	if year != s.year {
		return 0
	}
	return float64(s.steps) / shareSteps
}

// rule buys whatever leaves the household best off by its tables.
type rule struct {
	afterPurchase []*table
	// hurdle is a share added to the price when weighing a purchase.
	hurdle float64
}

func (r rule) share(year int, wealth, cover float64, o offer) float64 {
	share, _ := r.afterPurchase[year].best(wealth, cover, o, r.hurdle)
	return share
}

// best tries every purchase, and returns the best with its value. Ties go to the smaller.
func (t *table) best(wealth, cover float64, o offer, hurdle float64) (share, value float64) {
	section := t.section(o.signal)
	value = section.at(wealth, cover)
	price, room := o.price*(1+hurdle), t.room(wealth, cover, o)
	for step, spent := 1, 0.0; step <= shareSteps && spent < room; step++ {
		try := float64(step) / shareSteps
		spent = min(try*wealth, room)
		if v := section.at(wealth-spent, cover+spent/price); v > value+negligible {
			share, value = try, v
		}
	}
	return share, value
}

// negligible is an amount that may be no more than rounding.
const negligible = 1e-9

// limits bound every strategy's purchases.
type limits struct{ mostCover, reserve, mostShare float64 }

// room is the most that may be spent: what brings cover up to the most that is of use,
// savings down to the reserve, or annuities up to their largest share.
func (l limits) room(wealth, cover float64, o offer) float64 {
	room := min((l.mostCover-cover)*o.price, wealth-l.reserve)
	if owned := cover * o.price; l.mostShare > 0 {
		return min(room, l.mostShare*(wealth+owned)-owned)
	}
	return room
}

// cost is what a strategy spends: its share of savings, as far as there is room.
func (l limits) cost(s strategy, year int, wealth, cover float64, o offer) float64 {
	room := l.room(wealth, cover, o)
	if room <= negligible {
		return 0
	}
	return min(s.share(year, wealth, cover, o)*wealth, room)
}
