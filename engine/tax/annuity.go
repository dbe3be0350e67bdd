package tax

import "math"

// Annuity is a life annuity, paid monthly, that was bought with taxable money.
type Annuity struct {
	// Age and PartnerAge are in years, at the birthdays nearest to the start of
	// payments. PartnerAge is 0 for an annuity on one life.
	Age, PartnerAge int
	// Survivor is the share of the payment that goes on after either death.
	Survivor float64
	// Guarantee is the number of years that are paid whoever is alive.
	Guarantee int
}

// Exclusion holds what an annuity's terms decide of its tax-free part (§72(b)).
// It is slow to work out and quick to use at any price.
type Exclusion struct {
	// Multiple is the expected number of years' payments: Table V of
	// 26 CFR 1.72-9 for one life, and a blend of Tables VI and VIA for two.
	Multiple float64
	// Refund is the guarantee's value as a share of what it guarantees: the
	// part that the lives alone would leave unpaid. For one life it is Table VII.
	Refund    float64
	Guarantee int
}

// Exclusion works the tables out from the regulation's life table. A multiple is
// the curtate expectation of life plus 11/24, to one decimal.
func (a Annuity) Exclusion() Exclusion {
	var either, both, unpaid float64
	survivor, paid := a.Survivor, 1.0
	if a.PartnerAge == 0 {
		survivor = 1
	}
	for year := 1; year <= max(oldest, a.Guarantee); year++ {
		p, q := surviving(a.Age, year), 0.0
		if a.PartnerAge > 0 {
			q = surviving(a.PartnerAge, year)
		}
		either, both = either+p+q-p*q, both+p*q
		before := paid
		if paid = survivor*(p+q-p*q) + (1-survivor)*p*q; year <= a.Guarantee {
			unpaid += 1 - (before+paid)/2
		}
	}
	multiple := func(years float64) float64 { return math.Round(10*(years+11.0/24)) / 10 }
	return Exclusion{
		Multiple:  survivor*multiple(either) + (1-survivor)*multiple(both),
		Refund:    math.Round(100*unpaid/float64(max(a.Guarantee, 1))) / 100,
		Guarantee: a.Guarantee,
	}
}

// Ratio is the tax-free share of each payment, for an annuity whose first year
// pays yearly. It applies until the tax-free parts add up to the premium, and
// not to raises, which are taxed in full.
func (e Exclusion) Ratio(premium, yearly float64) float64 {
	if yearly <= 0 {
		return 0
	}
	invested := premium - e.Refund*min(premium, yearly*float64(e.Guarantee))
	return min(1, invested/(yearly*e.Multiple))
}

// The ages that the life table covers.
const youngest, oldest = 5, 115

// surviving is the chance of living some years from an age, by the survivor
// column of 26 CFR 1.72-7(c)(1).
func surviving(age, years int) float64 {
	survivors := [oldest - youngest + 1]float64{
		1000000, 999729, 999493, 999284, 999069,
		998849, 998620, 998382, 998135, 997876, 997606, 997322, 997025, 996714, 996387, // from 10
		996044, 995684, 995304, 994905, 994484, 994041, 993573, 993080, 992563, 992024,
		991461, 990876, 990269, 989638, 988984, 988303, 987593, 986846, 986055, 985210,
		984298, 983310, 982230, 981046, 979742, 978302, 976709, 974945, 972992, 970832,
		968447, 966000, 963313, 960375, 957175, 953705, 949954, 945912, 941568, 936908, // from 50
		931903, 926451, 920540, 914090, 907011, 899221, 890428, 880797, 870298, 858904,
		846565, 832316, 816861, 800078, 781837, 762012, 740743, 717689, 692780, 665977,
		637260, 607339, 575531, 541919, 506647, 469931, 432459, 394138, 355393, 316712,
		278663, 242020, 207150, 174602, 144828, 118151, 94871.7, 74863.6, 58042.2, 44176.1,
		32956.4, 24044.8, 17104.1, 11815.5, 7886.75, 5054.94, 3086.95, 1778.82, 955.465, 470.955, // from 100
		208.668, 80.7899, 26.2340, 6.69620, 1.19385, 0.111460,
	}
	age = min(max(age, youngest), oldest)
	if age+years > oldest {
		return 0
	}
	return survivors[age+years-youngest] / survivors[age-youngest]
}
