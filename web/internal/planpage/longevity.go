package planpage

import (
	"fmt"

	"github.com/outlast/outlast/components/charts"
	"github.com/outlast/outlast/components/units"
	"github.com/outlast/outlast/web/internal/household"
)

// reach is the chance of living to an age. Partner and Either are null for one person.
type reach struct {
	Age     int      `json:"age"`
	You     float64  `json:"you"`
	Partner *float64 `json:"partner"`
	Either  *float64 `json:"either"`
}

// reach looks at 85, 90, 95 and 100, or once everyone is that old at the next four such ages.
func (f findings) reach() []reach {
	people, lives := f.study.Plan.People, f.study.Lives
	youngest := min(people[0].Age, people[len(people)-1].Age)
	chance := func(who, age int) float64 { return lives[who].At(12 * (age - people[who].Age)) }
	var all []reach
	for age := max(85, youngest/5*5+5); len(all) < 4; age += 5 {
		r := reach{Age: age, You: chance(0, age)}
		if len(people) == 2 {
			r.Partner, r.Either = new(chance(1, age)), new(1-(1-r.You)*(1-chance(1, age)))
		}
		all = append(all, r)
	}
	return all
}

func (f findings) longevity() charts.Figure {
	bars := charts.Bars{Heading: "Age", Value: charts.Axis{Name: "Chance of living that long", Unit: units.Chance}}
	you, partner := charts.Series{Name: "You", Tone: charts.Inner}, charts.Series{Name: "Your partner", Tone: charts.Category(1)}
	either := charts.Series{Name: "At least one of you", Tone: charts.Accent}
	all := f.reach()
	for _, r := range all {
		bars.Rows, you.Values = append(bars.Rows, fmt.Sprintf("To %d", r.Age)), append(you.Values, r.You)
		if r.Partner != nil {
			partner.Values, either.Values = append(partner.Values, *r.Partner), append(either.Values, *r.Either)
		}
	}
	bars.Series = []charts.Series{you}
	if partner.Values != nil {
		bars.Series = append(bars.Series, partner, either)
	}

	// The title takes the greatest age that is still a real prospect.
	chances, named := bars.Series[len(bars.Series)-1].Values, 0
	for named+1 < len(all) && chances[named+1] >= 0.15 {
		named++
	}
	help := "Life expectancy is only an average, and about half of people outlive it."
	if f.values.Has(household.Until) {
		help += " These chances are the life table's; your plan runs to " + f.values.Text(household.Until) + " regardless."
	}
	return charts.Figure{
		ID: "longevity", Chart: bars, Help: help,
		Title: fmt.Sprintf("In %s of 100 futures, %s to %d", units.InHundred(chances[named]), f.forTwo("you live", "one of you lives"), all[named].Age),
	}
}
