package timingpage

import (
	"context"

	"github.com/outlast/outlast/components/form"
	"github.com/outlast/outlast/engine/timing"
	"github.com/outlast/outlast/web/internal/household"
	"github.com/outlast/outlast/web/internal/markets"
)

// timingView is the JSON of the timing view. Its fields are a promise.
type timingView struct {
	// ThisYear is the headline's purchase: the dynamic rule's if WaitingGains, and
	// otherwise the best single one today, or none if that gains nothing either.
	ThisYear     purchaseView `json:"this_year"`
	WaitingGains bool         `json:"waiting_gains"`
	// NoSavings means that nothing was solved. Each score then has only its shortfall.
	NoSavings bool `json:"no_savings"`

	Never     scoreView `json:"never"`
	BestToday scoreView `json:"best_today"`
	BestFixed scoreView `json:"best_fixed"`
	Dynamic   scoreView `json:"dynamic"`

	// Adapts is false if the dynamic rule is the best fixed purchase.
	Adapts      bool    `json:"adapts"`
	MostMonthly float64 `json:"most_monthly"`
	// Aversion is α times savings.
	Aversion float64 `json:"aversion"`

	Map     mapView   `json:"map"`
	MapLow  mapView   `json:"map_low"`
	MapHigh mapView   `json:"map_high"`
	Boom    storyView `json:"boom"`
	Flat    storyView `json:"flat"`
	Slump   storyView `json:"slump"`

	// LeftOut says which parts of the plan the solver could not follow.
	LeftOut []string `json:"left_out"`
}

type purchaseView struct {
	Share   float64 `json:"share"`
	Cost    float64 `json:"cost"`
	Monthly float64 `json:"monthly"`
	Abroad  float64 `json:"abroad"`
}

type scoreView struct {
	// Age and Share are the single purchase or, for the dynamic rule, this year's.
	Age          int     `json:"age"`
	Share        float64 `json:"share"`
	Shortfall    float64 `json:"shortfall"`
	ShortfallSE  float64 `json:"shortfall_se"`
	Equivalent   float64 `json:"certainty_equivalent"`
	EquivalentSE float64 `json:"certainty_equivalent_se"`
	Behind       float64 `json:"behind_dynamic"`
	BehindSE     float64 `json:"behind_dynamic_se"`
	// Final holds the percentiles of final wealth, from the 1st to the 99th.
	Final []float64 `json:"final_wealth"`
}

type mapView struct {
	Ages    []int       `json:"ages"`
	Payouts []float64   `json:"payouts"`
	Savings []float64   `json:"savings"`
	Shares  [][]float64 `json:"shares"`
	// Smoothed is what the page draws.
	Smoothed [][]float64 `json:"smoothed"`
}

type storyView struct {
	Return float64       `json:"return"`
	Years  []holdingView `json:"years"`
}

type holdingView struct {
	Age     int     `json:"age"`
	Savings float64 `json:"savings"`
	Abroad  float64 `json:"abroad"`
	Spent   float64 `json:"spent"`
	Monthly float64 `json:"monthly"`
	Unpaid  float64 `json:"unpaid"`
}

func (p page) view(ctx context.Context, v form.Values) (timingView, error) {
	if household.NoSavings(v) {
		return p.viewWithNothingToBuy(ctx, v)
	}
	q, err := p.question(ctx, v)
	if err != nil {
		return timingView{}, err
	}
	if why := q.unserved(); why != "" {
		return timingView{}, markets.Economy.Refuse(why)
	}
	r, err := p.solve(ctx, q, nil)
	if err != nil {
		return timingView{}, err
	}
	f := findings{q, r}
	now, _ := f.advice()
	return timingView{
		ThisYear: purchaseView{now.Share, now.Cost, now.Monthly, r.Abroad}, WaitingGains: f.waitingGains(),
		Never: scoreOf(r.Never, timing.Purchase{Age: now.Age}), BestToday: scoreOf(r.BestToday, r.Today),
		BestFixed: scoreOf(r.BestFixed, r.Fixed), Dynamic: scoreOf(r.Dynamic, r.Now),
		Adapts: r.Adapts, MostMonthly: r.MostMonthly, Aversion: q.Aversion,
		Map: mapView(r.Usual), MapLow: mapView(r.Low), MapHigh: mapView(r.High),
		Boom: storyOf(r.Boom), Flat: storyOf(r.Flat), Slump: storyOf(r.Slump),
		LeftOut: append([]string{}, q.leftOut...),
	}, nil
}

func scoreOf(s timing.Score, p timing.Purchase) scoreView {
	return scoreView{
		p.Age, p.Share, s.Shortfall.Value, s.Shortfall.SE, s.Equivalent.Value, s.Equivalent.SE, s.Behind.Value, s.Behind.SE, s.Final[:],
	}
}

func storyOf(s timing.Story) storyView {
	story := storyView{Return: s.Return}
	for _, year := range s.Years {
		story.Years = append(story.Years, holdingView(year))
	}
	return story
}
